#include "tables/parts.h"

#include "core/base/error.h"
#include "pg/context.h"
#include "pg/datum.h"
#include "pg/nodes.h"

extern "C" {
#include <access/relation.h>
#include <access/tableam.h>
#include <access/xact.h>
#include <commands/matview.h>
#include <executor/executor.h>
#include <utils/lsyscache.h>
#include <utils/rel.h>
#include <utils/snapmgr.h>
}

namespace summaries::tables {
namespace {

constexpr int kFlagColumns = 2;

// The two sides of `SELECT ... GROUP BY ... UNION ALL SELECT NULL, ..., summary_table_layout(...)`.
Vector<const Query*> sides_of(Relation relation) {
  Vector<const Query*> sides;
  if (relation->rd_rel->relkind != RELKIND_MATVIEW || relation->rd_rules == nullptr) return sides;
  const auto* whole = static_cast<const Query*>(linitial(relation->rd_rules->rules[0]->actions));
  for (int at = 0; whole->setOperations != nullptr && at < list_length(whole->rtable); ++at) {
    const auto* entry = static_cast<const RangeTblEntry*>(list_nth(whole->rtable, at));
    if (entry->rtekind == RTE_SUBQUERY)
      sides.push_back(static_cast<const Query*>(copyObjectImpl(entry->subquery)));
  }
  return sides;
}

// Anyone can make a materialized view that looks like ours, so nothing here is taken on trust.
std::optional<Coverage> coverage_in(const Vector<const Query*>& sides, TupleDesc shape) {
  if (sides.size() != 2 || shape->natts <= kFlagColumns ||
      TupleDescAttr(shape, shape->natts - 2)->atttypid != BOOLOID ||
      TupleDescAttr(shape, shape->natts - 1)->atttypid != INT8OID) {
    return std::nullopt;
  }
  const auto* call = reinterpret_cast<const FuncExpr*>(
      static_cast<const TargetEntry*>(llast(sides[1]->targetList))->expr);
  if (!IsA(call, FuncExpr) || list_length(call->args) != 2 ||
      Bytes(get_func_name(call->funcid)) != "summary_table_layout") {
    return std::nullopt;
  }
  const Const* source = pg::constant_of(linitial(call->args), REGCLASSOID);
  const Const* token = pg::constant_of(lsecond(call->args), TEXTOID);
  const List* from = sides[0]->jointree->fromlist;
  if (source == nullptr || token == nullptr || list_length(from) != 1 ||
      !IsA(linitial(from), RangeTblRef))
    return std::nullopt;
  const int position = static_cast<const RangeTblRef*>(linitial(from))->rtindex;
  const auto* table = static_cast<const RangeTblEntry*>(list_nth(sides[0]->rtable, position - 1));
  if (table->rtekind != RTE_RELATION || table->relid != DatumGetObjectId(source->constvalue))
    return std::nullopt;
  return Coverage{table->relid, String(pg::bytes_of(token->constvalue))};
}

// Keeps up any indexes that the owner has added.
class Inserter {
 public:
  explicit Inserter(Relation relation)
      : relation_(relation),
        state_(CreateExecutorState()),
        slot_(table_slot_create(relation, nullptr)) {
    InitResultRelInfo(&target_, relation, 0, nullptr, 0);
    ExecOpenIndices(&target_, false);
  }

  void insert(TupleTableSlot* row) {
    if (std::exchange(checked_, row->tts_tupleDescriptor) != row->tts_tupleDescriptor)
      check_shape(row);
    ResetPerTupleExprContext(state_);
    const pg::InContext in(GetPerTupleMemoryContext(state_));
    ExecCopySlot(slot_, row);
    simple_table_tuple_insert(relation_, slot_);
    if (target_.ri_NumIndices > 0) {
#if PG_VERSION_NUM >= 160000
      ExecInsertIndexTuples(&target_, slot_, state_, false, false, nullptr, NIL, false);
#else
      ExecInsertIndexTuples(&target_, slot_, state_, false, false, nullptr, NIL);
#endif
    }
  }

  void finish() {
    ExecCloseIndices(&target_);
    ExecDropSingleTupleTableSlot(slot_);
    FreeExecutorState(state_);
  }

 private:
  void check_shape(const TupleTableSlot* row) const {
    const TupleDescData* given = row->tts_tupleDescriptor;
    bool matches = given->natts == slot_->tts_tupleDescriptor->natts;
    for (int at = 0; matches && at < given->natts; ++at) {
      // A UNION turns a domain into its base type.
      const Oid type = TupleDescAttr(row->tts_tupleDescriptor, at)->atttypid;
      const Oid stored = TupleDescAttr(slot_->tts_tupleDescriptor, at)->atttypid;
      matches = type == stored || getBaseType(type) == stored;
    }
    if (!matches) elog(ERROR, "the rows do not fit %s", RelationGetRelationName(relation_));
  }

  TupleDesc checked_ = nullptr;
  Relation relation_;
  EState* state_;
  TupleTableSlot* slot_;
  ResultRelInfo target_{};
};

// Visits the rows that are markers or stale, with all their columns at hand.
template <class Visit>
void scan_flagged(Relation relation, Visit visit) {
  const int columns = RelationGetDescr(relation)->natts;
  TupleTableSlot* row = table_slot_create(relation, nullptr);
  TableScanDesc scan = table_beginscan(relation, GetActiveSnapshot(), 0, nullptr);
  while (table_scan_getnextslot(scan, ForwardScanDirection, row)) {
    slot_getallattrs(row);
    if (!row->tts_isnull[columns - 1]) {
      visit(row, std::optional(DatumGetInt64(row->tts_values[columns - 1])));
    } else if (DatumGetBool(row->tts_values[columns - 2])) {
      visit(row, std::optional<std::int64_t>());
    }
  }
  table_endscan(scan);
  ExecDropSingleTupleTableSlot(row);
}

}  // namespace

Parts::Parts(Oid relation, LOCKMODE lock) : relation_(relation_open(relation, lock)) {
  const Vector<const Query*> sides = sides_of(relation_);
  std::optional<Coverage> coverage = coverage_in(sides, RelationGetDescr(relation_));
  if (!coverage)
    fail(Fault::kInvalidParameter,
         concat(relation_name(relation), " does not hold the parts of a summary table"));
  query_ = sides[0];
  coverage_ = std::move(*coverage);
}

void Parts::close() const { relation_close(relation_, NoLock); }
Oid Parts::oid() const { return RelationGetRelid(relation_); }
Oid Parts::owner() const { return relation_->rd_rel->relowner; }
bool Parts::is_populated() const { return RelationIsPopulated(relation_); }
void Parts::set_populated() const { SetMatViewPopulatedState(relation_, true); }

Definition Parts::definition(Oid extension_function) const {
  return {query_, extension_function, RelationGetDescr(relation_)->natts - kFlagColumns};
}

Parts::Health Parts::health() const {
  Health health;
  const std::optional<std::int64_t> present = coverage_.layout(owner());
  if (!present || !is_populated()) return health;
  const int groups = std::min(list_length(query_->groupClause), RelationGetDescr(relation_)->natts);
  bool has_bad_marker = false;
  scan_flagged(relation_, [&](TupleTableSlot* row, std::optional<std::int64_t> layout) {
    if (layout) {
      (layout == present ? health.is_good : has_bad_marker) = true;
    } else {
      const bool has_null =
          std::find(row->tts_isnull, row->tts_isnull + groups, true) != row->tts_isnull + groups;
      (has_null ? health.has_stale_nulls : health.has_stale_keys) = true;
    }
  });
  health.is_good &= !has_bad_marker;
  return health;
}

void Parts::insert(SPIPlanPtr query) const {
  Inserter inserter(relation_);
  for_each_row(
      query,
      [](TupleTableSlot* row, void* argument) { static_cast<Inserter*>(argument)->insert(row); },
      &inserter);
  inserter.finish();
}

void Parts::insert_marker(std::int64_t layout) const {
  TupleTableSlot* row = MakeSingleTupleTableSlot(RelationGetDescr(relation_), &TTSOpsVirtual);
  ExecStoreAllNullTuple(row);
  const int last = RelationGetDescr(relation_)->natts - 1;
  row->tts_values[last] = Int64GetDatum(layout);
  row->tts_isnull[last] = false;
  Inserter inserter(relation_);
  inserter.insert(row);
  inserter.finish();
  ExecDropSingleTupleTableSlot(row);
}

void Parts::remove(const String& query) const {
  const auto remove_row = [](TupleTableSlot* row, void* relation) {
    bool null = false;
    auto* place = reinterpret_cast<ItemPointer>(DatumGetPointer(slot_getattr(row, 1, &null)));
    simple_table_tuple_delete(static_cast<Relation>(relation), place, GetActiveSnapshot());
  };
  for_each_row(prepare(query), remove_row, relation_);
}

bool Parts::remove_markers() const {
  Vector<ItemPointerData> places;
  scan_flagged(relation_, [&](TupleTableSlot* row, std::optional<std::int64_t> layout) {
    if (layout) places.push_back(row->tts_tid);
  });
  for (ItemPointerData& place : places) {
    TM_FailureData failure;
    const TM_Result result =
        table_tuple_delete(relation_, &place, GetCurrentCommandId(true), GetActiveSnapshot(),
                           InvalidSnapshot, true, &failure, false);
    if (result != TM_Ok) return false;
  }
  return true;
}

}  // namespace summaries::tables
