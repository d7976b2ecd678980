#include "core/ranges/quantile.h"

#include "core/base/error.h"
#include "core/base/order.h"
#include "core/bounds/estimate.h"
#include "core/ranges/selection.h"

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

void check_bounded_keys(const KeyType& type) {
  if (type.is_set() && !is_number(type.view().kind())) {
    fail(Fault::kKeyMismatch,
         concat("bounds on a quantile need number keys, not ", type.view().sql_name()),
         "estimate_rank_bounds takes keys of any type.");
  }
}

// The true quantile q is a fixed key. At least the fraction of the weight is at or below q, and
// less than that is below it. Bounds on a weight rise with its estimate, so an end can be wrong
// only if the bound on one of those two weights is. Each has half the chance of a miss.
std::optional<QuantileEntries> quantile_bounds(const SampleIndex& index, double confidence,
                                               double fraction) {
  const double each = 1 - miss_chance(confidence) / 2;
  const Sample& sample = index.sample();
  const KeyType& type = sample.header.key_type;
  check_bounded_keys(type);
  const std::optional<std::size_t> value = quantile_entry(sample, fraction);
  if (!value) return std::nullopt;
  if (sample.exact()) return QuantileEntries{*value, value, value};

  const auto weight_up_to = [&](std::size_t entry, bool is_included) {
    const Bytes key = sample.entries.key(entry);
    KeySet keys;
    keys.add_interval(type.view().kind(), Cut::lowest(),
                      is_included ? Cut::after(key) : Cut::before(key));
    Selection selection(index);
    selection.narrow(0, keys);
    return selection.bounds(std::min(each, std::nextafter(1.0, 0.0)));
  };
  const double wanted = fraction * sample.total;
  // The entries with too little below them for q to be there; then those with too little up to
  // them for q to be no higher.
  const std::size_t too_low = partition_index<std::size_t>(
      0, *value + 1, [&](std::size_t entry) { return weight_up_to(entry, false).high < wanted; });
  const std::size_t enough = partition_index(*value, index.size(), [&](std::size_t entry) {
    return weight_up_to(entry, true).low < wanted;
  });
  QuantileEntries result{*value, {}, {}};
  if (too_low > 0) result.low = too_low - 1;
  if (enough < index.size()) result.high = enough;
  return result;
}

}  // namespace summaries
