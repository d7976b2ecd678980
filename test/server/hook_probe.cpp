// A module that is loaded before or after summaries, and reports each call of its hooks.
#include "pg/server.h"

extern "C" {
#include <optimizer/paths.h>
#include <optimizer/planner.h>
#include <tcop/utility.h>

PG_MODULE_MAGIC;
}

namespace {

planner_hook_type next_planner = nullptr;
set_rel_pathlist_hook_type next_pathlist = nullptr;
ProcessUtility_hook_type next_utility = nullptr;

}  // namespace

// NOLINTNEXTLINE(bugprone-reserved-identifier): PostgreSQL chose the name
extern "C" PGDLLEXPORT void _PG_init() {
  next_planner = planner_hook != nullptr ? planner_hook : standard_planner;
  planner_hook = [](auto... arguments) {
    elog(NOTICE, "probe: planner");
    return next_planner(arguments...);
  };
  next_pathlist = set_rel_pathlist_hook;
  set_rel_pathlist_hook = [](PlannerInfo* root, RelOptInfo* rel, Index position,
                             RangeTblEntry* entry) {
    if (next_pathlist != nullptr) next_pathlist(root, rel, position, entry);
    elog(NOTICE, "probe: %.0f rows", rel->rows);
  };
  next_utility = ProcessUtility_hook != nullptr ? ProcessUtility_hook : standard_ProcessUtility;
  ProcessUtility_hook = [](auto... arguments) {
    elog(NOTICE, "probe: utility");
    next_utility(arguments...);
  };
}
