// The rules for the weights of a summary that takes no deletions.
#pragma once

#include "core/base/limits.h"

namespace summaries {

[[noreturn]] void fail_weight(double weight);

// Adds a weight to a running total, refusing NaN, infinity, a negative weight and overflow.
inline void add_weight(double& total, double weight) {
  const double sum = total + weight;
  if (!(weight >= 0 && sum <= limits::kTotalWeight)) [[unlikely]] {
    fail_weight(weight);
  }
  total = sum;
}

}  // namespace summaries
