// The estimators of joins, against joins that are counted row by row.
#include <deque>
#include <set>

#include "core/estimation/key_sampler.h"
#include "core/joins/join_graph.h"
#include "core/joins/semi_join.h"
#include "support/property.h"
#include "support/sampled_values.h"
#include "support/stored_table.h"

namespace summaries::test {
namespace {

// Its last column is 1 in the rows that pass its filter, and else 0.
using ColumnValues = std::vector<Values>;

bool passes(const ColumnValues& table, std::size_t row) { return table.back()[row] == 1; }

Values every_nth(std::size_t rows, std::size_t step) {
  Values flags(rows);
  for (std::size_t row = 0; row < rows; row += step) flags[row] = 1;
  return flags;
}

// Each of the keys from 0 has so many rows, in random order.
Values repeated_keys(std::size_t keys, std::size_t rows_each, std::uint64_t seed) {
  Values values(keys * rows_each);
  for (std::size_t row = 0; row < values.size(); ++row)
    values[row] = static_cast<std::int64_t>(row % keys);
  shuffle(values, seed);
  return values;
}

// A table with a row sample, and unless that is the table, a key sample of its first column. The
// salt gives each trial a hash of its own.
class SampledTable {
 public:
  SampledTable(ColumnValues table, std::size_t size, std::int64_t salt = 0, std::uint64_t seed = 0)
      : table_(std::move(table)) {
    for (std::int64_t& key : table_[0]) key += key < 0 ? 0 : salt << 20;
    const std::size_t rows = table_[0].size();
    statistics_.leaves.push_back({{}, rows});
    Random random(seed);
    RowReservoir reservoir(size);
    for (std::size_t row = 0; row < rows; ++row) reservoir.offer({0, row}, random);
    add_sample(std::nullopt, columns_at(reservoir.rows()));
    if (rows <= size) return;

    KeySampler sampler(column_of(table_[0]), static_cast<double>(rows), size, random);
    for (std::size_t row = 0; row < rows; ++row) sampler.offer(int_key(table_[0][row]), {0, row});
    Vector<SampledColumn> columns = columns_at(sampler.rows());
    sampler.weigh(columns[0]);
    add_sample(0, columns);
  }

  // Each use in a query is one of these.
  StoredTable& use() {
    const auto flag = static_cast<std::uint32_t>(table_.size() - 1);
    const double share =
        static_cast<double>(std::ranges::count(table_[flag], 1)) / statistics_.rows();
    return uses_.emplace_back(
        statistics_, share, [flag](const TableSample& sample, const RowSet& all) {
          const SampledColumn& flags = sample.column(flag);
          return flags.rows_with(all, flags.code_from(int_key(1)), UINT32_MAX);
        });
  }

 private:
  Vector<SampledColumn> columns_at(const Vector<RowPlace>& places) const {
    Vector<SampledColumn> columns;
    for (const Values& all : table_) {
      Values drawn;
      for (const RowPlace& place : places) drawn.push_back(all[place.number]);
      columns.push_back(column_of(drawn));
    }
    return columns;
  }
  void add_sample(DrawnBy column, const Vector<SampledColumn>& columns) {
    const std::array rows{static_cast<std::uint32_t>(columns[0].codes.size())};
    statistics_.samples.emplace_back(column, rows, columns);
  }

  ColumnValues table_;
  Statistics statistics_;
  std::deque<StoredTable> uses_;
};

// The passing rows of each key of the first column.
std::map<std::int64_t, double> rows_by_key(const ColumnValues& table) {
  std::map<std::int64_t, double> counts;
  for (std::size_t row = 0; row < table[0].size(); ++row) {
    if (table[0][row] >= 0 && passes(table, row)) ++counts[table[0][row]];
  }
  return counts;
}

double rows_joined_by_key(const std::vector<ColumnValues>& tables) {
  std::map<std::int64_t, double> joined = rows_by_key(tables[0]);
  for (const ColumnValues& table : std::span(tables).subspan(1)) {
    auto own = rows_by_key(table);
    for (auto& [key, rows] : joined) rows *= own[key];
  }
  double sum = 0;
  for (const auto& [key, rows] : joined) sum += rows;
  return sum;
}

double share_of_rows_with_partner(const ColumnValues& outer, const ColumnValues& inner) {
  const auto partners = rows_by_key(inner);
  double found = 0;
  for (const auto& [key, rows] : rows_by_key(outer)) found += partners.contains(key) ? rows : 0;
  return found / static_cast<double>(std::ranges::count(outer.back(), 1));
}

double estimated_pairs(StoredTable& left, StoredTable& right) {
  Budget budget(1e9);
  FixedGuess guess(1e-9);
  return join_selectivity({left, {0}}, {right, {0}}, guess, budget) * left.rows() * right.rows();
}

double estimated_share(StoredTable& outer, StoredTable& inner) {
  Budget budget(1e9);
  const double partners = estimated_pairs(outer, inner) / outer.rows();
  return share_with_partner({outer, {0}}, {inner, {0}}, partners, 1, budget);
}

TEST(JoinKeys, AreEqualOnlyWhereAllColumnsAre) {
  const Values first = random_values(300, 4, 1);
  const Values second = random_values(300, 4, 2);
  const SampledColumn a = column_of(first);
  const SampledColumn b = column_of(second);
  const JoinKeys keys(std::array{&a, &b});
  for (std::size_t i = 0; i < first.size(); ++i) {
    ASSERT_EQ(keys.key_of(i) == JoinKeys::kNone, first[i] < 0 || second[i] < 0);
    for (std::size_t j = 0; j < i && keys.key_of(i) != JoinKeys::kNone; ++j)
      ASSERT_EQ(keys.key_of(i) == keys.key_of(j), first[i] == first[j] && second[i] == second[j]);
  }
}

TEST(JoinSize, PairsAndPartnersAreExactForWholeTables) {
  check_property([] {
    const auto rows = pick<std::size_t>(20, 200);
    const ColumnValues a{random_values(rows, 30, pick(0, 1000)), every_nth(rows, 2)};
    const ColumnValues b =
        pick(0, 1) == 1 ? a
                        : ColumnValues{random_values(rows, 20, pick(0, 1000)), every_nth(rows, 3)};
    SampledTable left(a, rows);
    SampledTable other(b, rows);
    SampledTable& right = a == b ? left : other;
    RC_ASSERT(std::abs(estimated_pairs(left.use(), right.use()) - rows_joined_by_key({a, b})) <
              1e-6);
    RC_ASSERT(std::abs(estimated_share(left.use(), right.use()) -
                       share_of_rows_with_partner(a, b)) < 1e-9);
  });
}

// With keys of 40 rows, of which 16 are kept, a row meets itself 2.5 times too often in a sample.
TEST(JoinSize, IsUnbiasedForTwoTablesAndForOneWithItself) {
  const ColumnValues a{repeated_keys(600, 40, 1), every_nth(24000, 4)};
  for (const ColumnValues& b : {a, ColumnValues{repeated_keys(800, 30, 2), a[1]}}) {
    Moments errors;
    for (int trial = 0; trial < 30; ++trial) {
      SampledTable left(a, 3000, trial, trial);
      SampledTable other(b, 3000, trial, trial + 1000);
      errors.add(estimated_pairs(left.use(), (a == b ? left : other).use()) /
                     rows_joined_by_key({a, b}) -
                 1);
    }
    EXPECT_NEAR(errors.mean(), 0, errors.mean_tolerance()) << (a == b);
  }
}

TEST(SemiJoin, IsUnbiasedWhereKeysAreKeptWhole) {
  const ColumnValues outer{repeated_keys(6000, 2, 1), every_nth(12000, 2)};
  const ColumnValues inner{repeated_keys(4000, 4, 2), every_nth(16000, 5)};
  Moments errors;
  for (int trial = 0; trial < 30; ++trial) {
    SampledTable left(outer, 2000, trial, trial);
    SampledTable right(inner, 1000, trial, trial + 1000);
    errors.add(estimated_share(left.use(), right.use()) - share_of_rows_with_partner(outer, inner));
  }
  EXPECT_NEAR(errors.mean(), 0, errors.mean_tolerance());
  // About 190 keys decide, so a share has a deviation of at most 0.5 / sqrt(190).
  EXPECT_LT(errors.rms(), 0.05);
}

// Each key has 64 rows, of which 16 are kept, and so a third of the keys show one that passes.
TEST(SemiJoin, AllowsForPartnersThatWereNotDrawn) {
  const ColumnValues outer{repeated_keys(1000, 1, 1), every_nth(1000, 1)};
  const ColumnValues inner{repeated_keys(1000, 64, 2), every_nth(64000, 40)};
  SampledTable left(outer, 1000);
  SampledTable right(inner, 8000);
  // The correction is a ratio of counts of 130 and 30 keys, with a deviation of about 0.1.
  EXPECT_NEAR(estimated_share(left.use(), right.use()), share_of_rows_with_partner(outer, inner),
              0.25);
}

// A table's variables are its columns, in order.
double rows_joined_by_force(std::span<const ColumnValues> tables,
                            std::span<const VariableSet> variables,
                            const std::map<std::size_t, std::int64_t>& bound = {}) {
  if (tables.empty()) return 1;
  double rows = 0;
  for (std::size_t row = 0; row < tables[0][0].size(); ++row) {
    auto values = bound;
    bool fits = passes(tables[0], row);
    std::size_t column = 0;
    for (VariableSet rest = variables[0]; rest != 0 && fits; rest &= rest - 1) {
      const std::int64_t value = tables[0][column++][row];
      fits = value >= 0 && values.try_emplace(first_of(rest), value).first->second == value;
    }
    if (fits) rows += rows_joined_by_force(tables.subspan(1), variables.subspan(1), values);
  }
  return rows;
}

JoinedTable joined_by(StoredTable& table, VariableSet variables) {
  JoinedTable joined{&table, variables};
  std::uint32_t column = 0;
  for (; variables != 0; variables &= variables - 1) joined.columns[first_of(variables)] = column++;
  return joined;
}

TEST(JoinCount, IsExactForWholeTablesInAnyTree) {
  const std::vector<std::vector<VariableSet>> shapes{
      {0b1, 0b1, 0b1, 0b1},      {0b1, 0b11, 0b110, 0b100},   {0b1, 0b11, 0b11},
      {0b1, 0b10, 0b111, 0b100}, {0b11, 0b110, 0b101, 0b111}, {0b1, 0b111, 0b110, 0b1001, 0b1000}};
  for (const std::vector<VariableSet>& shape : shapes) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      std::vector<ColumnValues> tables;
      std::deque<SampledTable> sampled;
      Vector<JoinedTable> joined;
      for (const VariableSet variables : shape) {
        ColumnValues& table = tables.emplace_back();
        for (int i = 0; i < std::popcount(variables); ++i)
          table.push_back(random_values(16, 3, 100 * seed + 10 * tables.size() + i));
        table.push_back(every_nth(16, 1 + tables.size() % 2));
        joined.push_back(joined_by(sampled.emplace_back(table, 16).use(), variables));
      }
      const JoinShape whole(joined);
      Budget budget(1e9);
      const auto count = JoinCounter(whole, budget).count(only(shape.size()) - 1, 0);
      ASSERT_EQ(count.value().size, rows_joined_by_force(tables, shape))
          << shape[1] << ", seed " << seed;
    }
  }
}

TEST(JoinCount, HasNoneForACycle) {
  SampledTable table({random_values(9, 3, 1), random_values(9, 3, 2), every_nth(9, 1)}, 9);
  const JoinShape triangle(
      {joined_by(table.use(), 0b11), joined_by(table.use(), 0b110), joined_by(table.use(), 0b101)});
  Budget budget(1e9);
  EXPECT_FALSE(JoinCounter(triangle, budget).count(0b111, 0));
}

TEST(JoinCount, IsUnbiasedFromKeySamplesAndFromRowSamples) {
  const std::vector<ColumnValues> tables{{repeated_keys(4000, 1, 1), every_nth(4000, 2)},
                                         {repeated_keys(3000, 3, 2), every_nth(9000, 3)},
                                         {repeated_keys(500, 30, 3), every_nth(15000, 2)}};
  const double truth = rows_joined_by_key(tables);
  std::array<Moments, 2> errors;
  for (int trial = 0; trial < 40; ++trial) {
    std::deque<SampledTable> sampled;
    Vector<JoinedTable> joined;
    for (const ColumnValues& table : tables)
      joined.push_back(joined_by(
          sampled.emplace_back(table, 2000, trial, 10UL * trial + joined.size()).use(), 1));
    const JoinShape star(joined);
    Budget budget(1e9);
    JoinCounter counter(star, budget);
    ASSERT_EQ(counter.drawable(0b111), 1U);
    for (const VariableSet drawn : {0, 1})
      errors[drawn].add(counter.count(0b111, drawn).value().size / truth - 1);
  }
  for (const Moments& error : errors) EXPECT_NEAR(error.mean(), 0, error.mean_tolerance());
}

TEST(JoinGraph, WithoutABudgetIsAProductOfPairs) {
  SampledTable table({random_values(9, 3, 1), every_nth(9, 1)}, 9);
  JoinGraph graph(
      JoinShape({joined_by(table.use(), 1), joined_by(table.use(), 1), joined_by(table.use(), 1)}),
      Vector<double>(9, 0.25));
  Budget none(0);
  graph.count_joins(none);
  EXPECT_DOUBLE_EQ(graph.log_selectivity(0b111), std::log(0.25 * 0.25));
}

}  // namespace
}  // namespace summaries::test
