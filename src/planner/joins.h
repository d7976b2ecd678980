// Estimates equi-joins between two tracked tables.
//
// The result is left in the clauses, where PostgreSQL caches their selectivity. So it sizes and
// costs every join that has them, larger ones too, under any join search.
#pragma once

#include "planner/scan.h"

namespace summaries::planner {

struct JoinClause {
  const RestrictInfo* clause;
  double selectivity;
};

// Both scans are of base relations. It adds the clauses that it has estimated to `estimated`.
void estimate_join(PlannerInfo* root, const Scan& left, const Scan& right,
                   Vector<JoinClause>& estimated);

}  // namespace summaries::planner
