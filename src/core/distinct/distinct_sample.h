// The keys with the smallest hashes, each with its exact total: a bottom-k sample.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>

#include "core/base/weight.h"
#include "core/bounds/estimate.h"
#include "core/distinct/sampled_keys.h"
#include "core/runs.h"
#include "core/summary.h"

namespace summaries {

struct BottomKeys {
  static constexpr std::uint64_t kEveryHash = std::numeric_limits<std::uint64_t>::max();

  Header header;
  KeyHash hash;
  double total = 0;
  // Every key whose hash is at most this is here, and no other.
  std::uint64_t last_hash = kEveryHash;
  Vector<SampledKey<double>> items;  // sorted for storage

  // A subtraction of fractions leaves their rounding behind in what may be a much smaller total.
  // So a later one must know the peak: the largest total from which it has come down that way.
  double total_peak = 0;   // 0 if there has been no such subtraction
  Vector<double> peaks{};  // otherwise one for each item

  double peak_of(std::size_t item) const { return peaks.empty() ? 0 : peaks[item]; }
  bool exact() const { return last_hash == kEveryHash; }
  // The share of all keys that is sampled.
  double rate() const { return (static_cast<double>(last_hash) + 1) * 0x1p-64; }

  Estimate distinct(std::optional<double> confidence) const;
  double weight_of(const SampledKey<double>& item) const { return item.total; }
};

// Lowers `last_hash` until at most `size` items are within it, and drops the others.
void keep_smallest(Vector<SampledKey<double>>& items, std::size_t size, std::uint64_t& last_hash);

// Keys in both samples, and in either, among those that both would have kept.
struct Overlap {
  double both = 0;
  double either = 0;
  double rate = 1;
};
Overlap overlap(const BottomKeys& a, const BottomKeys& b);

// A key is only ever dropped for a hash that is too large, so those that stay were counted from
// their first row on. Which keys stay does not depend on the order of the rows.
class DistinctSample {
 public:
  using Value = BottomKeys;
  static constexpr Traits kTraits{Tag::kDistinctSample, 1024, 1, 1 << 24, kSeedOption};
  using Config = HashedConfig;

  DistinctSample(const Config& config, Origin /*origin*/)
      : hash_(config.hash), header_{config.size, {}} {}
  DistinctSample(const BottomKeys& sample, Origin origin);

  static std::size_t most_bytes(const Config& config, std::size_t key_bytes);

  void bind(const KeyType& key_type) { header_.key_type.merge(key_type); }

  static bool try_drop(double /*weight*/) noexcept { return false; }
  void insert(Bytes key, double weight);
  void insert_batch(const Batch& rows);

  [[gnu::always_inline]] bool try_insert(Bytes key, double weight) noexcept {
    if (!is_addable(total_, weight)) return false;
    if (const std::uint64_t hash = hash_(key); hash <= last_hash_) {
      SampledKey<double>* item = held_.find(hash);
      if (item == nullptr || !item->key) return false;
      item->total += weight;
    }
    total_ += weight;
    return true;
  }

  void merge(const BottomKeys& other);
  void shrink(std::uint32_t size) { header_.size = std::min(header_.size, size); }
  BottomKeys finish(Form form) const;
  void check_invariants() const;

  static void write(Writer& out, const BottomKeys& sample);
  static BottomKeys read(Reader& in, Header header, Form form);
  static void describe(Info& info, const BottomKeys& sample);

 private:
  void add(std::uint64_t hash, std::optional<Bytes> key, double weight);

  double total_ = 0;
  std::uint64_t last_hash_ = BottomKeys::kEveryHash;
  KeyHash hash_;
  SampledKeys<double> held_;  // up to twice the size
  std::size_t key_bytes_ = 0;
  Header header_;
  double total_peak_ = 0;
  SampledKeys<double> peaks_;  // of the keys that have one
};

}  // namespace summaries
