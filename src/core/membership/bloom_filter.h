// Bloom's filter (1970): a key sets a few bits, and may be present if all of them are set.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "core/base/estimate.h"
#include "core/base/weight.h"
#include "core/cell_table.h"
#include "core/keys/key_hash.h"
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

struct Filter {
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
  using Value = Filter;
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
  BloomFilter(Filter filter, Origin /*origin*/) : filter_(std::move(filter)) {}

  static std::size_t most_bytes(const Config& config, std::size_t key_bytes);

  void bind(const KeyType& key_type) { filter_.header.key_type.merge(key_type); }

  static bool drops(double /*weight*/) noexcept { return false; }
  void insert(Bytes key, double weight);

  [[gnu::always_inline]] bool try_insert(Bytes key, double weight) noexcept {
    std::int64_t* words = filter_.words.dense_block(0);
    if (words == nullptr || !(weight > 0 && is_addable(filter_.total, weight))) return false;
    filter_.total += weight;
    set_bits(key, [&](std::uint64_t index) { return words + index; });
    return true;
  }

  void merge(const Filter& other);
  Filter finish(Form /*form*/) const { return filter_; }

  static void write(Writer& out, const Filter& filter);
  static Filter read(Reader& in, Header header, Form form);
  static void describe(Info& info, const Filter& filter);

 private:
  template <class WordAt>
  [[gnu::always_inline]] void set_bits(Bytes key, WordAt word_at) {
    const std::uint64_t bits = filter_.shape.bits;
    Places places(filter_.hash(key));
    for (std::uint32_t left = filter_.shape.hashes; left > 0; --left) {
      const std::uint64_t bit = places.next(bits);
      *word_at(bit / 64) |= std::int64_t{1} << bit % 64;
    }
  }

  Filter filter_;
};

}  // namespace summaries
