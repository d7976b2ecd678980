// Estimates the size of a filtered equi-join from samples of its two tables.
#pragma once

#include <span>

#include "core/estimation/sampled_column.h"

namespace summaries {

// Several columns as one, whose values are hashes. It is NULL where any of them is.
SampledColumn combine_columns(std::span<const SampledColumn* const> columns);

// One table of a join, as one of its samples shows it.
struct JoinInput {
  // The column that is joined, or several that are combined in the same order on both sides.
  const SampledColumn* keys;
  // The first of those, if the rows were drawn by it. Otherwise it is null.
  const SampledColumn* drawn_by;
  // The rows of the table that a row stands for, on average. It is 1 if the sample is the table.
  double row_weight;
  // The rows that may be looked at, and those of them that pass the table's filters.
  RowSet population;
  RowSet matching;
};

struct JoinDraw {
  JoinInput left;
  JoinInput right;
  // Whether the two are one sample, in which a row meets itself more often than it meets others.
  bool same_sample;
};

// What is known of one table of a join without looking at its keys.
struct JoinSide {
  double rows;   // of the population
  double share;  // of those that pass the filters
};

// The share of the pairs of matching rows that join. Independent draws are pooled by their
// precision. Where they hold few pairs, the answer leans on the join with fewer filters, and in the
// end on `guess`.
double join_selectivity(std::span<const JoinDraw> draws, JoinSide left, JoinSide right,
                        double guess);

}  // namespace summaries
