// Flajolet and Martin's bitmaps, stored near their entropy and read by maximum likelihood. Pettie
// and Wang ("Information Theoretic Limits of Cardinality Estimation", STOC 2021) show that this
// needs about 1.98 bits for each unit of 1 / relative variance, where HyperLogLog needs 6.45.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>

#include "core/base/weight.h"
#include "core/bounds/estimate.h"
#include "core/distinct/hash_set.h"
#include "core/keys/key_hash.h"
#include "core/runs.h"
#include "core/summary.h"

namespace summaries {

// The low bits of a key's hash choose a bitmap, and its leading zeros the bit: its level.
struct Bitmaps {
  // The last level takes all that would be higher. It leaves the low bits alone at every size.
  static constexpr std::size_t kLevels = 44;

  Header header;
  KeyHash hash;
  double total = 0;
  // While there are few keys, their hashes, and no planes. They are sorted in a finished counter.
  Vector<std::uint64_t> hashes;
  // A plane for each level up to the highest in use, with a bit for each bitmap.
  Vector<std::uint64_t> planes;

  // The size is rounded up to a power of two, so that any counter folds into any smaller one.
  std::uint32_t count() const { return std::bit_ceil(std::max<std::uint32_t>(header.size, 64)); }
  std::size_t plane_words() const { return count() / 64; }
  // So many hashes take about as much room as the planes will.
  std::size_t most_hashes() const { return count() / 16; }

  bool exact() const { return planes.empty(); }
  Estimate distinct(std::optional<double> confidence) const;
};

class DistinctCounter {
 public:
  using Value = Bitmaps;
  static constexpr Traits kTraits{Tag::kDistinctCounter, 4096, 1, 1 << 20, kSeedOption};
  using Config = HashedConfig;

  DistinctCounter(const Config& config, Origin origin)
      : DistinctCounter(Bitmaps{{config.size, {}}, config.hash, 0, {}, {}}, origin) {}
  DistinctCounter(const Bitmaps& bitmaps, Origin origin);

  static std::size_t most_bytes(const Config& config, std::size_t key_bytes);

  void bind(const KeyType& key_type) { state_.header.key_type.merge(key_type); }

  static bool try_drop(double /*weight*/) noexcept { return false; }
  void insert(Bytes key, double weight);
  void insert_batch(const Batch& rows);
  void expect(std::size_t rows);

  [[gnu::always_inline]] bool try_insert(Bytes key, double weight) noexcept {
    if (!(weight > 0 && is_addable(state_.total, weight) &&
          try_hash(state_.hash(key), state_.planes, plane_words_)))
      return false;
    state_.total += weight;
    return true;
  }

  void merge(const Bitmaps& other);
  void shrink(std::uint32_t size);
  Bitmaps finish(Form form) const;
  void check_invariants() const;

  static void write(Writer& out, const Bitmaps& bitmaps);
  static Bitmaps read(Reader& in, Header header, Form form);
  static void describe(Info& info, const Bitmaps& bitmaps);

 private:
  static std::size_t word_of(std::uint64_t hash, std::size_t plane_words) noexcept {
    const auto level = static_cast<std::size_t>(
        std::countl_zero(hash | std::uint64_t{1} << (64 - Bitmaps::kLevels)));
    return level * plane_words + (hash / 64 & (plane_words - 1));
  }

  // Returns false if the hash needs more memory. The caller may hold the planes in registers.
  [[gnu::always_inline]] bool try_hash(std::uint64_t hash, std::span<std::uint64_t> planes,
                                       std::size_t plane_words) noexcept {
    const std::size_t word = word_of(hash, plane_words);
    if (word >= planes.size()) [[unlikely]] {
      return try_list(hash);
    }
    planes[word] |= std::uint64_t{1} << hash % 64;
    return true;
  }

  bool try_list(std::uint64_t hash) noexcept { return hashes_.try_add(hash, most_hashes_); }
  void add_hash(std::uint64_t hash);
  void reach_word(std::size_t word);
  void set_bit(std::uint64_t hash);
  void drop_hashes();

  Bitmaps state_;  // but for its hashes
  std::size_t plane_words_;
  std::size_t most_hashes_;
  HashSet hashes_;  // has no room once there are planes
};

}  // namespace summaries
