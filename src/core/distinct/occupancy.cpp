#include "core/distinct/occupancy.h"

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

DistinctCount count_by_occupancy(std::span<const Occupancy> groups, double copies) {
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
  // The copies share their keys, which leaves the variance about midway between that of one copy
  // and that of independent ones. The bias grows with it.
  const double bias = (1 + copies) / 2 * skew / (2 * information * information);
  return {keys / (1 + bias), std::sqrt(copies / information)};
}

Estimate DistinctCount::bounds(double miss, double least) const {
  const double value = std::max(estimate, least);
  const double spread = std::exp(sub_gaussian_deviations(miss) * deviation);
  return {value, std::max(value / spread, least), value * spread};
}

}  // namespace summaries
