#include "core/bounds/occupancy.h"

#include <algorithm>
#include <cmath>

namespace summaries {
namespace {

// More keys than there are hashes cannot be told apart.
constexpr double kMostKeys = 0x1p64;

// A cell stays empty with probability exp(-keys × rate).
double rate_of(const Occupancy& group) { return -std::log1p(-std::min(group.chance, 0.999)); }

// Where the derivative of the log-likelihood is zero. It is convex and falls, so Newton's method
// climbs to the root from any point below it.
double most_likely(std::span<const Occupancy> groups) {
  double empty_rate = 0;
  double occupied_rate = 0;
  double occupied = 0;
  for (const Occupancy& group : groups) {
    empty_rate += (group.cells - group.occupied) * rate_of(group);
    occupied_rate += group.occupied * rate_of(group);
    occupied += group.occupied;
  }
  if (occupied == 0) return 0;
  if (empty_rate == 0) return kMostKeys;

  double keys = occupied / (empty_rate + occupied_rate / 2);
  for (int step = 0; step < 200; ++step) {
    double value = -empty_rate;
    double slope = 0;
    for (const Occupancy& group : groups) {
      if (group.occupied == 0) continue;
      const double rate = rate_of(group);
      const double odds = 1 / std::expm1(keys * rate);
      value += group.occupied * rate * odds;
      slope += group.occupied * rate * rate * odds * (1 + odds);
    }
    if (!(value > 1e-12 * keys * slope)) break;
    keys += value / slope;
  }
  return std::min(keys, kMostKeys);
}

}  // namespace

DistinctCount count_by_occupancy(std::span<const Occupancy> groups, Hits hits) {
  const double keys = most_likely(groups);
  if (keys == 0) return {};

  // Fisher's information, and the term of Cox and Snell's bias, both in relative units.
  double information = 0;
  double skew = 0;
  for (const Occupancy& group : groups) {
    const double load = keys * rate_of(group);
    const double part = group.cells * load * load / std::expm1(load);
    information += part;
    skew += part * load;
  }
  if (!(information > 0)) return {keys, 1};
  const double bias = skew / (2 * information * information);
  if (hits.in_one_group) {
    // The variance is at most that of one hit for each key. It is about midway between that and the
    // variance of independent hits, and the bias grows with it.
    return {keys / (1 + bias * (1 + hits.count) / 2), std::sqrt(hits.count / information)};
  }
  // The information is that of a Poisson number of hits, but their number is fixed.
  return {keys / (1 + bias), std::sqrt(std::max(1 / information - 1 / (hits.count * keys), 0.0))};
}

Estimate DistinctCount::bounds(double miss, double least) const {
  const double spread = std::exp(sub_gaussian_deviations(miss) * deviation);
  // When collisions are few their tail is Poisson's. This is the term that Bernstein adds for it.
  const double slack = 2 * std::log(2 / miss) / 3;
  return {estimate, std::min(std::max(estimate / spread - slack, least), estimate),
          std::max(estimate * spread + slack, least)};
}

}  // namespace summaries
