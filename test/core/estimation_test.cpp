// The planner's samples and estimators, against counting.
#include <map>
#include <set>

#include "core/estimation/conjunction.h"
#include "core/estimation/key_sampler.h"
#include "core/estimation/row_choice.h"
#include "core/estimation/statistics.h"
#include "support/property.h"
#include "support/sampled_values.h"
#include "support/support.h"

namespace summaries::test {
namespace {

// Key k has about 1/k of the rows, and a few rows have none.
Values skewed_keys(std::size_t count, std::uint64_t seed) {
  Random random(seed);
  Values keys(count);
  for (std::int64_t& key : keys) {
    key = random.below(20) == 0 ? -1 : static_cast<std::int64_t>(std::pow(2000, random.uniform()));
  }
  return keys;
}

// A key sample of a table with one column. The salt gives each trial a hash of its own.
struct DrawnKeys {
  DrawnKeys(const Values& table, std::size_t size, std::int64_t salt, std::uint64_t seed) {
    Values salted = table;
    for (std::int64_t& key : salted) key += key < 0 ? 0 : salt << 20;
    const Values pilot(salted.begin(),
                       salted.begin() + static_cast<std::ptrdiff_t>(table.size() / 4));
    KeySampler sampler(column_of(pilot), static_cast<double>(table.size()), size, Random(seed));
    for (std::size_t row = 0; row < table.size(); ++row) {
      salted[row] < 0 ? sampler.offer_null({0, row})
                      : sampler.offer(int_key(salted[row]), {0, row});
    }
    places = sampler.rows();
    Values drawn;
    for (const RowPlace& place : places) drawn.push_back(salted[place.number]);
    keys = column_of(drawn);
    sampler.weigh(keys);
    weight = static_cast<double>(table.size()) / static_cast<double>(size);
  }

  template <class Passes>
  RowSet rows_where(Passes passes) const {
    return all_rows(places.size()).where([&](std::size_t row) {
      return passes(places[row].number);
    });
  }

  Vector<RowPlace> places;
  SampledColumn keys;
  double weight;
};

TEST(RowSet, AgreesWithAnOrdinarySet) {
  check_property([] {
    const auto rows = pick<std::uint32_t>(1, 300);
    const auto some_range = [&] {
      const auto begin = pick<std::uint32_t>(0, rows);
      return RowRange{begin, pick(begin, rows)};
    };
    const RowRange first = some_range();
    const RowRange second = some_range();
    const auto step = pick<std::size_t>(1, 70);
    RowSet set(rows);
    set.insert(first);
    set = set.where([&](std::size_t row) { return row % step == 0; });
    std::vector<std::size_t> expected;
    for (std::size_t row = first.begin; row < first.end; ++row) {
      if (row % step == 0) expected.push_back(row);
    }
    std::vector<std::size_t> found;
    set.for_each([&](std::size_t row) { found.push_back(row); });
    RC_ASSERT(found == expected);
    RC_ASSERT(set.count(second) == static_cast<double>(std::count_if(
                                       expected.begin(), expected.end(), [&](std::size_t row) {
                                         return row >= second.begin && row < second.end;
                                       })));
  });
}

TEST(SampledColumn, FindsTheRowsOfARangeAfterBeingStored) {
  // Codes take one, two and three bytes.
  for (const std::uint64_t distinct : {1, 254, 255, 3000, 200000}) {
    const Values values = random_values(std::max<std::size_t>(3000, distinct), distinct, distinct);
    const SampledColumn column =
        SampledColumn::load(column_of(values).store(false), values.size(), false, false);
    const auto low = static_cast<std::int64_t>(distinct / 3);
    const auto high = static_cast<std::int64_t>(distinct / 2);
    const RowSet rows = column.rows_with(all_rows(values.size()), column.code_from(int_key(low)),
                                         column.code_after(int_key(high)));
    rows.for_each(
        [&](std::size_t row) { EXPECT_EQ(int_of(column.value(column.codes[row])), values[row]); });
    EXPECT_EQ(rows.count(), std::count_if(values.begin(), values.end(), [&](std::int64_t value) {
                return value >= low && value <= high;
              }));
  }
}

TEST(SampledColumn, KeepsNoNewValuePastItsBudget) {
  const SampledColumn column = column_of({7, 5, 9, 7, -1}, 16);
  EXPECT_EQ(column.codes,
            (Vector<std::uint32_t>{3, 2, SampledColumn::kUnknown, 3, SampledColumn::kNull}));
  EXPECT_TRUE(column.has_unknown());
}

TEST(Statistics, RoundTripAndRefuseEveryTruncation) {
  const DrawnKeys drawn(skewed_keys(2000, 1), 50, 0, 1);
  Statistics statistics{"t", 50, true, 7, 12345, {"a"}, {{"leaf", 2000, 9, 16384, 2100, 1990}}, {}};
  statistics.samples.emplace_back(std::nullopt, std::array{3U}, std::array{column_of({1, -1, 2})});
  statistics.samples.emplace_back(0, std::array{static_cast<std::uint32_t>(drawn.places.size())},
                                  std::span(&drawn.keys, 1));
  const String stored = statistics.store();
  EXPECT_EQ(Statistics::load(stored).store(), stored);
  EXPECT_EQ(Statistics::load(stored).samples[1].column(0).codes, drawn.keys.codes);
  for (std::size_t length = 0; length < stored.size() - kChecksumBytes; ++length) {
    Writer cut;
    cut.raw(Bytes(stored).substr(0, length));
    EXPECT_EQ(fault_of([&] { Statistics::load(seal_envelope(std::move(cut))); }),
              Fault::kInvalidBytes);
  }
}

TEST(RowChoice, GivesEveryRowTheSameChanceAndEveryValueItsShare) {
  constexpr std::size_t kRows = 400;
  constexpr std::size_t kSize = 100;
  constexpr int kTrials = 400;
  const std::array columns{column_of(random_values(kRows, 3, 1))};
  std::vector<double> chosen(kRows);
  for (int trial = 0; trial < kTrials; ++trial) {
    Random random(trial);
    std::vector<double> by_code(columns[0].code_count());
    const Vector<std::uint32_t> rows = choose_rows(columns, kRows, kSize, random);
    ASSERT_EQ(std::set(rows.begin(), rows.end()).size(), kSize);
    for (const std::uint32_t row : rows) {
      ++chosen[row];
      ++by_code[columns[0].codes[row]];
    }
    for (std::size_t code = 0; code < by_code.size(); ++code)
      EXPECT_LT(std::abs(by_code[code] - columns[0].row_counts[code] / 4.0), 1);
  }
  for (const double count : chosen)
    EXPECT_NEAR(count, kTrials / 4.0, count_tolerance(kTrials, 0.25));
}

TEST(LikelyCount, LiesBetweenWhatWasSeenAndTheGuess) {
  for (const double guess : {1e-12, 0.01, 0.4, 3.0, 50.0, 1e9}) {
    EXPECT_LE(likely_count(0, guess), std::min(guess, 0.5));
    EXPECT_EQ(likely_count(40, guess), 40);
    double earlier = likely_count(0, guess);
    for (int seen = 1; seen < 32; ++seen) {
      const double count = likely_count(seen, guess);
      EXPECT_GT(count, earlier);
      EXPECT_GE(count * 1.001, std::min<double>(seen, guess));
      EXPECT_LE(count / 1.001, std::max<double>(seen, guess));
      earlier = count;
    }
  }
}

TEST(ShareMeeting, IsTheCountedShareWhereThatCanBeTrusted) {
  const RowSet all = all_rows(6000);
  const auto multiples = [&](std::size_t step) {
    return Condition{all.where([&](std::size_t row) { return row % step == 1; }), 0.5};
  };
  EXPECT_EQ(share_meeting(all, std::array{multiples(4), multiples(6)}, false), 1 / 12.0);
  EXPECT_EQ(share_meeting(all, std::array{multiples(3000), multiples(6)}, true), 2 / 6000.0);
  const Condition even{all.where([](std::size_t row) { return row % 2 == 0; }), 0.5};
  EXPECT_EQ(share_meeting(all, std::array{even, multiples(2)}, true), 0);
  EXPECT_LE(share_meeting(all, std::array{even, multiples(2)}, false), 0.5 / 6000);
}

TEST(KeySampler, EstimatesAnySubsetWithoutBias) {
  const Values table = skewed_keys(8000, 2);
  const auto passes = [&](std::size_t row) { return table[row] % 3 != 1 && row % 2 == 0; };
  const double truth = all_rows(table.size()).where(passes).count();
  Moments errors;
  for (int trial = 0; trial < 200; ++trial) {
    const DrawnKeys drawn(table, 400, trial, trial);
    const Evidence evidence =
        key_sample_evidence(drawn.keys, drawn.rows_where(passes), drawn.weight, 1);
    errors.add(evidence.seen / evidence.exposure - truth);
  }
  EXPECT_NEAR(errors.mean(), 0, errors.mean_tolerance());
}

TEST(KeySampler, StaysNearItsSizeWhenThePilotMisleads) {
  KeySampler sampler(column_of({1, 1, 2, 2, 3}), 20000, 100, Random(1));
  for (std::uint64_t row = 0; row < 20000; ++row)
    sampler.offer(int_key(static_cast<std::int64_t>(row)), {0, row});
  EXPECT_LE(sampler.rows().size(), 125);
  EXPECT_GE(sampler.rows().size(), 80);
}

}  // namespace
}  // namespace summaries::test
