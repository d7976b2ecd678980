// The module's hooks into the planner and into ANALYZE, and the setting summaries.planner.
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
