// The quantile_sketch: the net weight in each of a fixed set of buckets, whose widths are a fixed
// share of their values. So a quantile's bucket is known exactly, and its value to within that
// share. It is the idea of HdrHistogram and of DDSketch, and never gives up a bucket.
//
// BucketScale numbers the buckets, BucketPages holds their counters while rows come in, and
// QuantileReader answers questions.
#pragma once

#include <array>
#include <cstdint>

#include "core/batch.h"
#include "core/linear/units.h"
#include "core/quantiles/bucket_pages.h"
#include "core/quantiles/bucket_scale.h"
#include "core/summary.h"

namespace summaries {

struct BucketWeights {
  Header header;
  Units units;
  double total = 0;
  std::int64_t total_units = 0;
  Vector<BucketCount> counts;  // in order, and none is zero
};

class QuantileReader;

class QuantileSketch {
 public:
  using Value = BucketWeights;
  using Reading = QuantileReader;
  // Every type takes a seed. This one has no use for it.
  static constexpr auto kOptions = std::to_array<std::string_view>({"seed", "decimals"});
  static constexpr Traits kTraits{Tag::kQuantileSketch, 128, 1, BucketScale::kLargestSize,
                                  kOptions};

  struct Config {
    Config(std::uint32_t checked_size, const Options& options);
    std::uint32_t size;
    Units units;
  };

  QuantileSketch(const Config& config, Origin origin);
  QuantileSketch(const BucketWeights& sketch, Origin origin);

  static std::size_t most_bytes(const Config& config, std::size_t key_bytes);

  void bind(const KeyType& key_type);

  static bool try_drop(double /*weight*/) noexcept { return false; }
  void insert(Bytes key, double weight);
  void insert_batch(const Batch& rows);

  [[gnu::always_inline]] bool try_insert(Bytes key, double weight) noexcept {
    return scale_.kind() == Kind::kInteger &&
           try_count(scale_.bucket_of_integer(key), weight, total_units_);
  }

  void merge(const BucketWeights& other) { add_multiple(other, 1); }
  void add_multiple(const BucketWeights& other, std::int64_t factor);
  void shrink(std::uint32_t size);
  BucketWeights finish(Form form) const;
  void check_invariants() const;

  static void write(Writer& out, const BucketWeights& sketch);
  static BucketWeights read(Reader& in, Header header, Form form);
  static void describe(Info& info, const BucketWeights& sketch);

 private:
  // Changes nothing, and returns false, if the row needs a new page or may be an error.
  [[gnu::always_inline]] bool try_count(std::int64_t bucket, double weight,
                                        std::int64_t& total) noexcept {
    std::int64_t* counter = pages_.find(bucket);
    std::int64_t units = 0;
    std::int64_t new_count = 0;
    std::int64_t new_total = 0;
    if (counter == nullptr || !units_.try_from_weight(weight, units) ||
        __builtin_add_overflow(*counter, units, &new_count) ||
        __builtin_add_overflow(total, units, &new_total)) [[unlikely]] {
      return false;
    }
    *counter = new_count;
    total = new_total;
    return true;
  }

  template <auto kBucketOf>
  std::size_t take_run(const Batch& rows);

  // `counts` are on a scale that is at least as fine as this one's.
  void add_counts(std::span<const BucketCount> counts, const BucketScale& scale,
                  std::int64_t factor);

  Header header_;
  BucketScale scale_;
  Units units_;
  std::int64_t total_units_ = 0;
  BucketPages pages_;
};

}  // namespace summaries
