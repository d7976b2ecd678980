// What holds for every construction of a sample: the VarOpt properties, and honest bounds.
#include <algorithm>
#include <map>

#include "core/ranges/quantile.h"
#include "core/ranges/selection.h"
#include "core/structure/threshold.h"
#include "support/constructions.h"

namespace summaries::test {
namespace {

class Sampling : public testing::TestWithParam<Construction> {
 protected:
  static Sample make(const Rows& rows, std::uint32_t size, std::uint64_t trial,
                     const KeyType& type = int_type()) {
    return GetParam().make(rows, size, trial, type);
  }
};

double total_of(const Rows& rows) {
  double total = 0;
  for (const Row& row : rows) total += row.weight;
  return total;
}

double weight_between(const Rows& rows, std::int64_t low, std::int64_t high) {
  double sum = 0;
  for (const Row& row : rows)
    sum += int_of(row.key) >= low && int_of(row.key) <= high ? row.weight : 0;
  return sum;
}

Selection between(const SampleIndex& index, std::int64_t low, std::int64_t high) {
  KeySet set;
  set.add_interval(Kind::kInteger, Cut::before(int_key(low)), Cut::after(int_key(high)));
  Selection selection(index);
  selection.narrow(0, set);
  return selection;
}

// 2,400 rows at size 12 pass through two levels, the gate and the guide, also when cut in three.
TEST_P(Sampling, IncludesEachKeyWithItsProbability) {
  constexpr std::uint32_t kSize = 12;
  constexpr int kTrials = 2000;
  const Rows rows = skewed_rows(2400, 1);
  const double threshold = true_threshold(rows, kSize);
  std::vector<double> included(rows.size());
  for (int trial = 0; trial < kTrials; ++trial) {
    const Sample sample = make(rows, kSize, trial);
    ASSERT_EQ(sample.entries.size(), kSize);
    ASSERT_NEAR(sample.threshold, threshold, 1e-9 * threshold);
    for (const Entry& entry : sample.entries) ++included[int_of(sample.entries.key(entry))];
  }

  // Each key, and then the keys in pools by arrival and by weight, which shows a much smaller bias.
  std::map<int, std::pair<double, double>> pools;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const double chance = std::min(1.0, rows[i].weight / threshold);
    const double count = included[int_of(rows[i].key)];
    ASSERT_NEAR(count, kTrials * chance, chance == 1 ? 0 : count_tolerance(kTrials, chance))
        << "row " << i;
    for (const int pool : {static_cast<int>(i / 100), -1 - std::ilogb(rows[i].weight + 1)}) {
      pools[pool].first += count;
      pools[pool].second += kTrials * chance;
    }
  }
  for (const auto& [pool, counts] : pools) {
    EXPECT_NEAR(counts.first, counts.second, kSigmas * std::sqrt(counts.second)) << "pool " << pool;
  }
}

TEST_P(Sampling, IsUnbiasedAndKeepsTheTotalWhenKeysRepeat) {
  Rows rows = skewed_rows(4000, 2);
  Random random(2);
  for (Row& row : rows)
    row.key = int_key(static_cast<std::int64_t>(std::pow(3000, random.uniform())));
  const std::vector<std::pair<int, int>> ranges{{1, 1}, {2, 9}, {100, 110}, {500, 3000}};
  std::vector<Moments> errors(ranges.size());
  std::vector<double> truths;
  truths.reserve(ranges.size());
  for (const auto& [low, high] : ranges) truths.push_back(weight_between(rows, low, high));
  const double total = total_of(rows);

  for (int trial = 0; trial < 600; ++trial) {
    const SampleIndex index(make(rows, 16, trial));
    ASSERT_NEAR(index.sample().total, total, 1e-12 * total);
    ASSERT_NEAR(index.sample().entries.total(), total, 1e-12 * total);
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      errors[i].add(between(index, ranges[i].first, ranges[i].second).weight() - truths[i]);
    }
  }
  for (const Moments& error : errors)
    EXPECT_NEAR(error.mean(), 0, error.mean_tolerance() + 1e-12 * total);
}

TEST_P(Sampling, IsExactWhileTheInputFitsAndFullAfterThat) {
  constexpr std::uint32_t kSize = 20;
  const Rows all = skewed_rows(600, 3);
  for (std::size_t count = 0; count <= all.size(); ++count) {
    const Rows rows(all.begin(), all.begin() + static_cast<std::ptrdiff_t>(count));
    const SampleIndex index(make(rows, kSize, count));
    ASSERT_EQ(index.size(), std::min<std::size_t>(count, kSize));
    ASSERT_EQ(index.sample().exact(), count <= kSize);
    if (count > kSize) continue;
    const Estimate bounds = between(index, 100, 400).bounds(0.95);
    ASSERT_NEAR(bounds.value, weight_between(rows, 100, 400), 1e-12 * total_of(rows));
    ASSERT_EQ(bounds.low, bounds.high);
  }
}

TEST_P(Sampling, KeepsItsSizeWithAwkwardWeights) {
  const std::vector<std::function<double(int)>> patterns{
      [](int) { return 0.1; },
      [](int) { return 1e300; },
      [](int) { return 1e-300; },
      [](int i) { return i % 500 == 0 ? 1e300 : 1e-300; },
      [](int i) { return i < 8 ? 1e300 : 1; },  // as many giants as places
      [](int i) { return i == 0 ? 0x1p53 : 1; },
      [](int i) { return std::pow(1.02, i); },
      [](int i) { return std::pow(1.02, -i); },
  };
  for (std::size_t pattern = 0; pattern < patterns.size(); ++pattern) {
    Rows rows;
    for (int i = 0; i < 20000; ++i) rows.push_back({int_key(i), patterns[pattern](i)});
    const Sample sample = make(rows, 8, pattern);
    EXPECT_EQ(sample.entries.size(), 8) << "pattern " << pattern;
    EXPECT_NEAR(sample.entries.total() / total_of(rows), 1, 1e-9) << "pattern " << pattern;
  }
}

TEST_P(Sampling, BoundsHoldAsOftenAsPromised) {
  constexpr int kTrials = 150;
  const Rows rows = skewed_rows(6000, 4);
  Random random(4);
  for (const std::uint32_t size : {1, 3, 40}) {
    for (const double confidence : {0.5, 0.95}) {
      int held = 0;
      for (int trial = 0; trial < kTrials; ++trial) {
        const auto low = static_cast<std::int64_t>(random.below(rows.size()));
        const auto high = low + static_cast<std::int64_t>(std::pow(6000, random.uniform()));
        const SampleIndex index(make(rows, size, random.next() >> 16));
        const Estimate bounds = between(index, low, high).bounds(confidence);
        const double truth = weight_between(rows, low, high);
        ASSERT_TRUE(bounds.low <= bounds.value && bounds.value <= bounds.high);
        held += static_cast<int>(bounds.low <= truth * (1 + 1e-12) &&
                                 truth * (1 - 1e-12) <= bounds.high);
      }
      EXPECT_GE(held, confidence * kTrials) << "size " << size;
    }
  }
}

// One reduction errs by at most τ / 2 in deviation at each end of an interval. An oblivious sample
// has a variance of size × p(1 - p), which is size / 6 on average.
TEST_P(Sampling, IntervalsAreAsAccurateAsTheMethodAllows) {
  constexpr std::uint32_t kSize = 256;
  constexpr int kRows = 100000;
  Rows rows;
  for (int i = 0; i < kRows; ++i) rows.push_back({int_key(i)});
  Random random(5);
  for (const bool sorted : {true, false}) {
    if (!sorted) shuffle(rows, 5);
    Moments errors;
    Moments widths;
    for (int trial = 0; trial < 12; ++trial) {
      const SampleIndex index(make(rows, kSize, trial));
      for (int query = 0; query < 200; ++query) {
        const auto [low, high] = std::minmax({random.below(kRows), random.below(kRows)});
        const Estimate bounds =
            between(index, static_cast<int>(low), static_cast<int>(high)).bounds(0.95);
        errors.add((bounds.value - static_cast<double>(high - low + 1)) / index.sample().threshold);
        widths.add((bounds.high - bounds.low) / index.sample().threshold);
      }
    }
    const bool oblivious = GetParam().accuracy == Construction::kOblivious;
    EXPECT_LT(errors.rms(), oblivious ? 1.5 * std::sqrt(kSize / 6.0) : 0.85);
    if (GetParam().accuracy == Construction::kFresh) {
      EXPECT_LT(widths.mean(), 8);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(All, Sampling, testing::ValuesIn(constructions()),
                         [](const auto& test) { return test.param.name; });

template <class S>
class Chain : public testing::Test {};
using Samples = testing::Types<VarOptSample, RangeSample>;
TYPED_TEST_SUITE(Chain, Samples);

TYPED_TEST(Chain, BoundsHoldAfterAThousandMerges) {
  constexpr int kTrials = 20;
  constexpr int kQueries = 20;
  const Rows rows = skewed_rows(20000, 6);
  Random random(6);
  int held = 0;
  for (int trial = 0; trial < kTrials; ++trial) {
    Sample chain = build<TypeParam>({}, 64, 0);
    for (std::size_t part = 0; part < 1000; ++part) {
      chain =
          merge<TypeParam>(chain, build<TypeParam>(slice(rows, part, 1000), 64, 0), random.next());
    }
    const SampleIndex index(chain);
    for (int query = 0; query < kQueries; ++query) {
      const auto [low, high] = std::minmax(
          {static_cast<int>(random.below(20000)), static_cast<int>(random.below(20000))});
      const Estimate bounds = between(index, low, high).bounds(0.95);
      const double truth = weight_between(rows, low, high);
      held += static_cast<int>(bounds.low <= truth && truth <= bounds.high);
    }
  }
  EXPECT_GE(held, 0.95 * kTrials * kQueries);
}

TYPED_TEST(Chain, OneSeedOverDifferentRowsMakesDifferentChoices) {
  std::vector<int> picks(100);
  for (int shift = 0; shift < 2000; ++shift) {
    Rows rows;
    for (int i = 0; i < 100; ++i) rows.push_back({int_key(100 * shift + i)});
    ++picks[int_of(build<TypeParam>(rows, 1, 0, "seed=1").entries.key(0)) % 100];
  }
  for (const int count : picks) EXPECT_NEAR(count, 20, count_tolerance(2000, 0.01));
}

TYPED_TEST(Chain, BatchesGiveTheSameBytesHoweverTheyAreCut) {
  Rows rows = skewed_rows(30000, 11);
  for (std::size_t i = 0; i < rows.size(); i += 7) rows[i] = {int_key(1), i % 2 == 0 ? 0 : 1.5};
  std::vector<Bytes> keys;
  std::vector<double> weights;
  for (const Row& row : rows) {
    keys.emplace_back(row.key);
    weights.push_back(row.weight);
  }
  const String expected = store<TypeParam>(build<TypeParam>(rows, 20, 1, "seed=1"));
  for (const std::size_t length : {1, 3, 200, 30000}) {
    auto builder = start<TypeParam>(20, "seed=1", int_type(), 1);
    for (std::size_t at = 0; at < rows.size(); at += length)
      add_rows(builder, {{&keys[at], length}, {&weights[at], length}});
    EXPECT_EQ(store<TypeParam>(finish(builder)), expected) << length;
  }
}

TEST(Threshold, AgreesWithBisection) {
  Random random(12);
  for (int trial = 0; trial < 300; ++trial) {
    Rows rows(2 + random.below(500));
    std::vector<double> weights;
    for (Row& row : rows) {
      row.weight = std::floor(std::pow(random.uniform() + 1e-3, -(trial % 5)) + 1);
      weights.push_back(row.weight);
    }
    const std::size_t size = 1 + random.below(rows.size() - 1);
    const double expected = true_threshold(rows, size);
    ASSERT_NEAR(find_threshold(weights, size), expected, 1e-9 * expected) << "trial " << trial;
  }
}

TEST(RangeSample, Of512KeysAnswersEveryQuantileOfTenMillionWithinSevenThousandths) {
  constexpr std::int64_t kValues = 10'000'000;
  for (const std::int64_t stride : {1, 6'180'339}) {  // sorted, and scattered
    auto builder = start<RangeSample>(512, "", int_type(), stride);
    for (std::int64_t i = 0; i < kValues; ++i) add(builder, WordKey(i * stride % kValues));
    const Sample sample = finish(builder);
    for (int step = 0; step <= 5000; ++step) {
      const auto rank = static_cast<double>(
          int_of(sample.entries.key(quantile_entry(sample, step / 5000.0).value())));
      ASSERT_NEAR(rank / kValues, step / 5000.0, 0.007);
    }
  }
}

TEST(RangeSample, FewKeysStayExactHoweverManyRows) {
  auto builder = start<RangeSample>(64, "", int_type(), 1);
  for (int i = 0; i < 640000; ++i) add(builder, int_key(i % 64));
  const Sample sample = finish(builder);
  EXPECT_TRUE(sample.exact());
  for (const Entry& entry : sample.entries) EXPECT_EQ(entry.weight, 10000);
}

// The gate must not thin by the rows' threshold, which here is hundreds of times the keys'.
TEST(RangeSample, AFewHotKeysDoNotBlurTheOthers) {
  Rows rows;
  for (int i = 0; i < 400000; ++i) rows.push_back({int_key(i % 20 == 0 ? i : -1 - i % 3)});
  shuffle(rows, 7);
  Moments errors;
  for (int trial = 0; trial < 8; ++trial) {
    const SampleIndex index(build<RangeSample>(rows, 128, trial));
    for (int high = 0; high < 400000; high += 4020) {
      errors.add((between(index, 0, high).weight() - (high / 20.0 + 1)) / index.sample().threshold);
    }
  }
  EXPECT_LT(errors.rms(), 0.85);
}

TEST(RangeSample, AGuideOfOtherRowsCostsOnlyAccuracy) {
  const Rows rows = skewed_rows(3000, 8);
  const double truth = weight_between(rows, 1000, 1999);
  for (const double scale : {1e-4, 1e4}) {
    Rows others = skewed_rows(1500, 9);
    for (Row& row : others) row.weight *= scale;
    Moments errors;
    int held = 0;
    for (int trial = 0; trial < 400; ++trial) {
      const SampleIndex index(two_passes(others, rows, 16, trial, int_type()));
      const Estimate bounds = between(index, 1000, 1999).bounds(0.95);
      errors.add(bounds.value - truth);
      held += static_cast<int>(bounds.low <= truth && truth <= bounds.high);
    }
    EXPECT_NEAR(errors.mean(), 0, errors.mean_tolerance());
    EXPECT_GE(held, 0.95 * 400);
  }
}

TEST(RangeSample, ReportsTrueWeightsOnlyWhenItKnowsThem) {
  const Rows rows = skewed_rows(1000, 10);
  const Sample whole = build<RangeSample>(rows, 10, 1, "mode=memory");
  ASSERT_TRUE(whole.true_weights);
  for (const Entry& entry : whole.entries) {
    const std::int64_t key = int_of(whole.entries.key(entry));
    EXPECT_EQ(entry.known, weight_between(rows, key, key));
  }
  EXPECT_TRUE(merge<RangeSample>(build<RangeSample>({}, 5, 2), whole).true_weights);
  EXPECT_FALSE(
      merge<RangeSample>(build<RangeSample>(slice(rows, 0, 500), 10, 2), whole).true_weights);
  EXPECT_FALSE(build<RangeSample>(rows, 10, 1).true_weights);
}

}  // namespace
}  // namespace summaries::test
