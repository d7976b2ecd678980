#include "tables/moved_rows.h"

#include "pg/boundary.h"
#include "pg/nodes.h"

extern "C" {
#include <executor/executor.h>
#include <utils/rel.h>
#include <utils/tuplestore.h>
}

namespace summaries::tables {
namespace {

// The innermost statement whose AFTER triggers are firing.
const QueryDesc* finishing = nullptr;
ExecutorFinish_hook_type next_finish = nullptr;

void finish_statement(QueryDesc* statement) {
  const QueryDesc* const outer = finishing;
  finishing = statement;
  PG_TRY();
  { next_finish(statement); }
  PG_FINALLY();
  { finishing = outer; }
  PG_END_TRY();
}

// summary_table_watch(view) returns its argument. A trigger's condition is evaluated before its
// statement finishes, which is in time for the hook even if the library was not loaded.
Datum watch(FunctionCallInfo fcinfo) {
  if (next_finish == nullptr) {
    next_finish = ExecutorFinish_hook != nullptr ? ExecutorFinish_hook : standard_ExecutorFinish;
    ExecutorFinish_hook = finish_statement;
  }
  return PG_GETARG_DATUM(0);
}

}  // namespace

bool hides_moved_rows(const TriggerData& event) {
  if (event.tg_relation->rd_rel->relkind != RELKIND_PARTITIONED_TABLE || finishing == nullptr)
    return false;
  const auto hides = [&](const void* node) {
    const auto* merge = SUMMARIES_AS(ModifyTableState, node);
    return merge != nullptr && merge->operation == CMD_MERGE &&
           RelationGetRelid(merge->rootResultRelInfo->ri_RelationDesc) ==
               RelationGetRelid(event.tg_relation) &&
           static_cast<int64>(merge->mt_merge_updated) != tuplestore_tuple_count(event.tg_oldtable);
  };
  // From PostgreSQL 17 on, a MERGE can be inside WITH.
  for (const void* node : pg::Each<void>(finishing->estate->es_auxmodifytables)) {
    if (hides(node)) return true;
  }
  return hides(finishing->planstate);
}

}  // namespace summaries::tables

SUMMARIES_FUNCTION(summary_table_watch, summaries::tables::watch)
