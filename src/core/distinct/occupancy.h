// Counts distinct keys from the cells that they occupy.
#pragma once

#include <cstdint>
#include <span>

#include "core/base/estimate.h"

namespace summaries {

// Cells that each key hits with the same small chance.
struct Occupancy {
  double chance = 0;
  double cells = 0;
  double occupied = 0;
};

struct DistinctCount {
  double estimate = 0;
  // The relative standard deviation, if each key hits one cell.
  double deviation = 0;

  // The estimate is near normal on a log scale. The bounds are as wide as for a sub-Gaussian error,
  // which leaves a margin for the rest. `least` is known for sure.
  Estimate bounds(double miss, double least) const;
};

// The maximum-likelihood estimate, less its first-order bias. Each key hits one cell in each of
// `copies` like tables, and `groups` adds those up.
DistinctCount count_by_occupancy(std::span<const Occupancy> groups, double copies = 1);

}  // namespace summaries
