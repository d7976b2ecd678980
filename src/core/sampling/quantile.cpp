#include "core/sampling/quantile.h"

#include "core/base/estimate.h"

namespace summaries {

std::optional<std::size_t> quantile_entry(const Sample& sample, double fraction,
                                          std::span<const std::uint32_t> order) {
  check_fraction(fraction);
  const std::size_t count = sample.entries.size();
  if (count == 0) return std::nullopt;
  const auto at = [&](std::size_t rank) { return order.empty() ? rank : order[rank]; };
  // The last key may be too light to change the sum.
  if (fraction == 1) return at(count - 1);

  const double wanted = fraction * sample.total;
  double reached = 0;
  for (std::size_t rank = 0; rank < count; ++rank) {
    reached += sample.entries[at(rank)].weight;
    if (reached >= wanted) return at(rank);
  }
  return at(count - 1);
}

}  // namespace summaries
