// Builds the Count-Min sketch (Cormode and Muthukrishnan, 2005) and the Count Sketch (Charikar,
// Chen and Farach-Colton, 2002). They differ only in that the second gives each key a random sign.
#pragma once

#include <array>
#include <cstdint>

#include "core/frequency/key_tree.h"
#include "core/frequency/sketch.h"
#include "core/frequency/sketch_reader.h"
#include "core/linear/unit_run.h"
#include "core/runs.h"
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

  static std::size_t table_bytes(const Config& config);
  static std::size_t most_bytes(const Config& config, std::size_t key_bytes);

  void bind(const KeyType& key_type);

  static bool try_drop(double /*weight*/) noexcept { return false; }
  void insert(Bytes key, double weight);
  void insert_batch(const Batch& rows);
  void expect(std::size_t rows);

  [[gnu::always_inline]] bool try_insert(Bytes key, double weight) noexcept {
    return take_run<1>({{&key, 1}, {&weight, 1}}) == 1;
  }

  void merge(const Sketch& other) { add_multiple(other, 1); }
  void add_multiple(const Sketch& other, std::int64_t factor);
  // To a width that divides the present one.
  void shrink(std::uint32_t width);
  Sketch finish(Form form) const& { return SketchBuilder(*this).finish(form); }
  Sketch finish(Form form) &&;
  void check_invariants() const;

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

  // For insert_in_runs(), with up to kMost rows.
  template <std::size_t kMost>
  [[gnu::always_inline]] std::size_t take_run(const Batch& rows) noexcept {
    std::int64_t* const table = sketch_.counters.dense_block(0);
    if (table == nullptr) return 0;
    const SketchSettings& settings = sketch_.settings;
    std::array<HashedRow, kMost> hashed;
    const std::size_t taken = hash_unit_run(rows, settings.hash, settings.units, headroom_,
                                            sketch_.total_units, hashed.data());
    const std::uint64_t width = sketch_.width();
    const std::uint32_t depth = settings.depth;
    for (std::size_t at = 0; at < taken; ++at) {
      const std::int64_t units = hashed[at].units;
      Places places(hashed[at].hash);
      std::int64_t* row = table;
      const auto count_in_row = [&] {
        std::int64_t& counter = row[places.next(width)];
        counter += kSigned ? places.with_sign(units) : units;
        row += width;
      };
      if (depth == kDefaultDepth) [[likely]] {
#pragma GCC unroll 5
        for (std::uint32_t i = 0; i < kDefaultDepth; ++i) count_in_row();
      } else {
        for (std::uint32_t left = depth; left > 0; --left) count_in_row();
      }
    }
    return taken;
  }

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
