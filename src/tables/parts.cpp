#include "tables/parts.h"

extern "C" {
#include <access/detoast.h>
#include <access/tableam.h>
#include <access/xact.h>
#include <catalog/pg_am.h>
#include <executor/executor.h>
#include <utils/lsyscache.h>
}

namespace summaries::tables {
namespace {

// A B-tree takes entries of up to about 2700 bytes.
constexpr std::size_t kLongestIndexedGroup = 2000;

// The index on (state, leaf). A restore makes it last.
Oid find_state_index(Relation parts, AttrNumber state, AttrNumber leaf) {
  const List* indexes = RelationGetIndexList(parts);
  for (int at = 0; at < list_length(indexes); ++at) {
    Relation index = index_open(list_nth_oid(indexes, at), AccessShareLock);
    const Form_pg_index row = index->rd_index;
    const bool serves = index->rd_rel->relam == BTREE_AM_OID && row->indisvalid &&
                        !row->indcheckxmin && row->indnkeyatts == 2 &&
                        row->indkey.values[0] == state && row->indkey.values[1] == leaf &&
                        heap_attisnull(index->rd_indextuple, Anum_pg_index_indpred, nullptr);
    index_close(index, NoLock);
    if (serves) return list_nth_oid(indexes, at);
  }
  return InvalidOid;
}

}  // namespace

RowWriter::RowWriter(const Definition& definition, Relation relation)
    : definition_(definition),
      executor_(CreateExecutorState()),
      target_(new_node<ResultRelInfo>(T_ResultRelInfo)),
      row_(MakeSingleTupleTableSlot(RelationGetDescr(relation), &TTSOpsVirtual)) {
  InitResultRelInfo(target_, relation, 0, nullptr, 0);
  ExecOpenIndices(target_, false);
}

void RowWriter::end() {
  ExecCloseIndices(target_);
  ExecDropSingleTupleTableSlot(row_);
  FreeExecutorState(executor_);
}

bool RowWriter::is_wide() const {
  std::size_t bytes = 0;
  for (std::size_t i = 0; i < definition_.groups.size(); ++i) {
    if (row_->tts_isnull[i]) continue;
    const int length = TupleDescAttr(row_->tts_tupleDescriptor, static_cast<int>(i))->attlen;
    bytes += length == -1 ? toast_raw_datum_size(row_->tts_values[i]) : std::max(length, 0);
  }
  return bytes > kLongestIndexedGroup && widths_of(definition_).size() > 1;
}

void RowWriter::add(const TupleTableSlot* kept, std::initializer_list<Datum> further) {
  ResetPerTupleExprContext(executor_);
  MemoryContext outer = MemoryContextSwitchTo(GetPerTupleMemoryContext(executor_));
  ExecStoreAllNullTuple(row_);
  std::size_t at = definition_.width();
  if (kept != nullptr) {
    std::copy_n(kept->tts_values, at, row_->tts_values);
    std::copy_n(kept->tts_isnull, at, row_->tts_isnull);
    row_->tts_values[at] = BoolGetDatum(is_wide());
    row_->tts_isnull[at] = false;
  }
  for (const Datum value : further) {
    row_->tts_values[++at] = value;
    row_->tts_isnull[at] = false;
  }

  Relation relation = target_->ri_RelationDesc;
  if (RelationGetDescr(relation)->constr != nullptr) ExecConstraints(target_, row_, executor_);
  table_tuple_insert(relation, row_, GetCurrentCommandId(true), TABLE_INSERT_NO_LOGICAL, nullptr);
#if PG_VERSION_NUM >= 160000
  ExecInsertIndexTuples(target_, row_, executor_, false, false, nullptr, NIL, false);
#else
  ExecInsertIndexTuples(target_, row_, executor_, false, false, nullptr, NIL);
#endif
  MemoryContextSwitchTo(outer);
}

void remove_row(Relation relation, const ItemPointerData& place, Snapshot snapshot) {
  ItemPointerData copy = place;
  simple_table_tuple_delete(relation, &copy, snapshot);
}

Parts::Parts(const SummaryTable& table, LOCKMODE lock)
    : table_(table),
      relation_(table.open_table(table.links.parts, lock,
                                 std::array<Oid, 4>{BOOLOID, INT8OID, CHAROID, INT8OID})) {}

void Parts::close() {
  if (writer_) writer_->end();
  table_close(relation_, NoLock);
}

void Parts::add(const TupleTableSlot* kept, std::int64_t leaf, State state, std::int64_t stamp) {
  if (!writer_) writer_.emplace(table_.definition, relation_);
  ++rows_added_;
  writer_->add(kept,
               {Int64GetDatum(leaf), CharGetDatum(static_cast<char>(state)), Int64GetDatum(stamp)});
}

void Parts::remove_leaf(std::int64_t leaf, Snapshot snapshot) {
  for (const State state : {State::kCover, State::kMissed, State::kStale, State::kPending,
                            State::kOpen, State::kMerged}) {
    scan(state, leaf, snapshot, [&](const TupleTableSlot* row) {
      host::poll();
      remove_row(relation_, row->tts_tid, snapshot);
      return true;
    });
  }
}

SysScanDesc Parts::begin_scan(State state, std::optional<std::int64_t> leaf,
                              Snapshot snapshot) const {
  const auto number = [&](Column column) { return static_cast<AttrNumber>(index_of(column) + 1); };
  if (!state_index_) state_index_ = find_state_index(relation_, number(kState), number(kLeaf));
  std::array<ScanKeyData, 2> keys;
  ScanKeyInit(&keys[0], number(kState), BTEqualStrategyNumber, F_CHAREQ,
              CharGetDatum(static_cast<char>(state)));
  ScanKeyInit(&keys[1], number(kLeaf), BTEqualStrategyNumber, F_INT8EQ,
              Int64GetDatum(leaf.value_or(0)));
  return systable_beginscan(relation_, *state_index_, OidIsValid(*state_index_), snapshot,
                            leaf ? 2 : 1, keys.data());
}

std::span<const bool> widths_of(const Definition& definition) {
  const auto varies = [](const Node* group) { return get_typlen(exprType(group)) == -1; };
  static constexpr std::array kWidths{false, true};
  return std::span(kWidths).first(std::any_of(definition.groups.begin(), definition.groups.end(), varies) ? 2 : 1);
}

Select select_kept(const Definition& definition, Select from, bool wide, Node* on_groups,
                   const Wanted& wanted) {
  for (std::size_t i = 0; i < definition.width(); ++i)
    from.output(wanted.empty() || wanted[i] ? from.column(i) : null_like(from.column(i)));
  Node* is_wide = from.column(definition.width());
  from.where(wide ? is_wide : negation(is_wide));
  from.where(on_groups);
  return from;
}

}  // namespace summaries::tables
