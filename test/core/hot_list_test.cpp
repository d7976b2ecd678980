// frequent_items, concise_sample and counting_sample.
#include <map>

#include "core/hot/coins.h"
#include "core/hot/frequent_items.h"
#include "core/hot/point_sample.h"
#include "property.h"
#include "support.h"

namespace summaries::test {
namespace {

// Splits the rows at random, down to parts that it builds, and merges them on the way back.
Counters merge_tree(std::span<const Row> rows, std::uint32_t size, Random& random) {
  if (rows.size() < 2 || random.below(4) == 0) {
    return build<FrequentItems>(rows, size + static_cast<std::uint32_t>(random.below(3)), 0);
  }
  const std::size_t cut = random.below(rows.size());
  return merge<FrequentItems>(merge_tree(rows.first(cut), size, random),
                              merge_tree(rows.subspan(cut), size, random));
}

TEST(FrequentItems, KeepsItsGuaranteeUnderAnyTreeOfMerges) {
  check_property(
      [] {
        Random random(*rc::gen::arbitrary<std::uint64_t>());
        Rows rows(pick<std::size_t>(0, 500));
        std::map<std::string, double> truth;
        const auto heaviest = pick<std::uint64_t>(1, 40);
        for (Row& row : rows) {
          // Quarters add up without rounding.
          row = {int_key(static_cast<std::int64_t>(std::pow(100, random.uniform()))),
                 static_cast<double>(1 + random.below(heaviest)) / 4};
          truth[row.key] += row.weight;
        }
        const Counters counters = merge_tree(rows, pick<std::uint32_t>(1, 20), random);
        const double size = counters.header.size;
        RC_ASSERT(counters.error <= (counters.total - counters.entries.total()) / (size + 1));

        const HotList list(counters);
        const double fraction = std::min(1.000001 / size, 1.0);
        const Vector<HotKey> heavy = list.heavy_hitters(fraction);
        for (const auto& [key, weight] : truth) {
          const Estimate bounds = list.weight_of(key, 0.5);
          RC_ASSERT(bounds.low <= weight && weight <= bounds.high &&
                    bounds.high - bounds.low == counters.error);
          const Bytes wanted = key;
          RC_ASSERT(weight <= fraction * counters.total ||
                    std::any_of(heavy.begin(), heavy.end(),
                                [&](const HotKey& hot) { return hot.key == wanted; }));
        }
      },
      300);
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
  std::map<std::string, double> truth;
  for (const Row& row : rows) truth[row.key] += row.weight;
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
