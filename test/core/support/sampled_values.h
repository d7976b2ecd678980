// Columns of whole numbers, for the tests of the planner's estimators.
#pragma once

#include "core/estimation/sampled_column.h"
#include "support.h"

namespace summaries::test {

// A negative value is NULL.
using Values = std::vector<std::int64_t>;

inline SampledColumn column_of(const Values& values, std::size_t budget = SIZE_MAX) {
  ColumnBuilder builder(int_type(), budget);
  for (const std::int64_t value : values) {
    value < 0 ? builder.add_code(SampledColumn::kNull) : builder.add(int_key(value));
  }
  return std::move(builder).finish();
}

inline RowSet all_rows(std::size_t count) {
  RowSet rows(count);
  rows.insert(RowRange{0, static_cast<std::uint32_t>(count)});
  return rows;
}

inline Values random_values(std::size_t count, std::uint64_t below, std::uint64_t seed) {
  Random random(seed);
  Values values(count);
  for (std::int64_t& value : values) value = static_cast<std::int64_t>(random.below(below + 1)) - 1;
  return values;
}

}  // namespace summaries::test
