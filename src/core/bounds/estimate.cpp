#include "core/bounds/estimate.h"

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

// Bisects between a point where `holds` and one where it does not, and errs towards the second.
template <class Holds>
double edge_of(double inside, double outside, Holds holds) {
  constexpr int kMostSteps = 200;
  constexpr double kPrecision = 1e-6;
  const double start = inside;
  for (int step = 0; step < kMostSteps; ++step) {
    if (std::abs(outside - inside) <= kPrecision * std::abs(outside - start)) break;
    const double middle = (inside + outside) / 2;
    (holds(middle) ? inside : outside) = middle;
  }
  return outside;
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

double normal_deviations(double miss) {
  const auto too_few = [&](double deviations) {
    return std::erfc(deviations / std::sqrt(2.0)) > miss;
  };
  return edge_of(0, sub_gaussian_deviations(miss), too_few);
}

Estimate bound_share(double share, double trials, double miss) {
  if (!(trials > 0)) return {share, 0, 1};
  const double entropy = std::log(2 / miss) / trials;
  const auto plausible = [&](double rate) { return relative_entropy(share, rate) <= entropy; };
  return {share, edge_of(share, 0, plausible), edge_of(share, 1, plausible)};
}

Estimate bound_trials(double count, double rate, double miss) {
  const double entropy = std::log(2 / miss);
  const auto plausible = [&](double successes) {
    return [=](double trials) {
      return trials * relative_entropy(successes / trials, rate) <= entropy;
    };
  };
  const double most = (2 * (count + 1) + 8 * entropy) / rate;
  return {count / rate, count > 0 ? edge_of(count / rate, count, plausible(count)) : 0,
          edge_of((count + 1) / rate, most, plausible(count + 1))};
}

double row_miss_chance(std::size_t rows, double miss) {
  const auto too_likely = [&](double chance) {
    double tail = 0;
    double ways = 1;
    for (std::size_t good = 0; 2 * good < rows; ++good) {
      const auto bad = static_cast<double>(rows - good);
      tail += ways * std::pow(chance, bad) * std::pow(1 - chance, good);
      ways *= bad / static_cast<double>(good + 1);
    }
    return tail > miss;
  };
  return edge_of(1, 0, too_likely);
}

}  // namespace summaries
