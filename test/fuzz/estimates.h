// The planner's estimators, on any statistics that are accepted.
#pragma once

#include "../core/support/stored_table.h"
#include "core/estimation/conjunction.h"
#include "core/joins/join_graph.h"
#include "core/joins/semi_join.h"
#include "input.h"

namespace summaries::fuzz {

inline void check_share(double share) { check(share >= 0 && share <= 1, "a share is one"); }

// Filters the table by the lower half of a column's values, and joins it to itself by that column.
inline void estimate_by(const Statistics& statistics, std::uint32_t column) {
  const auto lacks_it = [&](const TableSample& sample) { return !sample.has_column(column); };
  if (statistics.samples[0].key_column() || std::ranges::any_of(statistics.samples, lacks_it))
    return;
  const auto lower_half = [column](const TableSample& sample, const RowSet& all) {
    const SampledColumn& keys = sample.column(column);
    return keys.rows_with(all, SampledColumn::kNull,
                          static_cast<std::uint32_t>(keys.code_count() / 2 + 1));
  };
  test::StoredTable whole(statistics, 1,
                          [](const TableSample& /*sample*/, const RowSet& all) { return all; });
  test::StoredTable half(statistics, 0.5, lower_half);

  const FilteredRows& rows = half.tally({}, {column}).sample().rows;
  const std::array conditions{Condition{rows.matching, 0.1}, Condition{rows.population, 0}};
  check_share(share_meeting(rows.population, conditions, half.is_whole()));

  Budget budget(1e9);
  test::FixedGuess guess(1e-18);
  const double pair = join_selectivity({half, {column}}, {whole, {column}}, guess, budget);
  check_share(pair);
  check_share(join_selectivity({half, {column, column}}, {half, {column, column}}, guess, budget));
  check_share(
      share_with_partner({whole, {column}}, {half, {column}}, pair * half.rows(), 0.5, budget));

  JoinGraph graph(JoinShape({{&half, 1, {column}}, {&whole, 1, {column}}, {&half, 1, {column}}}),
                  Vector<double>(9, pair));
  graph.count_joins(budget);
  check_share(std::exp(graph.log_selectivity(0b111)));
}

}  // namespace summaries::fuzz
