#include "core/inverse/inverse_distribution.h"

#include <algorithm>
#include <cmath>

#include "core/base/error.h"
#include "core/base/order.h"

namespace summaries {

InverseDistribution::InverseDistribution(Vector<double> totals, bool complete)
    : totals_(std::move(totals)), complete_(complete) {
  sort_cancellably(totals_);
}

std::optional<Estimate> InverseDistribution::share_between(double low, double high,
                                                           std::optional<double> confidence) const {
  if (std::isnan(low) || std::isnan(high))
    fail(Fault::kInvalidParameter, "a total must not be NaN");
  const double miss = confidence ? miss_chance(*confidence) : 0;
  if (totals_.empty()) return std::nullopt;
  const auto first = std::lower_bound(totals_.begin(), totals_.end(), low);
  const auto count = static_cast<double>(totals_.size());
  const double share =
      static_cast<double>(std::upper_bound(first, totals_.end(), high) - first) / count;
  if (!confidence || complete_ || low > high) return Estimate{share, share, share};
  // Drawing without replacement is at least as concentrated as drawing with it (Hoeffding).
  return bound_share(share, count, miss);
}

std::optional<double> InverseDistribution::quantile(double fraction) const {
  check_fraction(fraction);
  if (totals_.empty()) return std::nullopt;
  const double rank = std::ceil(fraction * static_cast<double>(totals_.size()));
  return totals_[static_cast<std::size_t>(std::max(rank, 1.0)) - 1];
}

Vector<InverseDistribution::Share> InverseDistribution::shares_above(double fraction) const {
  check_fraction(fraction);
  Vector<Share> shares;
  for (auto first = totals_.begin(); first != totals_.end();) {
    const auto last = std::upper_bound(first, totals_.end(), *first);
    const double share = static_cast<double>(last - first) / static_cast<double>(totals_.size());
    if (share > fraction) shares.push_back({*first, share});
    first = last;
  }
  return shares;
}

}  // namespace summaries
