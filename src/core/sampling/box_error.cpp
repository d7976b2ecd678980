#include "core/sampling/box_error.h"

#include <algorithm>
#include <cmath>

#include "core/base/estimate.h"

namespace summaries {

// A cell that lies wholly inside or outside the box adds no error. One that is cut adds a variance
// of at most τ² / 4. Every earlier reduction is taken to have cut as many cells, at its own τ.
double box_error(const Sample& sample, std::size_t cut_cells, double miss) {
  const Drift& drift = sample.drift;
  const double step = std::max(drift.root, sample.threshold);
  const double deviation =
      std::hypot(std::sqrt(static_cast<double>(cut_cells)) * step, drift.blind) / 2;
  // Weight where the sample has no entry shows in no cell. So much escapes with half the chance.
  const double unseen = std::log(2 / miss) * sample.threshold;
  return std::hypot(normal_deviations(miss) * deviation, unseen);
}

}  // namespace summaries
