// The planner's samples and estimators, against counting.
#include <map>
#include <set>

#include "core/estimation/conjunction.h"
#include "core/estimation/join_size.h"
#include "core/estimation/key_sampler.h"
#include "core/estimation/row_choice.h"
#include "core/estimation/statistics.h"
#include "property.h"
#include "support.h"

namespace summaries::test {
namespace {

// A negative value is NULL.
using Values = std::vector<std::int64_t>;

SampledColumn column_of(const Values& values, std::size_t budget = SIZE_MAX) {
  ColumnBuilder builder(int_type(), budget);
  for (const std::int64_t value : values) {
    value < 0 ? builder.add_code(SampledColumn::kNull) : builder.add(int_key(value));
  }
  return std::move(builder).finish();
}

RowSet all_rows(std::size_t count) {
  RowSet rows(count);
  rows.insert(RowRange{0, static_cast<std::uint32_t>(count)});
  return rows;
}

Values random_values(std::size_t count, std::uint64_t below, std::uint64_t seed) {
  Random random(seed);
  Values values(count);
  for (std::int64_t& value : values) value = static_cast<std::int64_t>(random.below(below + 1)) - 1;
  return values;
}

// Key k has about 1/k of the rows, and a few rows have none.
Values skewed_keys(std::size_t count, std::uint64_t seed) {
  Random random(seed);
  Values keys(count);
  for (std::int64_t& key : keys) {
    key = random.below(20) == 0 ? -1 : static_cast<std::int64_t>(std::pow(2000, random.uniform()));
  }
  return keys;
}

template <class Left, class Right>
double joined_pairs(const Values& a, const Values& b, Left left_passes, Right right_passes) {
  std::map<std::int64_t, double> counts;
  for (std::size_t row = 0; row < a.size(); ++row) counts[a[row]] += left_passes(row) ? 1 : 0;
  double pairs = 0;
  for (std::size_t row = 0; row < b.size(); ++row)
    pairs += b[row] >= 0 && right_passes(row) ? counts[b[row]] : 0;
  return pairs;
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
  JoinInput input(Passes passes) const {
    const RowSet all = all_rows(places.size());
    return {&keys, &keys, weight, all,
            all.where([&](std::size_t row) { return passes(places[row].number); })};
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
  Statistics statistics{"t", 50, true, 7, {"a"}, {{"leaf", 2000, 9}}, {}};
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
        key_sample_evidence(drawn.keys, drawn.input(passes).matching, drawn.weight, 1);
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

TEST(JoinSize, IsExactForWholeTables) {
  check_property([] {
    const Values a = random_values(pick<std::size_t>(20, 200), 6, pick(0, 1000));
    const Values b = random_values(a.size(), 4, pick(0, 1000));
    const bool same = pick(0, 1) == 1;
    const auto left_passes = [](std::size_t row) { return row % 2 == 0; };
    const auto right_passes = [](std::size_t row) { return row % 3 == 0; };
    const SampledColumn left = column_of(a);
    const SampledColumn right = column_of(b);
    const RowSet all = all_rows(a.size());
    const JoinDraw draw{{&left, nullptr, 1, all, all.where(left_passes)},
                        {&right, nullptr, 1, all, all.where(right_passes)},
                        same};
    const double rows = all.count();
    const double selectivity =
        join_selectivity({&draw, 1}, {rows, draw.left.matching.count() / rows},
                         {rows, draw.right.matching.count() / rows}, 0.5);
    RC_ASSERT(std::abs(selectivity * draw.left.matching.count() * draw.right.matching.count() -
                       joined_pairs(a, b, left_passes, right_passes)) < 1e-6);
  });
}

TEST(JoinSize, CombinedColumnsAreEqualOnlyWhereAllAre) {
  const Values first = random_values(300, 4, 1);
  const Values second = random_values(300, 4, 2);
  const SampledColumn a = column_of(first);
  const SampledColumn b = column_of(second);
  const SampledColumn both = combine_columns(std::array{&a, &b});
  for (std::size_t i = 0; i < first.size(); ++i) {
    ASSERT_EQ(both.codes[i] == SampledColumn::kNull, first[i] < 0 || second[i] < 0);
    for (std::size_t j = 0; j < i && both.codes[i] != SampledColumn::kNull; ++j) {
      ASSERT_EQ(both.codes[i] == both.codes[j], first[i] == first[j] && second[i] == second[j]);
    }
  }
}

// With keys of 40 rows, of which 16 are kept, a row meets itself 2.5 times too often in a sample.
// The joins are large enough for the guess to have no say.
TEST(JoinSize, IsUnbiasedForTwoTablesAndForOneWithItself) {
  Values even(24000);
  for (std::size_t row = 0; row < even.size(); ++row)
    even[row] = static_cast<std::int64_t>(row % 600);
  shuffle(even, 1);
  const auto passes = [](std::size_t row) { return row % 4 == 0; };
  const JoinSide side{24000, 0.25};
  for (const bool same : {true, false}) {
    const Values other = same ? even : random_values(even.size(), 900, 3);
    const double truth = joined_pairs(even, other, passes, passes);
    Moments errors;
    for (int trial = 0; trial < 40; ++trial) {
      const DrawnKeys left(even, 3000, trial, trial);
      const DrawnKeys right(other, 3000, trial, same ? trial : trial + 1000);
      const JoinDraw draw{left.input(passes), right.input(passes), same};
      errors.add(join_selectivity({&draw, 1}, side, side, 1e-9) * 6000 * 6000 / truth - 1);
    }
    EXPECT_NEAR(errors.mean(), 0, errors.mean_tolerance()) << same;
  }
}

}  // namespace
}  // namespace summaries::test
