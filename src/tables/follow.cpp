// The trigger that appends a statement's changes to the parts. It only ever inserts, so writers
// never wait for each other.
#include "core/base/error.h"
#include "pg/boundary.h"
#include "pg/context.h"
#include "pg/nodes.h"
#include "tables/moved_rows.h"
#include "tables/parts.h"
#include "tables/queries.h"

extern "C" {
#include <access/xact.h>
#include <commands/trigger.h>
#include <executor/executor.h>
#include <nodes/nodeFuncs.h>
#include <utils/datum.h>
#include <utils/lsyscache.h>
#include <utils/rel.h>
#include <utils/snapmgr.h>
#include <utils/tuplestore.h>
}

namespace summaries::tables {
namespace {

[[noreturn]] void refuse_trigger() {
  fail(Fault::kUnsupported,
       "summary_table_follow serves only the triggers that summary_table_create makes");
}

// From the condition that Coverage::complete() gave it.
Oid parts_of_trigger(const Trigger* trigger) {
  const auto* condition =
      SUMMARIES_AS(OpExpr, trigger->tgqual != nullptr ? stringToNode(trigger->tgqual) : nullptr);
  const Const* parts =
      condition == nullptr
          ? nullptr
          : pg::constant_of(pg::without_relabelling(linitial(condition->args)), REGCLASSOID);
  if (parts == nullptr) refuse_trigger();
  return DatumGetObjectId(parts->constvalue);
}

// Planning would be most of the cost of a small statement. A plan is kept with its query, which is
// generated afresh each time, so that no change of the catalogs can leave a wrong one.
SPIPlanPtr plan_for(const String& query, Oid trigger, Tuplestorestate* rows) {
  constexpr int64 kSmallStatement = 1000;
  constexpr std::size_t kKeptPlans = 64;
  struct Kept {
    Oid trigger;
    char* query;
    SPIPlanPtr plan;
  };
  static std::array<Kept, kKeptPlans> kept{};
  static std::size_t next = 0;

  if (tuplestore_tuple_count(rows) > kSmallStatement) return prepare(query);
  for (const Kept& entry : kept) {
    if (entry.trigger == trigger && query == entry.query) return entry.plan;
  }
  SPIPlanPtr plan = prepare(query);
  Kept& entry = kept.at(next++ % kKeptPlans);
  if (const Kept old = std::exchange(entry, {}); old.plan != nullptr) {
    SPI_freeplan(old.plan);
    pfree(old.query);
  }
  char* text = MemoryContextStrdup(TopMemoryContext, query.c_str());
  SPI_keepplan(plan);
  entry = {trigger, text, plan};
  return plan;
}

// Whether an UPDATE left alone every column that the summary table uses.
bool changes_nothing(const TriggerData& event, const Definition& definition) {
  if (tuplestore_tuple_count(event.tg_oldtable) != tuplestore_tuple_count(event.tg_newtable))
    return false;
  TupleDesc shape = RelationGetDescr(event.tg_relation);
  Vector<AttrNumber> columns;  // a partition may number them differently
  for (const AttrNumber column : definition.used_columns) {
    columns.push_back(get_attnum(RelationGetRelid(event.tg_relation),
                                 get_attname(definition.source, column, false)));
  }
  const auto start_reading = [&](Tuplestorestate* rows) {
    tuplestore_select_read_pointer(rows, tuplestore_alloc_read_pointer(rows, EXEC_FLAG_REWIND));
    tuplestore_rescan(rows);
    return MakeSingleTupleTableSlot(shape, &TTSOpsMinimalTuple);
  };
  TupleTableSlot* before = start_reading(event.tg_oldtable);
  TupleTableSlot* after = start_reading(event.tg_newtable);
  const auto is_same = [&](AttrNumber column) {
    bool was_null = false;
    bool is_null = false;
    const Datum old_value = slot_getattr(before, column, &was_null);
    const Datum new_value = slot_getattr(after, column, &is_null);
    const auto* attribute = TupleDescAttr(shape, column - 1);
    return was_null || is_null
               ? was_null == is_null
               : datumIsEqual(old_value, new_value, attribute->attbyval, attribute->attlen);
  };
  bool same = true;
  while (same && tuplestore_gettupleslot(event.tg_oldtable, true, false, before) &&
         tuplestore_gettupleslot(event.tg_newtable, true, false, after)) {
    host::poll();
    same = std::all_of(columns.begin(), columns.end(), is_same);
  }
  ExecDropSingleTupleTableSlot(before);
  ExecDropSingleTupleTableSlot(after);
  return same;
}

// A TRUNCATE has its table to itself. It shows no rows, so for a partition nothing can be
// subtracted.
void follow_truncate(const Parts& parts, const TriggerData& event) {
  if (RelationGetRelid(event.tg_relation) != parts.coverage().source ||
      IsolationUsesXactSnapshot() || event.tg_relation->rd_rel->relkind != RELKIND_RELATION) {
    return parts.insert_marker(kNoLayout);
  }
  CommandCounterIncrement();
  PushActiveSnapshot(GetTransactionSnapshot());
  parts.remove(concat("SELECT ctid FROM ", relation_name(parts.oid()), " WHERE layout IS NULL"));
  PopActiveSnapshot();
}

void follow_rows(const Parts& parts, TriggerData& event, Oid function) {
  const auto has_rows = [](Tuplestorestate* rows) {
    return rows != nullptr && tuplestore_tuple_count(rows) > 0;
  };
  if (!has_rows(event.tg_oldtable) && !has_rows(event.tg_newtable)) return;
  const Definition definition = parts.definition(function);
  if (has_rows(event.tg_oldtable) && has_rows(event.tg_newtable) &&
      changes_nothing(event, definition))
    return;

  SPI_register_trigger_data(&event);
  const Oid trigger = event.tg_trigger->tgoid;
  if (has_rows(event.tg_oldtable))
    parts.insert(plan_for(removed_parts(definition, "old_rows"), trigger, event.tg_oldtable));
  if (has_rows(event.tg_newtable))
    parts.insert(plan_for(added_parts(definition, "new_rows"), trigger, event.tg_newtable));
}

Datum follow(FunctionCallInfo fcinfo) {
  if (!CALLED_AS_TRIGGER(fcinfo))
    fail(Fault::kUnsupported, "summary_table_follow must be called as a trigger");
  auto& event = *reinterpret_cast<TriggerData*>(fcinfo->context);
  const Parts parts(parts_of_trigger(event.tg_trigger), RowExclusiveLock);
  // A partition keeps its triggers when it is detached.
  if (parts.is_populated() &&
      is_within(RelationGetRelid(event.tg_relation), parts.coverage().source)) {
    // Another trigger could count rows twice, or have the owner read some other new_rows.
    if (!parts.coverage().includes(RelationGetRelid(event.tg_relation), *event.tg_trigger))
      refuse_trigger();
    const Session session(parts.owner());
    PushCopiedSnapshot(GetTransactionSnapshot());
    if (TRIGGER_FIRED_BY_TRUNCATE(event.tg_event)) {
      follow_truncate(parts, event);
    } else if (TRIGGER_FIRED_BY_UPDATE(event.tg_event) && hides_moved_rows(event)) {
      parts.insert_marker(kNoLayout);
    } else {
      follow_rows(parts, event, fcinfo->flinfo->fn_oid);
    }
    PopActiveSnapshot();
    session.close();
  }
  parts.close();
  return PointerGetDatum(nullptr);
}

}  // namespace
}  // namespace summaries::tables

SUMMARIES_FUNCTION(summary_table_follow, summaries::tables::follow)
