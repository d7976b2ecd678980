// Frequency moments from concise and counting samples, against the exact sums.
#include <array>
#include <map>

#include "core/hot/moments.h"
#include "core/hot/point_sample.h"
#include "support/support.h"

namespace summaries::test {
namespace {

// Key k has 1 + 40 / k rows, which are shuffled.
Rows uneven_rows() {
  Rows rows;
  for (int key = 1; key <= 60; ++key) rows.insert(rows.end(), 1 + 40 / key, {int_key(key), 1});
  shuffle(rows, 1);
  return rows;
}

double exact_moment(std::span<const Row> rows, int power) {
  std::map<std::string, double> totals;
  for (const Row& row : rows) totals[row.key] += row.weight;
  double moment = 0;
  for (const auto& [key, total] : totals) moment += std::pow(total, power);
  return moment;
}

// draw(seed) gives a sample of the rows.
template <class Draw>
void expect_unbiased_moments(std::span<const Row> rows, Draw draw) {
  constexpr int kSeeds = 3000;
  std::array<Moments, 3> errors;
  const std::array truths{exact_moment(rows, 2), exact_moment(rows, 3), exact_moment(rows, 4)};
  for (int seed = 0; seed < kSeeds; ++seed) {
    const PointCounts sample = draw(seed);
    ASSERT_FALSE(sample.exact());
    for (int i = 0; i < 3; ++i) errors.at(i).add(estimate_moment(sample, i + 2) / truths.at(i) - 1);
  }
  for (int i = 0; i < 3; ++i)
    EXPECT_NEAR(errors.at(i).mean(), 0, errors.at(i).mean_tolerance()) << "moment " << i + 2;
}

TEST(Moment, OfAConciseSampleHasNoBias) {
  const Rows rows = uneven_rows();
  expect_unbiased_moments(rows, [&](int seed) { return build<ConciseSample>(rows, 32, seed); });
}

TEST(Moment, OfMergedConciseSamplesHasNoBias) {
  const Rows rows = uneven_rows();
  expect_unbiased_moments(rows, [&](int seed) {
    return merge<ConciseSample>(build<ConciseSample>(slice(rows, 0, 2), 32, 3UL * seed),
                                build<ConciseSample>(slice(rows, 1, 2), 48, 3 * seed + 1),
                                3 * seed + 2);
  });
}

TEST(Moment, OfACountingSampleHasNoBias) {
  const Rows rows = uneven_rows();
  expect_unbiased_moments(rows, [&](int seed) { return build<CountingSample>(rows, 12, seed); });
}

TEST(Moment, OfACountingSampleHasNoBiasAfterDeletions) {
  const Rows rows = uneven_rows();
  expect_unbiased_moments(slice(rows, 1, 2), [&](int seed) {
    CountingSample builder(build<CountingSample>(rows, 12, seed), Origin{scramble(~seed), 0});
    for (const Row& row : slice(rows, 0, 2)) builder.remove(row.key, row.weight);
    return finish(builder);
  });
}

// With a fixed threshold, the mean can be summed over every outcome of the coins.
constexpr int kTossedPoints = 9;
constexpr double kTossedThreshold = 3.5;

double moment_of_tally(History history, PointTally points, int power) {
  PointCounts sample;
  sample.threshold = kTossedThreshold;
  sample.history = history;
  sample.keys.push_back({String(int_key(1)), points});
  return estimate_moment(sample, power);
}

TEST(Moment, AveragesToThePowerOverAllTosses) {
  constexpr double kHead = 1 / kTossedThreshold;
  for (int power = 2; power <= 12; ++power) {
    double concise = 0;
    double counting = 0;
    double ways = 1;
    for (int count = 1; count <= kTossedPoints; ++count) {
      const double tails = std::pow(1 - kHead, kTossedPoints - count);
      ways *= (kTossedPoints - count + 1.0) / count;
      concise += ways * std::pow(kHead, count) * tails *
                 moment_of_tally(History::kEveryPoint, {count, 0, 0}, power);
      counting += kHead * tails * moment_of_tally(History::kUntilHead, {1, count - 1, 0}, power);
    }
    EXPECT_NEAR(concise / std::pow(kTossedPoints, power), 1, 1e-12) << power;
    EXPECT_NEAR(counting / std::pow(kTossedPoints, power), 1, 1e-12) << power;
  }
}

}  // namespace
}  // namespace summaries::test
