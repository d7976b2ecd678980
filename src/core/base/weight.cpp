#include "core/base/weight.h"

#include <cmath>

#include "core/base/error.h"

namespace summaries {

void fail_weight(double weight) {
  if (!std::isfinite(weight)) {
    fail(Fault::kInvalidParameter, concat("weight must be finite, not ", weight));
  }
  if (weight < 0) {
    fail(Fault::kInvalidParameter, concat("weight must not be negative, not ", weight),
         "This summary cannot delete. Summarise positive and negative weights separately.");
  }
  fail(Fault::kOutOfRange, concat("total weight exceeds ", limits::kTotalWeight),
       "Scale the weights down.");
}

}  // namespace summaries
