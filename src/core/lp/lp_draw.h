// Draws the sample from an lp_sample's levels.
//
// A key's rank is its luck u over its mass |total|^p, and the `size` lowest ranks are drawn. This
// is priority sampling (Duffield, Lund and Thorup, 2007): if r is the next rank, a key had the
// chance min(1, r × mass), so a key that is heavy enough is certain. A sample of one key ranks by
// -ln(1 - u) in place of u, which makes its chances exactly proportional.
//
// A key in a crowd must also clear that crowd's floor, below which it might have been overlooked.
// The luck with which it would have failed to is left out of its chance. So a floor makes some
// keys rarer, but does not bias their adjusted weights.
#pragma once

#include <optional>

#include "core/bounds/estimate.h"
#include "core/lp/lp_sample.h"

namespace summaries {

struct DrawnKey {
  std::optional<String> key;  // unless it is too long
  Estimate total;             // with 95% bounds
  double adjusted_weight;     // |total|^p over its chance of being drawn
};

// At most `size` keys, with the largest in magnitude first, and equal ones in key order.
Vector<DrawnKey> draw_keys(const LpLevels& levels);

}  // namespace summaries
