// Estimates with error bounds, and the tail bounds that produce them.
#pragma once

#include <cstddef>

namespace summaries {

struct Estimate {
  double value = 0;
  double low = 0;
  double high = 0;
};

// The chance that bounds at this confidence may miss. Refuses a confidence outside (0, 1).
double miss_chance(double confidence);

// Refuses a fraction outside [0, 1].
void check_fraction(double fraction);

// How many standard deviations a sub-Gaussian error exceeds, on either side, with chance `miss`.
double sub_gaussian_deviations(double miss);

// The same for an error that is normal.
double normal_deviations(double miss);

// Bounds on the success rate of `trials` independent or negatively associated trials, from the
// share that succeeded: the Chernoff-Hoeffding bound in its relative-entropy form, inverted.
Estimate bound_share(double share, double trials, double miss);

// Bounds on a number of trials, of which `count` succeeded at this rate. They also hold if the rate
// is that at which one more would have succeeded.
Estimate bound_trials(double count, double rate, double miss);

// The median of `rows` independent estimates is too high only if more than half of them are. This
// is the chance with which each may be, if the median is to be with chance `miss`.
double row_miss_chance(std::size_t rows, double miss);

}  // namespace summaries
