#include "core/sampling/threshold.h"

#include <algorithm>
#include <limits>

#include "core/base/error.h"

namespace summaries {

namespace {

struct Tally {
  std::size_t heavy = 0;
  double light_weight = 0;
  double heaviest_light = 0;

  void add(double weight, double threshold) {
    const bool is_heavy = weight > threshold;
    const double light = weight * static_cast<double>(!is_heavy);
    heavy += static_cast<std::size_t>(is_heavy);
    light_weight += light;
    heaviest_light = std::max(heaviest_light, light);
  }
};

// In two halves, so that the additions overlap.
Tally tally(const EntryList& entries, double threshold) {
  Tally even;
  Tally odd;
  for (std::size_t i = 1; i < entries.size(); i += 2) {
    even.add(entries[i - 1].weight, threshold);
    odd.add(entries[i].weight, threshold);
  }
  if (entries.size() % 2 == 1) even.add(entries[entries.size() - 1].weight, threshold);
  return {even.heavy + odd.heavy, even.light_weight + odd.light_weight,
          std::max(even.heaviest_light, odd.heaviest_light)};
}

}  // namespace

// Newton's method from above: share the light weight among the places that the heavy entries leave,
// and repeat while that makes more entries heavy. Each round adds the light weights afresh, since
// subtracting heavy ones from a total would cancel.
double find_threshold(const EntryList& entries, std::size_t size) {
  if (entries.size() <= size) return 0;
  double threshold = std::numeric_limits<double>::infinity();
  for (;;) {
    host::poll();
    const auto [heavy, light_weight, heaviest_light] = tally(entries, threshold);
    if (heavy >= size) break;
    threshold = std::min(threshold, light_weight / static_cast<double>(size - heavy));
    if (heaviest_light <= threshold) return threshold;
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
