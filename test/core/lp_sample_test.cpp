// lp_sample against the true totals of its keys.
#include "core/lp/lp_sample.h"

#include <algorithm>
#include <map>

#include "core/lp/lp_draw.h"
#include "support/support.h"

namespace summaries::test {
namespace {

// The total of each of the keys 0, 1, 2 and so on.
using SignedTotals = std::vector<double>;

// So many keys with each magnitude. Every other key is negative.
SignedTotals totals_with(std::initializer_list<std::pair<int, double>> classes) {
  SignedTotals totals;
  for (const auto& [keys, magnitude] : classes) {
    for (int i = 0; i < keys; ++i)
      totals.push_back(totals.size() % 2 == 0 ? magnitude : -magnitude);
  }
  return totals;
}

// Zipf's law, in steps: each class has four times the keys of the last, with a third of the total.
SignedTotals skewed_totals() {
  return totals_with({{2, 243}, {8, 81}, {32, 27}, {128, 9}, {512, 3}, {2048, 1}});
}

LpLevels lp_of(const SignedTotals& totals, std::uint32_t size, int power, int seed) {
  auto builder = start<LpSample>(
      size, "p=" + std::to_string(power) + ", seed=" + std::to_string(seed), int_type(), 0);
  for (std::size_t key = 0; key < totals.size(); ++key)
    add(builder, WordKey(static_cast<std::int64_t>(key)), totals[key]);
  return builder.finish(Form::kStored);
}

std::size_t index_of(const DrawnKey& drawn) {
  return static_cast<std::size_t>(int_of(drawn.key.value()));
}

// Draws one key for each seed, and compares the shares of some classes of keys with their shares of
// |total|^p. Returns the total variation, less the most that sampling noise can explain: its mean
// is at most half the sum of the shares' deviations, and by McDiarmid's inequality it is
// sqrt(7 / seeds) above that less than once in a million.
template <class ClassOf>
double variation_beyond_noise(const SignedTotals& totals, int power, int seeds, ClassOf class_of) {
  std::map<double, double> expected;
  std::map<double, double> found;
  double mass = 0;
  for (const double total : totals) mass += std::pow(std::abs(total), power);
  for (std::size_t key = 0; key < totals.size(); ++key)
    expected[class_of(key)] += std::pow(std::abs(totals[key]), power) / mass;
  for (int seed = 0; seed < seeds; ++seed)
    found[class_of(index_of(draw_keys(lp_of(totals, 1, power, seed)).at(0)))] += 1.0 / seeds;

  double variation = 0;
  double noise = std::sqrt(7.0 / seeds);
  for (const auto& [group, share] : expected) {
    variation += std::abs(found[group] - share) / 2;
    noise += std::sqrt(share * (1 - share) / seeds) / 2;
  }
  testing::Test::RecordProperty(
      "variation of " + std::to_string(totals.size()) + " keys at p=" + std::to_string(power),
      std::to_string(variation));
  return variation - noise;
}

TEST(LpSample, OneOfAFewKeysIsDrawnInProportion) {
  const auto itself = [](std::size_t key) { return static_cast<double>(key); };
  for (const int power : {1, 2}) {
    for (const SignedTotals& totals :
         {totals_with({{12, 5}}), totals_with({{1, 9}, {3, 4}, {8, 1}})}) {
      EXPECT_LE(variation_beyond_noise(totals, power, 12'000, itself), 0) << "p=" << power;
    }
  }
}

TEST(LpSample, OneOfACrowdIsDrawnInProportion) {
  // A search takes milliseconds, so a run that can tell 0.03 from noise needs LONG=yes.
  const int seeds = std::getenv("LONG") != nullptr ? 20'000 : 250;
  for (const int power : {1, 2}) {
    for (const SignedTotals& totals : {totals_with({{1000, 3}, {1000, 4}}), skewed_totals()}) {
      const auto total = [&](std::size_t key) { return totals[key]; };
      EXPECT_LE(variation_beyond_noise(totals, power, seeds, total), 0) << "p=" << power;
    }
  }
}

TEST(LpSample, AdjustedWeightsEstimateASubsetWithoutBias) {
  const SignedTotals totals = skewed_totals();
  for (const int power : {1, 2}) {
    double truth = 0;
    for (std::size_t key = 0; key < totals.size(); key += 3)
      truth += std::pow(std::abs(totals[key]), power);
    Moments errors;
    for (int seed = 0; seed < 100; ++seed) {
      double estimate = 0;
      for (const DrawnKey& drawn : draw_keys(lp_of(totals, 16, power, seed))) {
        if (index_of(drawn) % 3 == 0) estimate += drawn.adjusted_weight;
      }
      errors.add(estimate / truth - 1);
    }
    EXPECT_NEAR(errors.mean(), 0, errors.mean_tolerance()) << "p=" << power;
    // A priority sample of k keys has a deviation of at most 1 / sqrt(k - 1) of the whole mass.
    // This subset has over a third of that.
    EXPECT_LE(errors.rms(), 3 / std::sqrt(15.0)) << "p=" << power;
  }
}

TEST(LpSample, TheBoundsOfTotalsHold) {
  const SignedTotals totals = skewed_totals();
  double inexact = 0;
  double misses = 0;
  for (int seed = 0; seed < 60; ++seed) {
    for (const DrawnKey& drawn : draw_keys(lp_of(totals, 16, 2, seed))) {
      const double truth = totals.at(index_of(drawn));
      if (drawn.total.low < drawn.total.high) ++inexact;
      if (truth < drawn.total.low || truth > drawn.total.high) ++misses;
    }
  }
  EXPECT_GT(inexact, 0);
  EXPECT_LE(misses, 0.05 * inexact + count_tolerance(inexact, 0.05));
}

TEST(LpSample, ADifferenceNamesTenChangesAmongAMillionKeys) {
  constexpr std::uint32_t kSize = LpSample::kTraits.default_size;
  auto yesterday = start<LpSample>(kSize, "", int_type(), 0);
  auto today = start<LpSample>(kSize, "", int_type(), 0);
  std::map<std::int64_t, double> changes;
  Random random(1);
  for (std::int64_t key = 0; key < 1'000'000; ++key) {
    const auto total = static_cast<double>(5000 + random.below(1000));
    double change = static_cast<double>(random.below(11)) - 5;
    if (key % 100'000 == 7) change = changes[key] = changes.size() % 2 == 0 ? 3000 : -4000;
    add(yesterday, WordKey(key), total);
    add(today, WordKey(key), total + change);
  }
  EXPECT_LT(store<LpSample>(today.finish(Form::kStored)).size(), 1'000'000U);
  today.add_multiple(finish(yesterday), -1);

  const Vector<DrawnKey> drawn = draw_keys(finish(today));
  ASSERT_EQ(drawn.size(), kSize);
  for (const DrawnKey& key : std::span(drawn).first(10)) {
    const double change = changes[int_of(key.key.value())];
    EXPECT_NEAR(key.total.value, change, 0.1 * std::abs(change));
  }
}

TEST(LpSample, AFewKeysAreExactAndSmall) {
  const SignedTotals totals = totals_with({{32, 1000}});
  const LpLevels levels = lp_of(totals, 32, 2, 0);
  EXPECT_LT(store<LpSample>(levels).size(), 512U);
  const Vector<DrawnKey> drawn = draw_keys(levels);
  ASSERT_EQ(drawn.size(), totals.size());
  for (const DrawnKey& key : drawn) {
    EXPECT_EQ(key.total.value, totals.at(index_of(key)));
    EXPECT_EQ(key.adjusted_weight, 1e6);
  }
}

}  // namespace
}  // namespace summaries::test
