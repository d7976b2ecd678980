// Row estimates from samples, for a planner that is not patched.
//
// summary_track draws a table's samples (build.h) and stores them (store.h). Each backend keeps
// those that it has used (cache.h). With summaries.planner on, a query is then estimated like this:
//
// 1. PostgreSQL sizes each table natively, and makes the paths of the first. That calls our hook,
//    which estimates the whole level of the query at once (query_level.h).
// 2. For each tracked table, the partitions that have changed too much are set aside
//    (freshness.h). Its clauses are run on the sampled rows (filter.h), as far as the user's rights
//    (rights.h) and the budget (prices.h) allow. That sets its rows (scan.h).
// 3. Each two tables that are joined by equalities get a selectivity, and each larger connected set
//    a count (joins.h).
// 4. A second hook gives each join relation those rows as PostgreSQL forms it (join_rows.h).
//
// Wherever the samples cannot speak, the native estimate stays. Work on samples runs in a
// subtransaction, so an error there costs only that estimate, and never the query.
#pragma once

#include "core/base/memory.h"
#include "pg/server.h"

extern "C" {
#include <nodes/pathnodes.h>
#include <nodes/plannodes.h>
}

namespace summaries::planner {

void init_planner();

struct Survey {
  PlannedStmt* plan;
  // Of each level of the query, in an order that does not depend on the estimates.
  Vector<PlannerInfo*> roots;
};

// Plans a query with or without summaries, whatever the setting. So that each node's rows are
// those of its relations, the plan is serial, and has no scan that a join gives parameters.
Survey survey(const Query* query, const char* text, bool with_summaries);

}  // namespace summaries::planner
