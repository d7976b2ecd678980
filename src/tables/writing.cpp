#include "tables/writing.h"

#include "core/base/error.h"
#include "pg/context.h"
#include "tables/maintenance.h"
#include "tables/owner.h"
#include "tables/storage/leaves.h"
#include "tables/storage/part_maker.h"
#include "tables/worker.h"

extern "C" {
#include <access/xact.h>
#include <catalog/pg_trigger.h>
#include <commands/trigger.h>
#include <executor/executor.h>
#include <utils/datum.h>
#include <utils/fmgrprotos.h>
#include <utils/lsyscache.h>
#include <utils/snapmgr.h>
}

namespace summaries::tables {
namespace {

// The changed rows of one statement for one summary table, from all its leaves.
struct Batch {
  const SummaryTable& table;
  int depth;  // of triggers, which is greater for a statement that a trigger runs
  MemoryContext context;
  Rows removed;
  Rows added;
  Batch* next;
  MemoryContextCallback on_free;
};

Batch* open_batches = nullptr;
std::uint64_t closed_batches = 0;

void unlist_batch(void* batch) {
  Batch** link = &open_batches;
  while (*link != nullptr && *link != batch) link = &(*link)->next;
  if (*link != nullptr) *link = (*link)->next;
  ++closed_batches;
}

int trigger_depth() {
  LOCAL_FCINFO(call, 0);
  InitFunctionCallInfoData(*call, nullptr, 0, InvalidOid, nullptr, nullptr);
  return DatumGetInt32(pg_trigger_depth(call));
}

Batch* find_batch(Oid parts) {
  Batch* batch = open_batches;
  while (batch != nullptr && (batch->table.links.parts != parts || batch->depth != trigger_depth()))
    batch = batch->next;
  return batch;
}

// Runs write(parts) as the owner. They must be locked.
template <class Write>
void write_parts(const SummaryTable& table, Write write) {
  const bool needs_snapshot = !ActiveSnapshotSet();
  if (needs_snapshot) PushActiveSnapshot(GetTransactionSnapshot());
  const AsOwner owner(table, AsOwner::Settings::kIfNeeded);
  Parts parts(table, NoLock);
  write(parts);
  note_pending_parts(table.oid, parts.rows_added());
  parts.close();
  owner.close();
  if (needs_snapshot) PopActiveSnapshot();
}

// Returns false if the parts lack their trigger, as in the middle of a restore.
bool queue_end_of_statement(const SummaryTable& table) {
  Relation parts = table_open(table.links.parts, NoLock);
  // Only ours: any other would run as the writer.
  TriggerDesc ours{};
  for (int at = 0; parts->trigdesc != nullptr && at < parts->trigdesc->numtriggers; ++at) {
    Trigger& trigger = parts->trigdesc->triggers[at];
    if (trigger.tgtype != TRIGGER_TYPE_DELETE || trigger.tgenabled != TRIGGER_FIRES_ALWAYS ||
        trigger.tgqual != nullptr)
      continue;
    Trigger copy = trigger;  // a look at the catalog may free the original
    if (!pg::is_own_function(copy.tgfoid, "summary_table_change")) continue;
    ours.triggers = &copy;
    ours.numtriggers = 1;
    ours.trig_delete_after_statement = true;
    ResultRelInfo target{};
    target.ri_RelationDesc = parts;
    target.ri_TrigDesc = &ours;
    ExecASDeleteTriggers(nullptr, &target, nullptr);
    break;
  }
  table_close(parts, NoLock);
  return ours.numtriggers > 0;
}

// Null if none can be opened. An abort frees it.
Batch* batch_for(const SummaryTable& table) {
  if (Batch* batch = find_batch(table.links.parts)) return batch;
  if (!queue_end_of_statement(table)) return nullptr;
  TupleDesc shape = PartMaker::of(table).shape();
  MemoryContext context = pg::child_context(CurTransactionContext);
  const pg::InContext in(context);
  auto* batch = pg::create<Batch>(
      Batch{table, trigger_depth(), context, Rows(shape), Rows(shape), open_batches, {}});
  batch->on_free = {unlist_batch, batch, nullptr};
  MemoryContextRegisterResetCallback(context, &batch->on_free);
  return open_batches = batch;
}

void end_statement(Oid parts_oid) {
  Batch* batch = find_batch(parts_oid);
  if (batch == nullptr) return;
  unlist_batch(batch);
  write_parts(batch->table, [&](Parts& parts) {
    PartMaker::of(batch->table).write_many(parts, batch->removed, true);
    PartMaker::of(batch->table).write_many(parts, batch->added, false);
  });
  batch->removed.end();
  batch->added.end();
  MemoryContextDelete(batch->context);
}

void check_no_batch_is_left(XactEvent event, void* /*argument*/) {
  if (open_batches != nullptr &&
      (event == XACT_EVENT_PRE_COMMIT || event == XACT_EVENT_PRE_PREPARE))
    elog(ERROR, "a statement ended before its summary table had followed it");
}

// Follows one statement's writes to one leaf. It is the row trigger's call site.
class Follower {
 public:
  explicit Follower(FunctionCallInfo fcinfo) {
    const auto& event = *reinterpret_cast<TriggerData*>(fcinfo->context);
    const Oid leaf_oid = RelationGetRelid(event.tg_relation);
    Oid definition = InvalidOid;
    for (const RowTrigger& trigger : row_triggers_on(leaf_oid)) {
      if (trigger.oid == event.tg_trigger->tgoid) definition = trigger.definition;
    }
    if (!OidIsValid(definition)) refuse_trigger();
    const SummaryTable& table = SummaryTable::open(definition, RowExclusiveLock);
    const Leaf leaf = leaf_at(table, leaf_oid);
    // A change of owner changes the stamp, so nothing need be noted.
    if (leaf.trigger != event.tg_trigger->tgoid || leaf.obstacle != nullptr ||
        !table.has_one_owner || !is_within(leaf_oid, table.source())) {
      return;
    }
    if (!table.may_read_source()) {
      write_parts(table, [&](Parts& parts) { parts.add(nullptr, leaf.tag, State::kMissed); });
      return;
    }

    table_ = &table;
    columns_ = table.definition.used_columns_in(RelationGetDescr(event.tg_relation));
    for (const AttrNumber column : columns_) last_column_ = std::max(last_column_, column);
    values_.assign(columns_.size() + 1, Int64GetDatum(leaf.tag));
    nulls_ = static_cast<bool*>(palloc0(values_.size()));
  }

  [[noreturn]] static void refuse_trigger() {
    fail(Fault::kUnsupported,
         "summary_table_change serves only the triggers that summary_table_create makes");
  }

  void follow(const TriggerData& event) {
    if (table_ == nullptr) return;
    TupleTableSlot* before = TRIGGER_FIRED_BY_INSERT(event.tg_event) ? nullptr : event.tg_trigslot;
    TupleTableSlot* after = before == nullptr                         ? event.tg_trigslot
                            : TRIGGER_FIRED_BY_UPDATE(event.tg_event) ? event.tg_newslot
                                                                      : nullptr;
    if (before != nullptr && after != nullptr && is_unchanged(before, after)) return;

    // Logical replication applies each row as a statement, and would not close the parts after a
    // queued event.
    if (!std::exchange(is_first_, false) &&
        (batch_ == nullptr || batch_seen_at_ != closed_batches)) {
      batch_ = batch_for(*table_);
      batch_seen_at_ = closed_batches;
    }
    if (batch_ != nullptr) {
      if (take(before)) batch_->removed.add(values_.data(), nulls_);
      if (take(after)) batch_->added.add(values_.data(), nulls_);
      return;
    }
    write_parts(*table_, [&](Parts& parts) {
      if (take(before)) PartMaker::of(*table_).write_one(parts, values_.data(), nulls_, true);
      if (take(after)) PartMaker::of(*table_).write_one(parts, values_.data(), nulls_, false);
    });
  }

 private:
  bool take(TupleTableSlot* row) {
    if (row == nullptr) return false;
    slot_getsomeattrs(row, last_column_);
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      values_[i] = row->tts_values[columns_[i] - 1];
      nulls_[i] = row->tts_isnull[columns_[i] - 1];
    }
    return true;
  }

  bool is_unchanged(TupleTableSlot* before, TupleTableSlot* after) const {
    slot_getsomeattrs(before, last_column_);
    slot_getsomeattrs(after, last_column_);
    return std::all_of(columns_.begin(), columns_.end(), [&](AttrNumber column) {
      const int at = column - 1;
      const auto* attribute = TupleDescAttr(before->tts_tupleDescriptor, at);
      return before->tts_isnull[at] || after->tts_isnull[at]
                 ? before->tts_isnull[at] == after->tts_isnull[at]
                 : datumIsEqual(before->tts_values[at], after->tts_values[at], attribute->attbyval,
                                attribute->attlen);
    });
  }

  const SummaryTable* table_ = nullptr;  // null if there is nothing to do
  Vector<AttrNumber> columns_;           // of the leaf, for those in use
  AttrNumber last_column_ = 0;
  Vector<Datum> values_;  // as PartMaker::shape() has them
  bool* nulls_ = nullptr;
  bool is_first_ = true;
  Batch* batch_ = nullptr;
  std::uint64_t batch_seen_at_ = 0;
};

// Parts that come from a dump or a publisher are of no use here, and are left out.
Datum guard_parts(const TriggerData& event) {
  if (TRIGGER_FIRED_BY_INSERT(event.tg_event)) return PointerGetDatum(nullptr);
  ereport(ERROR, errcode(ERRCODE_WRONG_OBJECT_TYPE),
          errmsg("cannot change \"%s\", which holds the parts of a summary table",
                 RelationGetRelationName(event.tg_relation)),
          errhint("Change the source, or the summary table's history."));
  pg_unreachable();
}

Datum on_change(FunctionCallInfo fcinfo) {
  if (!CALLED_AS_TRIGGER(fcinfo)) Follower::refuse_trigger();
  const auto& event = *reinterpret_cast<TriggerData*>(fcinfo->context);
  const Oid table = RelationGetRelid(event.tg_relation);
  if (!TRIGGER_FIRED_AFTER(event.tg_event)) return guard_parts(event);
  if (TRIGGER_FIRED_FOR_ROW(event.tg_event)) {
    pg::call_site<Follower>(fcinfo).follow(event);
  } else if (TRIGGER_FIRED_BY_DELETE(event.tg_event)) {
    end_statement(table);  // no real delete, but the event from queue_end_of_statement()
  } else if (TRIGGER_FIRED_BY_TRUNCATE(event.tg_event)) {
    cover_empty_leaves(table);
  } else {
    Follower::refuse_trigger();
  }
  return PointerGetDatum(nullptr);
}

}  // namespace

void init_writing() { RegisterXactCallback(check_no_batch_is_left, nullptr); }

}  // namespace summaries::tables

SUMMARIES_FUNCTION(summary_table_change, summaries::tables::on_change)
