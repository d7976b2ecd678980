// The questions that a quantile_sketch answers. An estimate takes every key to be at the middle of
// its bucket. Bounds allow it to be anywhere in the bucket, and so are certain.
#pragma once

#include <cstdint>
#include <optional>

#include "core/bounds/estimate.h"
#include "core/keys/key_set.h"
#include "core/quantiles/quantile_sketch.h"
#include "core/ranges/histogram.h"

namespace summaries {

class QuantileReader {
 public:
  // Refuses a sketch in which a bucket's weight is negative.
  explicit QuantileReader(BucketWeights sketch);

  const Header& header() const { return sketch_.header; }
  double total() const { return sketch_.total; }
  bool empty() const { return sketch_.counts.empty(); }

  // A key of the bucket that holds the percentile_disc. The sketch must not be empty.
  String quantile(double fraction, BucketPart part) const;

  // The bounds are the same at every confidence.
  Estimate weight_in(const KeySet& set, std::optional<double> confidence = {}) const;

  // The middle of each bucket with its weight, in order, to make a histogram of.
  EntryList middles() const;
  // Moves the ends of such a histogram's bars from the middles of buckets out to their ends.
  void widen(Vector<Bucket>& bars) const;

 private:
  // How many buckets have this part below the cut.
  std::size_t count_below(const Cut& cut, BucketPart part) const;
  double weight_of(std::int64_t units) const {
    return sketch_.units.to_weight(static_cast<double>(units));
  }

  BucketWeights sketch_;
  BucketScale scale_;
  Vector<std::int64_t> units_before_;  // each bucket, and then the end
};

}  // namespace summaries
