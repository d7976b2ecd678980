// The rows of name_parts. After the definition's columns they have:
//
//   wide   whether the group is too long to index; NULL in a row that has no group
//   leaf   the tag of the row's leaf (leaves.h)
//   state  what the row is: see State
//   stamp  in a cover, the stamp that the leaf had then
//
// They are written past the executor, so that no trigger, rule or policy stands in the way, and
// logical replication leaves them out. SQL cannot change them.
#pragma once

#include <optional>

#include "pg/backend/catalog.h"
#include "tables/query/select.h"
#include "tables/storage/row_writer.h"
#include "tables/summary_table.h"

extern "C" {
#include <access/relscan.h>
}

namespace summaries::tables {

// These letters are stored. The first four are parts, and maintenance relies on their order.
enum class State : char {
  kMerged = 'm',   // the only compacted part of its group and leaf
  kOpen = 'o',     // one of a few, in a group that was still growing
  kPending = 'p',  // as a statement left it
  kRemoval = 'r',  // the same, of rows that a backing sample has lost
  kStale = 's',    // the group has lost rows that cannot be subtracted
  kCover = 'c',    // the leaf's parts were complete when it had this stamp
  kMissed = 'x',   // but a write to it was left out, since the owner had no right to see it
  kHistory = 'h',  // a leaf has moved into the history or out of it; the stamp is random
};

void remove_row(Relation relation, const ItemPointerData& place, Snapshot snapshot);

// Change them only as the owner.
class Parts {
 public:
  enum Column : std::uint8_t { kWide, kLeaf, kState, kStamp };

  Parts(const SummaryTable& table, LOCKMODE lock);
  void close();

  Relation relation() const { return relation_; }
  std::size_t index_of(Column column) const { return table_.definition.width() + column; }
  std::int64_t integer(const TupleTableSlot* row, Column column) const {
    return DatumGetInt64(row->tts_values[index_of(column)]);
  }

  void add(const TupleTableSlot* kept, std::int64_t leaf, State state, std::int64_t stamp = 0);
  std::size_t rows_added() const { return rows_added_; }
  // Removes all that the snapshot sees of a leaf.
  void remove_leaf(std::int64_t leaf, Snapshot snapshot);

  // Calls visit(slot), with all columns at hand, for the rows in a state until that returns false.
  template <class Visit>
  void scan(State state, std::optional<std::int64_t> leaf, Snapshot snapshot, Visit visit) const {
    SysScanDesc scan = begin_scan(state, leaf, snapshot);
    while (systable_getnext(scan) != nullptr) {
      slot_getallattrs(scan->slot);
      if (!visit(scan->slot)) break;
    }
    systable_endscan(scan);
  }

 private:
  SysScanDesc begin_scan(State state, std::optional<std::int64_t> leaf, Snapshot snapshot) const;

  const SummaryTable& table_;
  Relation relation_;
  mutable std::optional<Oid> state_index_;
  std::optional<RowWriter> writer_;
  std::size_t rows_added_ = 0;
};

// For each of the definition's columns, whether it is needed. If it is empty, all are.
using Wanted = Vector<std::uint8_t>;
inline bool is_wanted(const Wanted& wanted, std::size_t column) {
  return wanted.empty() || wanted[column];
}

// Whether a part belongs to a leaf with one of these tags.
Node* is_of_leaves(const Definition& definition, const Vector<Datum>& tags);

// Selects the definition's columns and then the leaf's tag, for the stale marks of that width whose
// groups meet a condition, which may be null.
Select select_marks(const SummaryTable& table, bool wide, Node* on_groups);

// Selects the definition's columns from such a table, for the rows of that width whose groups meet
// a condition, which may be null.
Select select_kept(const Definition& definition, Select from, bool wide, Node* on_groups,
                   const Wanted& wanted = {});

}  // namespace summaries::tables
