// What a uniform sample of the distinct keys, each with its exact total, says of their totals:
// Cormode, Muthukrishnan and Rozenbaum, "Summarizing and Mining Inverse Distributions on Data
// Streams via Dynamic Inverse Sampling" (VLDB 2005).
#pragma once

#include <cstdint>
#include <optional>

#include "core/base/memory.h"
#include "core/bounds/estimate.h"

namespace summaries {

class InverseDistribution {
 public:
  struct Share {
    double total;
    double fraction;
  };

  // `complete` says that the totals are those of all keys.
  InverseDistribution(Vector<double> totals, bool complete);

  // The share of keys whose total is in [low, high], or nothing if there are no keys.
  std::optional<Estimate> share_between(double low, double high,
                                        std::optional<double> confidence) const;

  // As percentile_disc.
  std::optional<double> quantile(double fraction) const;

  // The totals that more than this fraction of the keys have, in ascending order.
  Vector<Share> shares_above(double fraction) const;

 private:
  Vector<double> totals_;  // sorted
  bool complete_;
};

}  // namespace summaries
