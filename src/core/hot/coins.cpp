#include "core/hot/coins.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <random>

namespace summaries {
namespace {

struct Generator {
  using result_type = std::uint64_t;
  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }
  result_type operator()() const { return random.next(); }
  Random& random;
};

}  // namespace

std::int64_t tails_before_head(Random& random, double chance) {
  if (chance >= 1) return 0;
  return static_cast<std::int64_t>(
      std::min(std::log1p(-random.uniform()) / std::log1p(-chance), 0x1p62));
}

std::int64_t heads_among(Random& random, std::int64_t tosses, double chance) {
  if (chance >= 1 || tosses == 0) return tosses;
  if (chance > 0.5) return tosses - heads_among(random, tosses, 1 - chance);
  // For a few heads the library computes 1 - chance, which loses a very small chance.
  if (static_cast<double>(tosses) * chance < 16) {
    std::int64_t heads = 0;
    while ((tosses -= tails_before_head(random, chance) + 1) >= 0) ++heads;
    return heads;
  }
  Generator generator{random};
  return std::binomial_distribution<std::int64_t>(tosses, chance)(generator);
}

}  // namespace summaries
