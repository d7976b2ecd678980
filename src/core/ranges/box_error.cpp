#include "core/ranges/box_error.h"

#include <algorithm>
#include <cmath>

#include "core/bounds/estimate.h"

namespace summaries {
namespace {

// A cell that is cut adds a variance of τ² / 4 if it is halved, and τ² / 6 if it is cut anywhere.
// One reduction is charged the worst, and all the others the average. Their cells lie elsewhere, or
// else they spare the next reduction some of its variance.
constexpr double kAverageOverWorst = 2.0 / 3;

}  // namespace

// A cell that lies wholly inside or outside the box adds no error. Every reduction is taken to have
// cut as many cells as the last, each at its own τ.
double box_error(const Sample& sample, std::size_t cut_cells, double miss) {
  const Drift& drift = sample.drift;
  // The root of τ² + kAverageOverWorst × (root² - τ²), without the squares, which could overflow.
  const double step =
      std::hypot(std::sqrt(1 - kAverageOverWorst) * sample.threshold,
                 std::sqrt(kAverageOverWorst) * std::max(drift.root, sample.threshold));
  const double deviation =
      std::hypot(std::sqrt(static_cast<double>(cut_cells)) * step, drift.unstructured) / 2;
  // A weight of n τ is left without an entry with a chance of up to exp(-n), and then shows in no
  // cell. This also covers errors that come from too few cells to be normal.
  const double unseen = std::log(2 / miss) * sample.threshold;
  const double normal = normal_deviations(miss) * deviation;
  // Estimates move in steps of τ, so a normal tail holds only from half a step further on.
  return std::max(std::hypot(normal, unseen), normal + sample.threshold / 2);
}

}  // namespace summaries
