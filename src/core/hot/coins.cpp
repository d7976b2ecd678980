#include "core/hot/coins.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace summaries {
namespace {

double normal(Random& random) {
  const double radius = std::sqrt(-2 * std::log1p(-random.uniform()));
  return radius * std::cos(2 * std::numbers::pi * random.uniform());
}

// Marsaglia and Tsang (2000), for a shape of 1 or more.
double gamma(Random& random, double shape) {
  const double mode = shape - 1.0 / 3;
  for (;;) {
    const double deviation = normal(random);
    const double cube = std::pow(1 + deviation / std::sqrt(9 * mode), 3);
    // A huge shape all but never rejects, and the test would be lost in rounding.
    if (shape > 1e9) return mode * cube;
    if (cube > 0 && std::log1p(-random.uniform()) <
                        deviation * deviation / 2 + mode * (1 - cube + std::log(cube))) {
      return mode * cube;
    }
  }
}

std::int64_t tails_for(double uniform, double chance) {
  return static_cast<std::int64_t>(std::min(std::log1p(-uniform) / std::log1p(-chance), 0x1p62));
}

// Skips from one head to the next.
std::int64_t few_heads_among(Random& random, std::int64_t tosses, double chance) {
  for (std::int64_t heads = 0;; ++heads) {
    const double uniform = random.uniform();
    // The chance of any head is at most this product, which spares most draws their logarithms.
    if (uniform >= static_cast<double>(tosses) * chance) return heads;
    tosses -= (uniform < chance ? 0 : tails_for(uniform, chance)) + 1;
    if (tosses < 0) return heads;
  }
}

}  // namespace

std::int64_t tails_before_head(Random& random, double chance) {
  return chance >= 1 ? 0 : tails_for(random.uniform(), chance);
}

// std::binomial_distribution is measurably off for the largest counts.
std::int64_t heads_among(Random& random, std::int64_t tosses, double chance) {
  if (chance >= 1 || tosses == 0) return tosses;
  if (chance <= 0) return 0;
  if (chance > 0.5) return tosses - heads_among(random, tosses, 1 - chance);
  if (static_cast<double>(tosses) * chance < 16) return few_heads_among(random, tosses, chance);
  // A toss is a uniform number, and a head if that is below the chance. Draw the number whose rank
  // is the expected count of heads, and go on with the tosses on the side where the chance lies.
  const auto rank = static_cast<std::int64_t>(static_cast<double>(tosses) * chance);
  const double below = gamma(random, static_cast<double>(rank));
  const double pivot = below / (below + gamma(random, static_cast<double>(tosses + 1 - rank)));
  return pivot < chance ? rank + heads_among(random, tosses - rank, (chance - pivot) / (1 - pivot))
                        : heads_among(random, rank - 1, chance / pivot);
}

}  // namespace summaries
