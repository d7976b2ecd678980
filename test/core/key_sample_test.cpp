// inverse_sample and distinct_sample: which keys come back, and what they say of the others.
#include <algorithm>
#include <map>

#include "core/inverse/inverse_distribution.h"
#include "core/inverse/inverse_sample.h"
#include "support/property.h"
#include "support/support.h"

namespace summaries::test {
namespace {

std::string seed_option(int seed) { return "seed=" + std::to_string(seed); }

std::int64_t count_of(std::int64_t key) { return 1 + key % 7; }

template <class S>
typename S::Value sample_of(std::int64_t keys, std::uint32_t size, int seed) {
  auto builder = start<S>(size, seed_option(seed), int_type(), 0);
  for (std::int64_t key = 0; key < keys; ++key)
    add(builder, WordKey(key), static_cast<double>(count_of(key)));
  return finish(builder);
}

TEST(Field, InvertsEveryCount) {
  check_property([](std::int64_t value) {
    RC_PRE(value % field::kPrime != 0);
    RC_ASSERT(field::multiply(field::inverse(value), field::from_integer(value)) == 1);
  });
  EXPECT_EQ(field::inverse(field::kPrime), 0);
}

// The experiment of the paper. A key is deleted if it is below `deleted`, modulo 100.
TEST(InverseSample, ReturnsEnoughLiveKeysAfterAnyShareOfDeletions) {
  constexpr std::int64_t kKeys = 5'000'000;
  constexpr std::size_t kBins = 10;
  auto builder = start<InverseSample>(1000, "", int_type(), 0);
  for (std::int64_t key = 0; key < kKeys; ++key)
    add(builder, WordKey(key), static_cast<double>(count_of(key)));
  std::int64_t deleted = 0;
  for (const std::int64_t percent : {1, 10, 50, 80, 99}) {
    for (; deleted < percent; ++deleted) {
      for (std::int64_t key = deleted; key < kKeys; key += 100)
        add(builder, WordKey(key), -static_cast<double>(count_of(key)));
    }
    const PeeledKeys sample = finish(builder);
    EXPECT_GE(sample.items.size(), 1000) << percent << "% deleted";
    std::vector<double> bins(kBins);
    for (const auto& item : sample.items) {
      const std::int64_t key = int_of(item.key.value());
      ASSERT_TRUE(key >= 0 && key < kKeys && key % 100 >= deleted && item.total == count_of(key))
          << key;
      ++bins[key * kBins / kKeys];
    }
    const auto items = static_cast<double>(sample.items.size());
    for (const double count : bins)
      EXPECT_NEAR(count, items / kBins, count_tolerance(items, 1.0 / kBins));
  }
}

// A full cycle of the levels, in steps of 2^(1/8).
TEST(InverseSample, ReturnsAtLeastItsSizeAtEveryLoad) {
  for (const std::uint32_t size : {1, 7, 60, 246, 1028}) {
    for (int step = 0; step < 64; ++step) {
      const auto keys = static_cast<std::int64_t>(8 * size * std::exp2(step % 8 / 8.0));
      ASSERT_GE(sample_of<InverseSample>(keys, size, step).items.size(), size) << keys << " keys";
    }
  }
}

// Two keys block each other if they share a level and three cells. At the largest size that a table
// serves, that and every rarer way must happen in under 1% of seeds.
TEST(InverseSample, ReturnsAllKeysThatFitAtEverySize) {
  for (std::uint32_t size = 1; size <= InverseSample::kTraits.max_size; ++size) {
    const double cells = InverseCells::part_cells_for(size);
    ASSERT_LT(std::pow(size, 2) / 6 / std::pow(cells, 3), 0.01) << size;
    if (size < InverseSample::kTraits.max_size && InverseCells::part_cells_for(size + 1) == cells)
      continue;
    if (size > 70000) continue;
    const int trials = size < 200 ? 2000 : size < 2000 ? 600 : 2;
    int incomplete = 0;
    for (int seed = 0; seed < trials; ++seed) {
      const PeeledKeys sample = sample_of<InverseSample>(size, size, seed);
      ASSERT_EQ(sample.exact(), sample.items.size() == size);
      incomplete += static_cast<int>(!sample.exact());
    }
    EXPECT_LE(incomplete, 0.01 * trials) << "size " << size;
  }
}

TEST(InverseSample, DecodesEvenNegativeAndHugeCounts) {
  const Rows rows{
      {int_key(-1), 0x1p52}, {int_key(0), -2}, {int_key(1), 2}, {int_key(INT64_MAX), -0x1p40}};
  const PeeledKeys sample = build<InverseSample>(rows, 100, 0);
  ASSERT_EQ(sample.items.size(), rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    EXPECT_EQ(Bytes(sample.items[i].key.value()), rows[i].key);
    EXPECT_EQ(sample.weight_of(sample.items[i]), rows[i].weight);
  }
}

TEST(InverseSample, OfAMillionKeysIsStoredInUnder300Kilobytes) {
  EXPECT_LT(store<InverseSample>(sample_of<InverseSample>(1'000'000, 1024, 0)).size(), 300'000);
}

TEST(InverseSample, BecomesTheDistinctSampleOfTheSameRows) {
  for (const std::int64_t keys : {0, 100, 1500, 50000}) {
    EXPECT_EQ(store<DistinctSample>(sample_of<InverseSample>(keys, 1000, 3).to_distinct_sample()),
              store<DistinctSample>(sample_of<DistinctSample>(keys, 1000, 3)));
  }
}

TEST(DistinctSample, KeepsTheSmallestHashesWhateverTheOrder) {
  check_property([] {
    Random random(*rc::gen::arbitrary<std::uint64_t>());
    const auto size = pick<std::uint32_t>(1, 30);
    Rows rows(pick<std::size_t>(0, 500));
    std::map<std::uint64_t, double> totals;
    for (Row& row : rows) {
      row = {int_key(static_cast<std::int64_t>(random.below(200))),
             1.0 + static_cast<double>(random.below(5))};
      totals[KeyHash()(row.key)] += row.weight;
    }
    const BottomKeys sample =
        merge<DistinctSample>(build<DistinctSample>(slice(rows, 0, 2), size, 0),
                              build<DistinctSample>(slice(rows, 1, 2), 2 * size, 0));
    RC_ASSERT(sample.exact() == (totals.size() <= size));
    while (totals.size() > size) totals.erase(std::prev(totals.end()));
    RC_ASSERT(sample.items.size() == totals.size());
    for (const auto& item : sample.items) RC_ASSERT(totals.at(item.hash) == item.total);
  });
}

TEST(DistinctSample, EstimatesOverlapWithoutBias) {
  Moments both;
  Moments jaccard;
  for (int seed = 0; seed < 400; ++seed) {
    const Overlap shared = overlap(sample_of<DistinctSample>(600, 32, seed),
                                   sample_of<DistinctSample>(2000, 64, seed));
    both.add(shared.both / shared.rate - 600);
    jaccard.add(shared.both / shared.either - 0.3);
  }
  EXPECT_NEAR(both.mean(), 0, both.mean_tolerance());
  EXPECT_NEAR(jaccard.mean(), 0, jaccard.mean_tolerance());
}

template <class S>
class KeySamples : public testing::Test {};
using KeySampleTypes = testing::Types<InverseSample, DistinctSample>;
TYPED_TEST_SUITE(KeySamples, KeySampleTypes);

TYPED_TEST(KeySamples, EveryKeyIsAsLikelyToBeDrawn) {
  constexpr int kTrials = 1500;
  constexpr std::int64_t kKeys = 300;
  std::vector<double> drawn(kKeys);
  double all = 0;
  for (int seed = 0; seed < kTrials; ++seed) {
    for (const auto& item : sample_of<TypeParam>(kKeys, 5, seed).items) {
      ++drawn[int_of(item.key.value())];
      ++all;
    }
  }
  for (const double count : drawn)
    EXPECT_NEAR(count, all / kKeys, count_tolerance(kTrials, all / kKeys / kTrials));
}

TYPED_TEST(KeySamples, CountsAreUnbiasedAndBoundsHold) {
  constexpr int kTrials = 200;
  for (const std::uint32_t size : {4, 50}) {
    for (std::int64_t keys = 7; keys < 5000; keys = keys / 7 * 3 / 2 * 7 + 7) {
      Moments errors;
      int counts_held = 0;
      int shares_held = 0;
      for (int seed = 0; seed < kTrials; ++seed) {
        const auto sample = sample_of<TypeParam>(keys, size, seed);
        const auto truth = static_cast<double>(keys);
        const Estimate count = sample.distinct(0.95);
        errors.add(count.value - truth);
        counts_held += static_cast<int>(count.low <= truth && truth <= count.high);

        Vector<double> totals;
        for (const auto& item : sample.items) totals.push_back(sample.weight_of(item));
        const Estimate share =
            InverseDistribution(totals, sample.exact()).share_between(2, 3, 0.95).value();
        shares_held += static_cast<int>(share.low <= 2.0 / 7 && 2.0 / 7 <= share.high);
      }
      EXPECT_NEAR(errors.mean(), 0, errors.mean_tolerance()) << keys << " keys at size " << size;
      EXPECT_GE(std::min(counts_held, shares_held), 0.95 * kTrials)
          << keys << " keys at size " << size;
    }
  }
}

}  // namespace
}  // namespace summaries::test
