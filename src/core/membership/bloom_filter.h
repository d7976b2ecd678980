// Bloom's filter (1970): a key sets a few bits, and may be present if all of them are set.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "core/base/weight.h"
#include "core/bounds/estimate.h"
#include "core/keys/key_hash.h"
#include "core/linear/cell_table.h"
#include "core/runs.h"
#include "core/summary.h"

namespace summaries {

struct FilterShape {
  double fpp = 0;
  std::uint64_t bits = 0;
  std::uint32_t hashes = 0;

  // The fewest bits at which `keys` keys give false positives at the rate `fpp`.
  static FilterShape fitting(std::uint32_t keys, double fpp);

  std::uint32_t words() const { return static_cast<std::uint32_t>((bits + 63) / 64); }
};

struct FilterBits {
  Header header;
  KeyHash hash;
  FilterShape shape;
  double total = 0;
  CellTable words;

  bool might_contain(Bytes key) const;
  std::uint64_t bits_set() const;
  Estimate distinct(std::optional<double> confidence) const;
};

class BloomFilter {
 public:
  using Value = FilterBits;
  static constexpr auto kOptions = std::to_array<std::string_view>({"seed", "fpp"});
  static constexpr Traits kTraits{Tag::kBloomFilter, 100000, 1, 1 << 28, kOptions};

  struct Config {
    Config(std::uint32_t keys, const Options& options);
    std::uint32_t size;
    KeyHash hash;
    FilterShape shape;
  };

  BloomFilter(const Config& config, Origin /*origin*/)
      : filter_{
            {config.size, {}}, config.hash, config.shape, 0, CellTable(config.shape.words(), 1)} {}
  BloomFilter(FilterBits filter, Origin /*origin*/) : filter_(std::move(filter)) {}

  static std::size_t table_bytes(const Config& config);
  static std::size_t most_bytes(const Config& config, std::size_t key_bytes);

  void bind(const KeyType& key_type) { filter_.header.key_type.merge(key_type); }

  static bool try_drop(double /*weight*/) noexcept { return false; }
  void insert(Bytes key, double weight);
  void insert_batch(const Batch& rows);
  void expect(std::size_t rows);

  [[gnu::always_inline]] bool try_insert(Bytes key, double weight) noexcept {
    return take_run<1>({{&key, 1}, {&weight, 1}}) == 1;
  }

  void merge(const FilterBits& other);
  FilterBits finish(Form form) const& { return BloomFilter(*this).finish(form); }
  FilterBits finish(Form form) &&;
  void check_invariants() const;

  static void write(Writer& out, const FilterBits& filter);
  static FilterBits read(Reader& in, Header header, Form form);
  static void describe(Info& info, const FilterBits& filter);

 private:
  // What the default fpp needs.
  static constexpr std::uint32_t kUsualHashes = 7;

  template <class WordAt>
  [[gnu::always_inline]] static void set_bits(std::uint64_t hash, const FilterShape& shape,
                                              WordAt word_at) {
    Places places(hash);
    const auto set_bit = [&] {
      const std::uint64_t bit = places.next(shape.bits);
      *word_at(bit / 64) |= std::int64_t{1} << bit % 64;
    };
    if (shape.hashes == kUsualHashes) [[likely]] {
#pragma GCC unroll 7
      for (std::uint32_t i = 0; i < kUsualHashes; ++i) set_bit();
    } else {
      for (std::uint32_t left = shape.hashes; left > 0; --left) set_bit();
    }
  }

  // For insert_in_runs(), with up to kMost rows.
  template <std::size_t kMost>
  [[gnu::always_inline]] std::size_t take_run(const Batch& rows) noexcept {
    std::int64_t* const words = filter_.words.dense_block(0);
    if (words == nullptr) return 0;
    std::array<std::uint64_t, kMost> hashes;
    const std::size_t taken = hash_run(rows, filter_.hash, filter_.total, hashes.data());
    const FilterShape shape = filter_.shape;  // a copy, which no store to a word can change
    for (std::size_t at = 0; at < taken; ++at)
      set_bits(hashes[at], shape, [words](std::uint64_t index) { return words + index; });
    return taken;
  }

  FilterBits filter_;
};

}  // namespace summaries
