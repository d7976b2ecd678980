// Estimates the equi-joins between the tracked tables of one level of a query.
//
// Each two tables with an equality are a Link. Their estimate is left in their clauses, with which
// PostgreSQL costs every join method. A semi-join or an anti-join gets a second one (SemiJoins),
// and every inner join, of two tables or more, is sized from all the links together (JoinRows).
#pragma once

#include "planner/join_rows.h"
#include "planner/semi_joins.h"

namespace summaries::planner {

class Joins {
 public:
  explicit Joins(PlannerInfo* root) : root_(root), rows_(root) {}

  // The scans are of base relations, whose rows are set.
  void estimate(Vector<const Scan*> scans);

  // As in an inner join. There is none for a clause that keeps its native selectivity.
  std::optional<double> selectivity_of(const RestrictInfo* clause) const;

  const JoinRows& rows() const { return rows_; }

 private:
  void estimate_tables(Vector<ScannedTable*> tables, Budget& budget);
  void estimate_pair(Link& link, SemiJoins& semi_joins, Budget& budget);

  PlannerInfo* root_;
  Vector<std::pair<const RestrictInfo*, double>> clauses_;
  JoinRows rows_;
};

}  // namespace summaries::planner
