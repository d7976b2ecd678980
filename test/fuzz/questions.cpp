#include "questions.h"

#include "core/distinct/backing_sample.h"
#include "core/frequency/sketch_join.h"
#include "core/hot/moments.h"
#include "core/inverse/inverse_distribution.h"
#include "core/keys/key_reader.h"
#include "core/lp/lp_draw.h"
#include "core/quantiles/quantile_reader.h"
#include "core/ranges/histogram.h"
#include "core/ranges/quantile.h"
#include "core/ranges/selection.h"

namespace summaries::fuzz {
namespace {

constexpr auto kConfidences = std::to_array({0.01, 0.999999});

// The keys that an estimator returns are decoded for the user.
void check_hot_keys(const Vector<HotKey>& keys, const KeyType& type) {
  for (const HotKey& hot : keys) {
    check_key(type.view(), hot.key);
    check(hot.weight);
  }
}

template <class Value>
void ask_distinct(const Value& value) {
  for (const double confidence : kConfidences) attempt([&] { check(value.distinct(confidence)); });
}

template <class Value>
void ask_key_sample(const Value& sample) {
  ask_distinct(sample);
  attempt([&] {
    Vector<double> totals;
    for (const auto& item : sample.items) {
      totals.push_back(sample.weight_of(item));
      if (item.key) check_key(sample.header.key_type.view(), *item.key);
    }
    const InverseDistribution distribution(std::move(totals), sample.exact());
    for (const double confidence : kConfidences)
      check(distribution.share_between(1, 3, confidence).value_or(Estimate()));
    for (const double fraction : {0.0, 0.3, 1.0}) {
      check(std::isfinite(distribution.quantile(fraction).value_or(0)), "a quantile is finite");
      distribution.shares_above(fraction);
    }
  });
}

template <class Value>
void ask_hot_list(const Value& value, const Keys& keys) {
  attempt([&] {
    const HotList<Value> list(value);
    for (const std::string& key : keys) {
      for (const double confidence : kConfidences) check(list.weight_of(key, confidence));
    }
    check_hot_keys(list.top(3), value.header.key_type);
    check_hot_keys(list.heavy_hitters(0.2), value.header.key_type);
  });
}

void check_bars(const Vector<Bucket>& buckets, TypeView type) {
  for (const Bucket& bucket : buckets) {
    check_key(type, bucket.low);
    check_key(type, bucket.high);
    check(bucket.weight >= 0, "a bucket has a weight");
  }
}

void ask_histograms(const EntryList& values, TypeView type) {
  const Between least = [](Bytes low, Bytes /*high*/, std::size_t /*step*/, std::size_t /*steps*/) {
    return String(low);
  };
  for (const std::size_t count : {1, 7}) {
    check_bars(equi_depth(values, count), type);
    check_bars(compressed(values, count), type);
    if (has_width(type.kind())) check_bars(equi_width(values, count, type.kind(), least), type);
  }
}

void ask_ranks(const Sample& sample) {
  for (const double fraction : {0.0, 0.3, 1.0}) {
    const std::optional<std::size_t> entry = quantile_entry(sample, fraction);
    check(!entry || *entry < sample.entries.size(), "a quantile is an entry");
  }
  ask_histograms(ranked_values(sample, {}), sample.header.key_type.view());
}

}  // namespace

KeySet set_of(const Keys& keys, Kind kind) {
  KeySet set;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const Cut to = i + 1 < keys.size() ? Cut::after(keys[i + 1]) : Cut::highest();
    if (i % 3 == 1) {
      set.add_interval(kind, keys.size() == 2 ? Cut::lowest() : Cut::before(keys[i]), to);
    } else if (kind == Kind::kAddress) {
      set.add_subnet(KeyReader(keys[i]).address().first());
    } else {
      set.add_subtree(keys[i]);
    }
  }
  set.seal();
  return set;
}

void ask(const Traits& /*traits*/, const Sample& sample, const Sample& /*other*/,
         const Keys& /*keys*/) {
  attempt([&] {
    const SampleIndex index(sample);
    Selection selection(index);
    for (std::size_t dimension = 0;; ++dimension) {
      for (const double confidence : kConfidences) check(selection.bounds(confidence));
      if (dimension == std::min<std::size_t>(index.dimensions().size(), 3)) break;
      Keys values;
      for (std::size_t entry = 0; entry < index.size(); entry += 1 + index.size() / 3) {
        if (!index.is_null(entry, dimension)) values.emplace_back(index.value(entry, dimension));
      }
      selection.narrow(dimension, set_of(values, index.dimensions()[dimension].kind()));
    }
    if (sample.header.key_type.is_set() && !sample.header.key_type.is_row()) ask_ranks(sample);
  });
}

void ask(const Traits& traits, const Sketch& sketch, const Sketch& other, const Keys& keys) {
  const bool has_signs = traits.tag == Tag::kCountSketch;
  attempt([&] {
    const SketchReader reader(sketch, has_signs);
    for (const double confidence : kConfidences) {
      for (const std::string& key : keys) check(reader.weight_of(key, confidence));
    }
    if (!sketch.settings.ranges || keys.empty()) return;
    check(reader.weight_in(set_of(keys, sketch.header.key_type.view().kind()), 0.9));
    check_hot_keys(reader.heavy_hitters(0.2), sketch.header.key_type);
  });
  attempt([&] {
    require_aligned(traits, sketch, other);
    const SketchReader a(sketch, has_signs);
    const SketchReader b(other, has_signs);
    for (const double confidence : kConfidences) check(join_size(a, b, confidence));
    check(!has_signs || std::abs(cosine(a, b).value_or(0)) <= 1, "a cosine is at most 1");
  });
}

void ask(const Traits& /*traits*/, const PeeledKeys& sample, const PeeledKeys& /*other*/,
         const Keys& /*keys*/) {
  ask_key_sample(sample);
  attempt([&] { load<DistinctSample>(store<DistinctSample>(sample.to_distinct_sample())); });
}

void ask(const Traits& /*traits*/, const BottomKeys& sample, const BottomKeys& other,
         const Keys& /*keys*/) {
  ask_key_sample(sample);
  attempt([&] {
    const Overlap shared = overlap(sample, other);
    check(shared.both <= shared.either && shared.rate > 0, "an intersection is within the union");
  });
  attempt(
      [&] { ask_key_sample(load<DistinctSample>(store<DistinctSample>(without(sample, other)))); });
  attempt([&] {
    NetSample net(sample);
    net.add(sample);
    net.take_out(other);
    if (const auto left = net.finish()) load<DistinctSample>(store<DistinctSample>(*left));
  });
}

void ask(const Traits& /*traits*/, const Bitmaps& bitmaps, const Bitmaps& /*other*/,
         const Keys& /*keys*/) {
  ask_distinct(bitmaps);
}

void ask(const Traits& /*traits*/, const Counters& counters, const Counters& /*other*/,
         const Keys& keys) {
  ask_hot_list(counters, keys);
}

void ask(const Traits& /*traits*/, const PointCounts& sample, const PointCounts& /*other*/,
         const Keys& keys) {
  ask_hot_list(sample, keys);
  for (const int power : {2, 40})
    attempt([&] { check(estimate_moment(sample, power) >= 0, "a moment is not negative"); });
}

void ask(const Traits& /*traits*/, const FilterBits& filter, const FilterBits& /*other*/,
         const Keys& keys) {
  ask_distinct(filter);
  for (const std::string& key : keys) filter.might_contain(key);
}

void ask(const Traits& /*traits*/, const BucketWeights& sketch, const BucketWeights& /*other*/,
         const Keys& keys) {
  if (sketch.counts.empty()) return;
  attempt([&] {
    const QuantileReader reader(sketch);
    const TypeView type = sketch.header.key_type.view();
    for (const double fraction : {0.0, 0.3, 1.0}) {
      const std::array parts{reader.quantile(fraction, BucketPart::kLow),
                             reader.quantile(fraction, BucketPart::kMiddle),
                             reader.quantile(fraction, BucketPart::kHigh)};
      for (const String& key : parts) check_key(type, key);
      check(std::is_sorted(parts.begin(), parts.end()), "a quantile is between its bounds");
    }
    check(reader.weight_in(set_of(keys, type.kind())));
    const EntryList middles = reader.middles();
    ask_histograms(middles, type);
    Vector<Bucket> bars = equi_depth(middles, 3);
    reader.widen(bars);
    check_bars(bars, type);
  });
}

void ask(const Traits& /*traits*/, const LpLevels& levels, const LpLevels& /*other*/,
         const Keys& /*keys*/) {
  attempt([&] {
    const Vector<DrawnKey> drawn = draw_keys(levels);
    check(drawn.size() <= levels.header.size, "a sample is within its size");
    for (const DrawnKey& item : drawn) {
      if (item.key) check_key(levels.header.key_type.view(), *item.key);
      check(item.total);
      check(std::isfinite(item.adjusted_weight), "an adjusted weight is finite");
    }
  });
}

void ask(const Traits& /*traits*/, const RecentKeys& sample, const RecentKeys& /*other*/,
         const Keys& /*keys*/) {
  const Marks marks = sample.keys.all_marks();
  std::vector<Time> times{std::numeric_limits<Time>::min(), std::numeric_limits<Time>::max()};
  for (std::size_t i = 0; i < marks.size(); i += 1 + marks.size() / 4)
    times.push_back(marks[i].time);
  for (const Time time : times)
    attempt(
        [&] { ask_key_sample(load<DistinctSample>(store<DistinctSample>(sample.since(time)))); });
}

}  // namespace summaries::fuzz
