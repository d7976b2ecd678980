#include "planner/hooks.h"

#include "pg/backend/nodes.h"
#include "pg/boundary.h"
#include "pg/context.h"
#include "planner/query_level.h"
#include "planner/samples/tracking.h"

extern "C" {
#include <access/xact.h>
#include <optimizer/paths.h>
#include <optimizer/planner.h>
#include <tcop/tcopprot.h>
#include <tcop/utility.h>
#include <utils/guc.h>
}

namespace summaries::planner {
namespace {

// One call of the planner. A function that it runs may start another.
struct Planning {
  bool with_summaries = false;
  bool is_survey = false;
  Vector<QueryLevel*> levels;
  // The last join relation to get its first paths, and how many there were by then.
  std::pair<const RelOptInfo*, int> newest_join{};

  QueryLevel* level_of(const PlannerInfo* root) const {
    const auto found = std::find_if(levels.rbegin(), levels.rend(),
                                    [&](const QueryLevel* level) { return level->root() == root; });
    return found == levels.rend() ? nullptr : *found;
  }
};

bool planner_setting = false;
Planning* current_planning = nullptr;
Planning* requested_planning = nullptr;  // by survey(), for the next call

planner_hook_type previous_planner = nullptr;
set_rel_pathlist_hook_type previous_pathlist = nullptr;
set_join_pathlist_hook_type previous_join_pathlist = nullptr;
ProcessUtility_hook_type previous_utility = nullptr;

PlannedStmt* plan(Query* query, const char* text, int options, ParamListInfo parameters) noexcept {
  const planner_hook_type next = previous_planner != nullptr ? previous_planner : standard_planner;
  if (!planner_setting && requested_planning == nullptr && current_planning == nullptr) {
    return next(query, text, options, parameters);
  }
  // A subtransaction cannot start in parallel mode.
  Planning own{planner_setting && !IsInParallelMode(), false, {}};
  Planning* const outer = current_planning;
  current_planning =
      requested_planning != nullptr ? std::exchange(requested_planning, nullptr) : &own;
  PlannedStmt* volatile result = nullptr;
  PG_TRY();
  { result = next(query, text, options, parameters); }
  PG_FINALLY();
  {
    current_planning = outer;
    if (outer == nullptr) release_stale_tables();
  }
  PG_END_TRY();
  return result;
}

void cost_index(PlannerInfo* root, IndexPath* path, double loop_count, Cost* startup_cost,
                Cost* total_cost, Selectivity* selectivity, double* correlation,
                double* pages) noexcept {
  pg::guard([&] {
    current_planning->level_of(root)->cost_index(
        {path, loop_count, startup_cost, total_cost, selectivity, correlation, pages});
  });
}

void estimate_paths(Planning& planning, PlannerInfo* root, RelOptInfo* rel) {
  QueryLevel* level = planning.level_of(root);
  if (level == nullptr) {
    level = planning.levels.emplace_back(pg::create<QueryLevel>(root));
    if (planning.with_summaries) level->estimate(cost_index);
    level->remake_paths(rel);
  }
  level->correct_parameterized(rel);
}

void drop_parameterized_paths(RelOptInfo* rel) {
  List* kept = NIL;
  for (auto* path : pg::Each<Path>(rel->pathlist)) {
    if (bms_is_subset(PATH_REQ_OUTER(path), rel->lateral_relids)) kept = lappend(kept, path);
  }
  if (kept != NIL) rel->pathlist = kept;
}

void set_paths(PlannerInfo* root, RelOptInfo* rel, Index position, RangeTblEntry* entry) noexcept {
  Planning* planning = current_planning;
  if (planning != nullptr) pg::guard([&] { estimate_paths(*planning, root, rel); });
  if (previous_pathlist != nullptr) previous_pathlist(root, rel, position, entry);
  if (planning != nullptr && planning->is_survey) drop_parameterized_paths(rel);
}

// PostgreSQL sizes a join relation by the first pair of inputs that it tries, and so do we: other
// pairs may apply a semi-join's clauses in a way that sizes it badly. The relation is added to the
// list just before that. A genetic search reuses addresses, so the list's length counts too.
bool is_first_pair(Planning& planning, const PlannerInfo* root, const RelOptInfo* join) {
  if (root->join_rel_list == NIL || join != llast(root->join_rel_list)) return false;
  const std::pair newest(join, list_length(root->join_rel_list));
  return std::exchange(planning.newest_join, newest) != newest;
}

void set_join_paths(PlannerInfo* root, RelOptInfo* join, RelOptInfo* outer, RelOptInfo* inner,
                    JoinType type, JoinPathExtraData* extra) noexcept {
  const QueryLevel* level =
      current_planning == nullptr ? nullptr : current_planning->level_of(root);
  if (level != nullptr && join->reloptkind == RELOPT_JOINREL &&
      is_first_pair(*current_planning, root, join) && !IS_DUMMY_REL(join)) {
    pg::guard([&] { level->joins().rows().resize(join, outer, inner, *extra); });
  }
  if (previous_join_pathlist != nullptr)
    previous_join_pathlist(root, join, outer, inner, type, extra);
}

void run_utility(PlannedStmt* statement, const char* text, bool read_only_tree,
                 ProcessUtilityContext context, ParamListInfo parameters,
                 QueryEnvironment* environment, DestReceiver* destination,
                 QueryCompletion* completion) noexcept {
  // Other statements, such as CALL, may free their tree.
  const auto* vacuum = SUMMARIES_AS(VacuumStmt, statement->utilityStmt);
  (previous_utility != nullptr ? previous_utility : standard_ProcessUtility)(
      statement, text, read_only_tree, context, parameters, environment, destination, completion);
  if (vacuum != nullptr) pg::guard([&] { rebuild_after(vacuum); });
}

}  // namespace

Survey survey(const Query* query, const char* text, bool with_summaries) {
  Planning planning{with_summaries, true, {}};
  auto* copy = static_cast<Query*>(copyObjectImpl(query));
  PlannedStmt* volatile planned = nullptr;
  requested_planning = &planning;
  PG_TRY();
  { planned = pg_plan_query(copy, text, 0, nullptr); }
  PG_FINALLY();
  { requested_planning = nullptr; }
  PG_END_TRY();
  Survey result{planned, {}};
  for (const QueryLevel* level : planning.levels) result.roots.push_back(level->root());
  return result;
}

void init_planner() {
  DefineCustomBoolVariable(
      "summaries.planner", "Takes the planner's row counts from the summaries of tracked tables.",
      nullptr, &planner_setting, false, PGC_USERSET, GUC_EXPLAIN, nullptr, nullptr, nullptr);
  previous_planner = std::exchange(planner_hook, plan);
  previous_pathlist = std::exchange(set_rel_pathlist_hook, set_paths);
  previous_join_pathlist = std::exchange(set_join_pathlist_hook, set_join_paths);
  previous_utility = std::exchange(ProcessUtility_hook, run_utility);
}

}  // namespace summaries::planner
