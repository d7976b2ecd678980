#include "core/quantiles/quantile_reader.h"

#include <algorithm>
#include <utility>

#include "core/base/error.h"

namespace summaries {

QuantileReader::QuantileReader(BucketWeights sketch)
    : sketch_(std::move(sketch)), scale_(sketch_.header) {
  const Vector<BucketCount>& counts = sketch_.counts;
  if (std::any_of(counts.begin(), counts.end(), [](BucketCount c) { return c.units < 0; })) {
    fail(Fault::kInvalidParameter, "a bucket of the quantile_sketch has a negative weight",
         "More was taken out than was added. Merge it with the sketch that has those rows.");
  }
  units_before_.resize(counts.size() + 1);
  for (std::size_t i = 0; i < counts.size(); ++i)
    units_before_[i + 1] = units_before_[i] + counts[i].units;
}

String QuantileReader::quantile(double fraction, BucketPart part) const {
  check_fraction(fraction);
  // This rounds as percentile_disc does. But the last bucket may be too light to change a float.
  const double wanted = fraction * total();
  const auto first = units_before_.begin() + 1;
  const auto reached = std::partition_point(
      first, units_before_.end() - 1,
      [&](std::int64_t units) { return fraction == 1 || weight_of(units) < wanted; });
  return scale_.key_at(sketch_.counts[static_cast<std::size_t>(reached - first)].bucket, part).key;
}

std::size_t QuantileReader::count_below(const Cut& cut, BucketPart part) const {
  const auto is_below = [&](const BucketCount& count) {
    const auto [key, excluded] = scale_.key_at(count.bucket, part);
    if (!excluded) return cut.is_above(key);
    return part == BucketPart::kLow ? Cut::after(key) < cut : !(cut < Cut::before(key));
  };
  const Vector<BucketCount>& counts = sketch_.counts;
  return static_cast<std::size_t>(std::partition_point(counts.begin(), counts.end(), is_below) -
                                  counts.begin());
}

Estimate QuantileReader::weight_in(const KeySet& set, std::optional<double> /*confidence*/) const {
  // Of the buckets that have one part at or past the start of a span, and another before its end.
  const auto weight_between = [&](BucketPart past_start, BucketPart before_end) {
    std::int64_t units = 0;
    std::size_t counted = 0;  // a bucket may reach into several spans
    for (const Span& span : set.spans()) {
      host::poll();
      const std::size_t begin = std::max(counted, count_below(span.from, past_start));
      const std::size_t end = count_below(span.to, before_end);
      if (end <= begin) continue;
      units += units_before_[end] - units_before_[begin];
      counted = end;
    }
    return weight_of(units);
  };
  return {weight_between(BucketPart::kMiddle, BucketPart::kMiddle),
          weight_between(BucketPart::kLow, BucketPart::kHigh),
          weight_between(BucketPart::kHigh, BucketPart::kLow)};
}

EntryList QuantileReader::middles() const {
  EntryList values;
  for (const BucketCount& count : sketch_.counts) {
    host::poll_at(values.size());
    values.push(scale_.key_at(count.bucket, BucketPart::kMiddle).key, weight_of(count.units), 0);
  }
  return values;
}

void QuantileReader::widen(Vector<Bucket>& bars) const {
  const auto end_around = [&](Bytes middle, BucketPart end) {
    const std::size_t at = count_below(Cut::before(middle), BucketPart::kMiddle);
    return scale_.key_at(sketch_.counts[at].bucket, end).key;
  };
  for (Bucket& bar : bars) {
    host::poll();
    bar.low = end_around(bar.low, BucketPart::kLow);
    bar.high = end_around(bar.high, BucketPart::kHigh);
  }
}

}  // namespace summaries
