#include "core/base/estimate.h"

#include <cmath>

#include "core/base/error.h"

namespace summaries {
namespace {

// Between two coins, in nats.
double relative_entropy(double seen, double rate) {
  const double heads = seen > 0 ? seen * std::log(seen / rate) : 0;
  const double tails = seen < 1 ? (1 - seen) * (std::log1p(-seen) - std::log1p(-rate)) : 0;
  return heads + tails;
}

// Bisects from `seen` towards `edge` for the rate at the given relative entropy, erring outwards.
double rate_at_entropy(double seen, double edge, double entropy) {
  constexpr int kMostSteps = 80;
  constexpr double kPrecision = 1e-6;
  double inside = seen;
  for (int step = 0; step < kMostSteps; ++step) {
    if (std::abs(edge - inside) <= kPrecision * std::abs(edge - seen)) break;
    const double middle = (inside + edge) / 2;
    (relative_entropy(seen, middle) <= entropy ? inside : edge) = middle;
  }
  return edge;
}

}  // namespace

double miss_chance(double confidence) {
  if (!(confidence > 0 && confidence < 1)) {
    fail(Fault::kInvalidParameter,
         concat("confidence must be above 0 and below 1, not ", confidence),
         "The confidence comes right after the summary. Write 0.95 for 95%.");
  }
  return 1 - confidence;
}

void check_fraction(double fraction) {
  if (!(fraction >= 0 && fraction <= 1)) {
    fail(Fault::kOutOfRange, concat("fraction must be between 0 and 1, not ", fraction));
  }
}

double sub_gaussian_deviations(double miss) { return std::sqrt(2 * std::log(2 / miss)); }

Estimate bound_share(double share, double trials, double miss) {
  if (!(trials > 0)) return {share, 0, 1};
  const double entropy = std::log(2 / miss) / trials;
  return {share, rate_at_entropy(share, 0, entropy), rate_at_entropy(share, 1, entropy)};
}

}  // namespace summaries
