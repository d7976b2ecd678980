// Builds the Count-Min sketch (Cormode and Muthukrishnan, 2005) and the Count Sketch (Charikar,
// Chen and Farach-Colton, 2002). They differ only in that the second gives each key a random sign.
#pragma once

#include <array>
#include <cstdint>

#include "core/frequency/key_tree.h"
#include "core/frequency/sketch.h"
#include "core/frequency/sketch_reader.h"
#include "core/summary.h"

namespace summaries {

template <bool kSigned>
class SketchBuilder {
 public:
  using Value = Sketch;
  using Reading = OpenSketch<kSigned>;
  static constexpr auto kOptions =
      std::to_array<std::string_view>({"seed", "depth", "decimals", "ranges"});
  static constexpr Traits kTraits{kSigned ? Tag::kCountSketch : Tag::kCountMin, 2048, 1, 1 << 24,
                                  Words(kOptions).first(kSigned ? 3 : 4)};

  struct Config {
    Config(std::uint32_t width, const Options& options);
    std::uint32_t size;
    SketchSettings settings;
  };

  SketchBuilder(const Config& config, Origin origin);
  SketchBuilder(Sketch sketch, Origin /*origin*/) : sketch_(std::move(sketch)) {}

  static std::size_t most_bytes(const Config& config, std::size_t key_bytes);

  void bind(const KeyType& key_type);

  static bool drops(double /*weight*/) noexcept { return false; }
  void insert(Bytes key, double weight);

  [[gnu::always_inline]] bool try_insert(Bytes key, double weight) noexcept {
    const SketchSettings& settings = sketch_.settings;
    std::int64_t* row = sketch_.counters.dense_block(0);
    std::int64_t units = 0;
    if (row == nullptr || !settings.units.try_from_weight(weight, units) || !headroom_.take(units))
      return false;
    sketch_.total_units += units;
    const std::uint64_t width = sketch_.width();
    Places places(settings.hash(key));
    const auto count_in_row = [&] {
      std::int64_t& counter = row[places.next(width)];
      counter += kSigned ? places.with_sign(units) : units;
      row += width;
    };
    if (settings.depth == kDefaultDepth) [[likely]] {
#pragma GCC unroll 5
      for (std::uint32_t i = 0; i < kDefaultDepth; ++i) count_in_row();
    } else {
      for (std::uint32_t left = settings.depth; left > 0; --left) count_in_row();
    }
    return true;
  }

  void merge(const Sketch& other) { add_multiple(other, 1); }
  void add_multiple(const Sketch& other, std::int64_t factor);
  // To a width that divides the present one.
  void shrink(std::uint32_t width);
  Sketch finish(Form form) const;

  static void write(Writer& out, const Sketch& sketch) { write_sketch(out, sketch); }
  static Sketch read(Reader& in, Header header, Form form);
  static void describe(Info& info, const Sketch& sketch);

 private:
  static constexpr std::uint32_t kDefaultDepth = 5;

  // A row that has yet to be counted in the key tree.
  struct Pending {
    KeyTree::Node node;
    std::int64_t units;
  };

  void count(std::size_t height, std::uint64_t hash, std::int64_t units);
  void count_pending();

  Sketch sketch_;
  Headroom headroom_;  // none with ranges, whose rows never take the short cut
  Vector<Pending> pending_;
};

using CountMin = SketchBuilder<false>;
using CountSketch = SketchBuilder<true>;

extern template class SketchBuilder<false>;
extern template class SketchBuilder<true>;

}  // namespace summaries
