// frequent_items, concise_sample and counting_sample.
#include <map>

#include "core/hot/coins.h"
#include "core/hot/frequent_items.h"
#include "core/hot/point_sample.h"
#include "core/lists/columns.h"
#include "support/property.h"
#include "support/support.h"

namespace summaries::test {
namespace {

using Truth = std::map<std::string, double>;

Truth truth_of(const Rows& rows) {
  Truth truth;
  for (const Row& row : rows) truth[row.key] += row.weight;
  return truth;
}

// Misra and Gries's counter, from what a user can see.
double counter_at(const Counters& counters, std::size_t index) {
  return counters.estimate(index, std::nullopt).high - counters.error;
}

// Through format version 1, which has only the counters that are above 0.
Counters through_version_1(const Counters& counters) {
  EntryList entries;
  for (std::size_t i = 0; i < counters.size(); ++i) {
    if (counter_at(counters, i) > 0) entries.push(counters.key(i), counter_at(counters, i), 0);
  }
  Writer out = open_envelope({Tag::kFrequentItems, 1});
  write_header(out, counters.header);
  out.real(counters.total);
  out.real(counters.error);
  write_keys(out, entries);
  write_weights(out, entries, &Entry::weight);
  return load<FrequentItems>(seal_envelope(std::move(out)));
}

// Flat or skewed keys, whose weights are multiples of `unit`, and often all the same.
Rows hot_rows(double unit, Random& random) {
  Rows rows(pick<std::size_t>(0, 500));
  const std::uint64_t heaviest = random.below(2) == 0 ? 1 : 1 + random.below(400);
  const std::uint64_t keys = 1 + random.below(200);
  const bool is_flat = random.below(2) == 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto skewed = static_cast<std::uint64_t>(std::pow(keys, random.uniform()));
    rows[i] = {int_key(static_cast<std::int64_t>(is_flat ? i % keys : skewed)),
               static_cast<double>(1 + random.below(heaviest)) * unit};
  }
  return rows;
}

// Splits the rows at random, down to parts that it builds. On the way back it merges them, or adds
// the rows of one to the other, and may resize the result or pass it through version 1.
Counters merge_tree(std::span<const Row> rows, std::uint32_t size, bool with_version_1,
                    Random& random) {
  const auto about_size = [&] { return size + static_cast<std::uint32_t>(random.below(size + 2)); };
  if (rows.size() < 2 || random.below(4) == 0) return build<FrequentItems>(rows, about_size(), 0);
  const auto part = [&](std::span<const Row> some) {
    const Counters counters = merge_tree(some, size, with_version_1, random);
    return with_version_1 && random.below(3) == 0 ? through_version_1(counters) : counters;
  };
  const std::size_t cut = random.below(rows.size());
  FrequentItems builder(part(rows.first(cut)), Origin{});
  if (random.below(4) == 0) {
    for (const Row& row : rows.subspan(cut)) add(builder, row.key, row.weight);
  } else {
    builder.merge(part(rows.subspan(cut)));
  }
  if (random.below(4) == 0) builder.shrink(about_size());
  return finish(builder);
}

// `rounding` is how far a sum of these weights may be from the same sum in another order.
void assert_guarantees(const Counters& counters, const Truth& truth, double rounding) {
  const double size = counters.header.size;
  double counter_sum = 0;
  for (std::size_t i = 0; i < counters.size(); ++i) {
    RC_ASSERT(truth.contains(std::string(counters.key(i))));
    counter_sum += counter_at(counters, i);
  }
  RC_ASSERT(counters.error <= counters.total / (size + 1) + rounding);
  RC_ASSERT(counters.error <= (counters.total - counter_sum) / (size + 1) + rounding);
  RC_ASSERT(counters.exact() == (truth.size() <= counters.header.size));

  const HotList list(counters);
  const double fraction = 1 / size;
  const Vector<HotKey> heavy = list.heavy_hitters(fraction);
  for (const auto& [key, weight] : truth) {
    const Estimate bounds = list.weight_of(key, 0.5);
    RC_ASSERT(bounds.value == bounds.low);
    RC_ASSERT(bounds.low <= weight + rounding && weight <= bounds.high + rounding);
    RC_ASSERT(bounds.high <= bounds.low + counters.error);
    const Bytes wanted = key;
    RC_ASSERT(!is_heavy(weight - rounding, counters.total, fraction) ||
              std::any_of(heavy.begin(), heavy.end(),
                          [&](const HotKey& hot) { return hot.key == wanted; }));
  }
}

void check_merge_trees(double unit, double rounding_per_row, bool with_version_1) {
  check_property([=] {
    Random random(*rc::gen::arbitrary<std::uint64_t>());
    const Rows rows = hot_rows(unit, random);
    const Truth truth = truth_of(rows);
    const Counters counters = merge_tree(rows, pick<std::uint32_t>(1, 20), with_version_1, random);
    assert_guarantees(counters, truth,
                      rounding_per_row * static_cast<double>(rows.size()) * counters.total);
    // Version 1 has lost the keys whose counters fell to 0.
    const std::size_t listed = HotList(counters).top(counters.header.size).size();
    RC_ASSERT(with_version_1 ||
              listed == std::min<std::size_t>(truth.size(), counters.header.size));
  });
}

// Quarters add up without rounding.
TEST(FrequentItems, KeepsItsGuaranteesUnderAnyTreeOfMerges) {
  check_merge_trees(1, 0, false);
  check_merge_trees(0.25, 0, false);
}
TEST(FrequentItems, KeepsThemWithVersion1Values) { check_merge_trees(0.25, 0, true); }
TEST(FrequentItems, KeepsThemWhenSumsAreRounded) { check_merge_trees(0.1, 0x1p-52, false); }

TEST(FrequentItems, ListsAsManyKeysAsItsSizeAfterEveryRow) {
  constexpr std::uint32_t kSize = 5;
  for (const double weight : {1.0, 0.1}) {
    auto builder = start<FrequentItems>(kSize, "", int_type(), 0);
    for (std::uint32_t keys = 1; keys <= 100; ++keys) {
      add(builder, int_key(keys), weight);
      ASSERT_EQ(HotList(finish(builder)).top(kSize).size(), std::min(keys, kSize)) << keys;
    }
  }
}

TEST(FrequentItems, BoundsAKeyByWhatItMissedBeforeItEntered) {
  // At size 2, the eighth key causes a trim by 1. Key 0 never leaves, and key 100 comes after that.
  Rows rows{{int_key(0), 50.1}};
  for (int key = 1; key <= 7; ++key) rows.push_back({int_key(key), 1});
  rows.push_back({int_key(100), 20});
  rows.push_back({int_key(101), 2.3});
  const Counters once = build<FrequentItems>(rows, 2, 0);
  ASSERT_EQ(once.error, 1 + 2.3);
  for (const double copies : {1, 2}) {
    const HotList list(copies == 1 ? once : merge<FrequentItems>(once, once));
    const Estimate stayed = list.weight_of(int_key(0), 0.5);
    EXPECT_EQ(stayed.low, copies * 50.1);
    EXPECT_EQ(stayed.high, stayed.low);
    const Estimate late = list.weight_of(int_key(100), 0.5);
    EXPECT_EQ(late.low, copies * 20);
    EXPECT_DOUBLE_EQ(late.high, copies * 21);
  }
}

TEST(FrequentItems, MergesTwoToTheSameBytesInEitherOrder) {
  check_property([] {
    Random random(*rc::gen::arbitrary<std::uint64_t>());
    const auto size = pick<std::uint32_t>(1, 20);
    const Counters a = build<FrequentItems>(hot_rows(1, random), size, 0);
    const Counters b = build<FrequentItems>(hot_rows(1, random), size, 0);
    RC_ASSERT(Bytes(store<FrequentItems>(merge<FrequentItems>(a, b))) ==
              Bytes(store<FrequentItems>(merge<FrequentItems>(b, a))));
  });
}

TEST(FrequentItems, RefusesStoredBoundsThatCannotBe) {
  const auto fault_with = [](double seen, double missed) {
    Counters counters{{1, int_type()}, 100, 10, {}};
    counters.entries.push(int_key(1), seen, missed);
    return fault_of([&] { load<FrequentItems>(store<FrequentItems>(counters)); });
  };
  EXPECT_EQ(fault_with(6, 4), std::nullopt);
  EXPECT_EQ(fault_with(6, 10), std::nullopt);
  EXPECT_EQ(fault_with(0, 10), Fault::kInvalidBytes) << "nothing was seen";
  EXPECT_EQ(fault_with(6, 11), Fault::kInvalidBytes) << "it missed more than the error";
  EXPECT_EQ(fault_with(20, -0.5), Fault::kInvalidBytes) << "high is below low";
  EXPECT_EQ(fault_with(6, std::nan("")), Fault::kInvalidBytes);
  EXPECT_EQ(fault_with(6, 3), Fault::kInvalidBytes) << "its counter is negative";
  EXPECT_EQ(fault_with(185, 10), Fault::kInvalidBytes) << "the error is too large for the rest";
}

TEST(CountColumn, TakesTheShorterForm) {
  for (const double usual : {1.0, 300.0, 0.5}) {
    for (int others = 0; others <= 40; ++others) {
      EntryList entries;
      Writer varints;
      for (int i = 0; i < 40; ++i) {
        entries.push(int_key(i), i < others ? 7 * i + 2 : usual, 0);
        varints.varint(static_cast<std::uint64_t>(entries[i].weight));
      }
      Writer weights;
      write_weights(weights, entries, &Entry::weight);
      std::size_t shortest = weights.written().size();
      if (usual >= 1 || others == 40) shortest = std::min(shortest, varints.written().size());

      Writer counts;
      write_counts(counts, entries, &Entry::weight);
      EXPECT_EQ(counts.written().size(), 1 + shortest) << others << " beside " << usual;
      Reader in(counts.written());
      read_counts(in, entries, &Entry::known);
      for (const Entry& entry : entries) ASSERT_EQ(entry.known, entry.weight);
    }
  }
}

TEST(Coins, HaveTheMeanAndVarianceOfABinomial) {
  constexpr int kTrials = 4000;
  Random random(1);
  for (const auto& [tosses, chance] :
       std::vector<std::pair<std::int64_t, double>>{{1, 0.3},
                                                    {40, 0.3},
                                                    {100, 0.9},
                                                    {100000, 0.5},
                                                    {std::int64_t{1} << 52, 1e-15},
                                                    {std::int64_t{1} << 52, 1e-13},
                                                    {std::int64_t{1} << 52, 0.4}}) {
    const double mean = static_cast<double>(tosses) * chance;
    Moments errors;
    for (int trial = 0; trial < kTrials; ++trial) {
      errors.add((static_cast<double>(heads_among(random, tosses, chance)) - mean) /
                 std::sqrt(mean * (1 - chance)));
    }
    EXPECT_NEAR(errors.mean(), 0, kSigmas / std::sqrt(kTrials)) << tosses << " at " << chance;
    EXPECT_NEAR(errors.rms(), 1, kSigmas / std::sqrt(kTrials)) << tosses << " at " << chance;
  }
}

// Key i has about 600 / i points, in rows of 1 to 3.
Rows zipf_rows() {
  Rows rows;
  for (int key = 1; key <= 200; ++key) {
    for (int row = 0; row < 300 / key; ++row) rows.push_back({int_key(key), 1.0 + (key + row) % 3});
  }
  shuffle(rows, 1);
  return rows;
}

// Checks a hot, a middling and a rare key over many samples of the rows.
template <class Make>
void expect_unbiased_and_bounded(const Rows& rows, Make make) {
  constexpr int kTrials = 1000;
  Truth truth = truth_of(rows);
  const std::vector<std::string> keys{int_key(1), int_key(2), int_key(10), int_key(40)};
  std::vector<Moments> errors(keys.size());
  std::vector<int> held(keys.size());
  for (int trial = 0; trial < kTrials; ++trial) {
    const HotList list(make(trial));
    for (std::size_t i = 0; i < keys.size(); ++i) {
      const Estimate bounds = list.weight_of(keys[i], 0.9);
      errors[i].add(bounds.value - truth[keys[i]]);
      held[i] += static_cast<int>(bounds.low <= truth[keys[i]] && truth[keys[i]] <= bounds.high);
    }
  }
  for (std::size_t i = 0; i < keys.size(); ++i) {
    EXPECT_NEAR(errors[i].mean(), 0, errors[i].mean_tolerance()) << "key " << int_of(keys[i]);
    EXPECT_GE(held[i], 0.9 * kTrials) << "key " << int_of(keys[i]);
  }
}

template <class S>
PointCounts in_parts(const Rows& rows, std::size_t count, int trial) {
  std::vector<PointCounts> parts;
  for (std::size_t i = 0; i < count; ++i) {
    parts.push_back(
        build<S>(slice(rows, i, count), 30 + 25 * (i % 3), 1000 * std::uint64_t(trial) + i + 1));
  }
  return merge<S>(parts, 1000 * std::uint64_t(trial));
}

template <class S>
class PointSamples : public testing::Test {};
using PointSampleTypes = testing::Types<ConciseSample, CountingSample>;
TYPED_TEST_SUITE(PointSamples, PointSampleTypes);

// Of 60 parts, the larger ones are exact.
TYPED_TEST(PointSamples, AreUnbiasedAndBoundedHoweverTheyAreMerged) {
  const Rows rows = zipf_rows();
  for (const std::size_t parts : {1, 2, 12, 60}) {
    SCOPED_TRACE(parts);
    expect_unbiased_and_bounded(rows,
                                [&](int trial) { return in_parts<TypeParam>(rows, parts, trial); });
  }
}

TYPED_TEST(PointSamples, AreUnbiasedWithHugeWeights) {
  Rows rows;
  for (int key = 1; key <= 60; ++key) rows.push_back({int_key(key), std::floor(1e15 / key)});
  expect_unbiased_and_bounded(rows, [&](int trial) { return build<TypeParam>(rows, 40, trial); });
}

TYPED_TEST(PointSamples, AreExactWhileTheFootprintFits) {
  const Rows rows{{int_key(1), 1}, {int_key(2), 1}, {int_key(2), 1e9}, {int_key(3), 1}};
  EXPECT_TRUE(build<TypeParam>(rows, 4, 1).exact());
  EXPECT_FALSE(build<TypeParam>(rows, 3, 1).exact());
}

TEST(CountingSample, StaysUnbiasedAndBoundedAfterDeletions) {
  const Rows rows = zipf_rows();
  const std::size_t deleted = 2 * rows.size() / 3;
  const Rows rest(rows.begin() + static_cast<std::ptrdiff_t>(deleted), rows.end());
  for (const std::size_t parts : {1, 5}) {
    SCOPED_TRACE(parts);
    expect_unbiased_and_bounded(rest, [&](int trial) {
      CountingSample sample(in_parts<CountingSample>(rows, parts, trial),
                            Origin{scramble(~trial), 0});
      for (std::size_t i = 0; i < deleted; ++i) sample.remove(rows[i].key, rows[i].weight);
      return finish(sample);
    });
  }
}

TEST(CountingSample, MergedWithAnExactOneIsStillOne) {
  const Rows rows = zipf_rows();
  const PointCounts sampled = build<CountingSample>(rows, 30, 1);
  const PointCounts exact = build<CountingSample>(std::span(rows).first(10), 30, 2);
  EXPECT_EQ(merge<CountingSample>(sampled, exact).history, History::kUntilHead);
  EXPECT_EQ(merge<CountingSample>(exact, sampled).history, History::kUntilHead);
  EXPECT_EQ(merge<CountingSample>(sampled, build<CountingSample>(rows, 30, 3)).history,
            History::kMerged);
}

}  // namespace
}  // namespace summaries::test
