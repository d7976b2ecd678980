// Rows taken out of a distinct_sample: which keys stay, and what they say of the others.
#include "core/distinct/backing_sample.h"

#include <algorithm>
#include <map>

#include "support/support.h"

namespace summaries::test {
namespace {

using LiveTotals = std::map<std::int64_t, double>;

BottomKeys backing_of(const LiveTotals& totals, std::uint32_t size, int seed = 0) {
  auto builder = start<DistinctSample>(size, "seed=" + std::to_string(seed), int_type(), 0);
  for (const auto& [key, total] : totals) add(builder, WordKey(key), total);
  return builder.finish(Form::kStored);
}

// The rows with ids from `first` up to but not including `last`.
BottomKeys backing_of_ids(std::int64_t first, std::int64_t last, std::uint32_t size, int seed) {
  LiveTotals ids;
  for (std::int64_t id = first; id < last; ++id) ids[id] = 1;
  return backing_of(ids, size, seed);
}

BottomKeys stored_without(const BottomKeys& all, const BottomKeys& gone) {
  return load<DistinctSample>(store<DistinctSample>(without(all, gone)), Form::kStored);
}

LiveTotals totals_in(const BottomKeys& sample) {
  LiveTotals totals;
  for (const auto& item : sample.items) totals[int_of(item.key.value())] = item.total;
  return totals;
}

// The definition: each live key whose hash is within the sample's threshold.
LiveTotals due_in(const BottomKeys& sample, LiveTotals live) {
  std::erase_if(live, [&](const auto& entry) {
    return sample.hash(int_key(entry.first)) > sample.last_hash;
  });
  return live;
}

// Random batches of rows come and go. A weight is a whole number of units.
class Churn {
 public:
  Churn(std::uint64_t seed, double unit, std::uint64_t most_units)
      : random_(seed), unit_(unit), most_units_(most_units) {}

  LiveTotals insert() {
    LiveTotals batch;
    for (std::uint64_t left = random_.below(60); left > 0; --left) {
      const auto units = static_cast<double>(1 + random_.below(random_.below(2) ? most_units_ : 3));
      rows_.emplace_back(random_.below(150), units * unit_);
      batch[rows_.back().first] += rows_.back().second;
    }
    return batch;
  }

  LiveTotals remove() {
    LiveTotals batch;
    shuffle(rows_, random_.below(1000));
    for (std::uint64_t left = random_.below(rows_.size() + 1); left > 0; --left) {
      batch[rows_.back().first] += rows_.back().second;
      rows_.pop_back();
    }
    return batch;
  }

  bool next_is_insert() { return random_.below(4) > 0; }

  LiveTotals live() const {
    LiveTotals totals;
    for (const auto& [key, weight] : rows_) totals[key] += weight;
    return totals;
  }

 private:
  Random random_;
  double unit_;
  std::uint64_t most_units_;
  std::vector<std::pair<std::int64_t, double>> rows_;
};

// Calls check(sample, live totals) after each step.
template <class Check>
void churn_samples(double unit, std::uint64_t most_units, Check check) {
  for (int seed = 0; seed < 60; ++seed) {
    const std::uint32_t size = 1U << (seed % 9);
    Churn churn(seed, unit, most_units);
    BottomKeys sample = backing_of({}, size, seed);
    for (int step = 0; step < 40 && !testing::Test::HasFailure(); ++step) {
      sample = churn.next_is_insert()
                   ? merge<DistinctSample>(sample, backing_of(churn.insert(), size, seed))
                   : stored_without(sample, backing_of(churn.remove(), size, seed));
      check(sample, churn.live());
    }
  }
}

TEST(BackingSample, HoldsJustTheLiveKeysWithinItsThreshold) {
  churn_samples(1, 1000, [](const BottomKeys& sample, const LiveTotals& live) {
    EXPECT_EQ(totals_in(sample), due_in(sample, live));
  });
}

// Prices from a cent to a million.
TEST(BackingSample, NeitherKeepsNorLosesAKeyThroughRounding) {
  churn_samples(0.01, 100'000'000, [](const BottomKeys& sample, const LiveTotals& live) {
    const auto in_cents = [](LiveTotals totals) {
      for (auto& [key, total] : totals) total = std::round(100 * total);
      return totals;
    };
    EXPECT_EQ(in_cents(totals_in(sample)), in_cents(due_in(sample, live)));
  });
}

TEST(BackingSample, KeepsARemainderOfOneFromTheLargestWholeTotal) {
  const BottomKeys left =
      stored_without(backing_of({{7, 0x1p53 - 1}}, 4), backing_of({{7, 0x1p53 - 2}}, 4));
  EXPECT_EQ(store<DistinctSample>(left), store<DistinctSample>(backing_of({{7, 1}}, 4)));
}

TEST(BackingSample, RefusesAPeakThatIsNoWeight) {
  BottomKeys sample = without(backing_of({{7, 0.3}}, 4), backing_of({{7, 0.1}}, 4));
  for (const double peak : {-1.0, std::nan(""), HUGE_VAL}) {
    sample.total_peak = peak;
    EXPECT_EQ(fault_of([&] { load<DistinctSample>(store<DistinctSample>(sample), Form::kStored); }),
              Fault::kInvalidBytes);
  }
}

// Of the ids 0 to 399 the first 300 go, and then 100 more come. That leaves about half a sample.
constexpr int kBackingSeeds = 3000;
constexpr std::uint32_t kBackingSize = 32;

const std::vector<BottomKeys>& shrunken_samples() {
  static const std::vector<BottomKeys> samples = [] {
    std::vector<BottomKeys> made;
    for (int seed = 0; seed < kBackingSeeds; ++seed) {
      const auto ids = [&](int first, int last) {
        return backing_of_ids(first, last, kBackingSize, seed);
      };
      made.push_back(merge<DistinctSample>(without(ids(0, 400), ids(0, 300)), ids(400, 500)));
    }
    return made;
  }();
  return samples;
}

// An old row is among the 32 first of 400 hashes. A new one is below the 33rd, whose mean is
// 33/401.
TEST(BackingSample, HoldsEachLiveRowWithTheSameChance) {
  std::map<std::int64_t, double> times_held;
  for (const BottomKeys& sample : shrunken_samples()) {
    for (const auto& [id, total] : totals_in(sample)) ++times_held[id];
  }
  for (std::int64_t id = 0; id < 500; ++id) {
    const double chance = id < 300 ? 0 : id < 400 ? 32.0 / 400 : 33.0 / 401;
    EXPECT_NEAR(times_held[id], kBackingSeeds * chance,
                id < 300 ? 0 : count_tolerance(kBackingSeeds, chance))
        << id;
  }
}

// Each shrunken sample alone, and in a union with a full one of 300 rows more.
template <class Check>
void check_shrunken_counts(Check check) {
  std::vector<BottomKeys> unions;
  unions.reserve(kBackingSeeds);
  for (int seed = 0; seed < kBackingSeeds; ++seed) {
    unions.push_back(merge<DistinctSample>(shrunken_samples()[seed],
                                           backing_of_ids(500, 800, kBackingSize, seed)));
  }
  check(shrunken_samples(), 200);
  check(unions, 500);
}

TEST(BackingSample, CountsTheLiveKeysWithoutBias) {
  check_shrunken_counts([](const std::vector<BottomKeys>& samples, double truth) {
    Moments errors;
    for (const BottomKeys& sample : samples) errors.add(sample.distinct({}).value - truth);
    EXPECT_NEAR(errors.mean(), 0, errors.mean_tolerance()) << truth;
  });
}

TEST(BackingSample, HasBoundsThatMeetTheirConfidence) {
  check_shrunken_counts([](const std::vector<BottomKeys>& samples, double truth) {
    const auto misses =
        std::count_if(samples.begin(), samples.end(), [&](const BottomKeys& sample) {
          const Estimate count = sample.distinct(0.9);
          return truth < count.low || truth > count.high;
        });
    EXPECT_LE(misses, 0.1 * kBackingSeeds + count_tolerance(kBackingSeeds, 0.1)) << truth;
  });
}

TEST(NetSample, HoldsJustTheLiveKeysWithinItsThresholdInAnyOrder) {
  int netted = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const std::uint32_t size = 1U << (seed % 8);
    Churn churn(seed, 1, 1000);
    std::vector<std::pair<bool, LiveTotals>> batches;
    while (batches.size() < 12) {
      const bool came = churn.next_is_insert();
      batches.emplace_back(came, came ? churn.insert() : churn.remove());
    }
    shuffle(batches, seed);
    NetSample net(backing_of({}, size, seed));
    for (const auto& [came, batch] : batches)
      (net.*(came ? &NetSample::add : &NetSample::take_out))(backing_of(batch, size, seed));
    if (const std::optional<BottomKeys> sample = net.finish()) {
      ASSERT_EQ(totals_in(*sample), due_in(*sample, churn.live())) << seed;
      ++netted;
    }
  }
  EXPECT_GT(netted, 150);
}

TEST(NetSample, GivesUpJustBelowHalfItsSize) {
  const BottomKeys all = backing_of_ids(0, 1000, 16, 0);
  NetSample net(all);
  net.add(all);
  int left = 16;
  for (const auto& [id, total] : totals_in(all)) {
    net.take_out(backing_of({{id, total}}, 16));
    EXPECT_EQ(net.finish().has_value(), --left >= 8) << left;
  }
}

TEST(NetSample, GivesUpOnSamplesThatWereBuiltOtherwise) {
  const BottomKeys first = backing_of_ids(0, 5, 16, 0);
  for (const BottomKeys& other : {backing_of_ids(0, 5, 16, 1), backing_of_ids(0, 5, 32, 0)}) {
    NetSample net(first);
    net.add(first);
    net.take_out(other);
    EXPECT_FALSE(net.finish().has_value());
  }
}

TEST(NetSample, OfInsertsAloneIsTheSampleOfAllRows) {
  NetSample net(backing_of({}, 16));
  for (int first = 0; first < 5000; first += 10) net.add(backing_of_ids(first, first + 10, 16, 0));
  EXPECT_EQ(store<DistinctSample>(net.finish().value()),
            store<DistinctSample>(backing_of_ids(0, 5000, 16, 0)));
}

}  // namespace
}  // namespace summaries::test
