// Counts distinct keys from the cells that they occupy.
#pragma once

#include <cstdint>
#include <span>

#include "core/bounds/estimate.h"

namespace summaries {

// Cells that each key hits with the same small chance.
struct Occupancy {
  double chance = 0;
  double cells = 0;
  double occupied = 0;
};

struct DistinctCount {
  double estimate = 0;
  double deviation = 0;  // relative

  // The estimate is near normal on a log scale. The bounds are as wide as for a sub-Gaussian error,
  // which leaves a margin for the rest. `least` is known for sure.
  Estimate bounds(double miss, double least) const;
};

// The cells that one key hits.
struct Hits {
  double count = 1;
  // Whether they all lie in one group, which is chosen once for the key.
  bool in_one_group = false;
};

// The maximum-likelihood estimate, less its first-order bias.
DistinctCount count_by_occupancy(std::span<const Occupancy> groups, Hits hits);

}  // namespace summaries
