#include "core/sampling/threshold.h"

#include <algorithm>
#include <limits>

#include "core/base/error.h"

namespace summaries {

// Newton's method from above: share the light weight among the places that the heavy entries leave,
// and repeat while that makes more entries heavy. Each round adds the light weights afresh, since
// subtracting heavy ones from a total would cancel.
double find_threshold(const EntryList& entries, std::size_t size) {
  if (entries.size() <= size) return 0;
  double threshold = std::numeric_limits<double>::infinity();
  for (std::size_t heavy_before = size;;) {
    host::poll();
    std::size_t heavy = 0;
    double light_weight = 0;
    for (const Entry& entry : entries) {
      const bool is_heavy = entry.weight > threshold;
      heavy += static_cast<std::size_t>(is_heavy);
      light_weight += entry.weight * static_cast<double>(!is_heavy);
    }
    if (heavy == heavy_before) return threshold;
    if (heavy >= size) break;
    heavy_before = heavy;
    threshold = std::min(threshold, light_weight / static_cast<double>(size - heavy));
  }

  // The lightest entries vanished in rounding, and those that took every place are all but equal.
  Vector<double> heavy;
  for (const Entry& entry : entries) {
    if (entry.weight > threshold) heavy.push_back(entry.weight);
  }
  const auto last_place = heavy.end() - static_cast<std::ptrdiff_t>(size);
  std::nth_element(heavy.begin(), last_place, heavy.end());
  return *last_place;
}

void check_threshold(double threshold) {
  if (threshold >= std::numeric_limits<double>::min()) return;
  fail(Fault::kOutOfRange, "weights are too small to sample", "Scale the weights up.");
}

}  // namespace summaries
