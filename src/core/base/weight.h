// The rules for the weights of a summary that takes no deletions.
#pragma once

#include "core/base/limits.h"
#include "core/encoding/bytes.h"

namespace summaries {

[[noreturn]] void fail_weight(double weight);

// False for NaN, infinity, a negative weight and overflow.
inline bool is_addable(double total, double weight) noexcept {
  return weight >= 0 && total + weight <= limits::kTotalWeight;
}

inline void add_weight(double& total, double weight) {
  if (!is_addable(total, weight)) [[unlikely]] {
    fail_weight(weight);
  }
  total += weight;
}

// A stored total.
double read_total(Reader& in);

}  // namespace summaries
