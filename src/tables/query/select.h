// Builds queries as trees and runs them. No name is looked up, so a query runs only the code that
// its definition was bound to.
#pragma once

#include <optional>

#include "pg/boundary.h"
#include "tables/query/expressions.h"

extern "C" {
#include <executor/execdesc.h>
#include <executor/tuptable.h>
#include <utils/tuplestore.h>
}

struct ParseState;

namespace summaries::tables {

// Rows in memory, or beyond work_mem in a file, that a query can read.
class Rows {
 public:
  explicit Rows(TupleDesc shape);
  void end();

  TupleDesc shape() const { return shape_; }
  Tuplestorestate* store() const { return store_; }
  bool empty() const { return tuplestore_tuple_count(store_) == 0; }
  QueryEnvironment* environment() const;

  void add(Datum* values, bool* nulls) { tuplestore_putvalues(store_, shape_, values, nulls); }

 private:
  TupleDesc shape_;
  Tuplestorestate* store_;
};

TupleDesc shape_of(const Expressions& columns);

struct SortKey {
  std::size_t output;
  bool descending = false;
  bool nulls_first = false;
};

// A SELECT from one relation, subquery or set of rows.
class Select {
 public:
  // Just that table, which must be locked. Its rights and row security are not looked at.
  static Select from_table(Oid table);
  // With its partitions, as a view of that owner's would read it.
  static Select from_source(Oid table, Oid owner);
  static Select from_rows(const Rows& rows);
  // The UNION ALL of queries with the same types of output.
  static Select from_all(const Vector<Query*>& queries);

  Node* column(std::size_t index) const;

  void output(Node* value);
  void where(Node* condition);
  // By its first outputs.
  void group(std::size_t outputs) { groups_ = outputs; }
  void group_also(std::size_t output) { further_group_ = output; }
  void having(Node* condition) { query_->havingQual = condition; }
  // With groups, the keys must be none or all of them.
  void order(const Vector<SortKey>& keys) { order_ = keys; }
  // As a subquery, have a plan that gives its first rows soon.
  void start_fast();

  Query* finish();

 private:
  Select();

  ParseState* parser_;
  Query* query_;
  TupleDesc shape_ = nullptr;
  Expressions conditions_;
  std::size_t groups_ = 0;
  std::optional<std::size_t> further_group_;
  Vector<SortKey> order_;
  bool checks_rights_ = false;
};

// Rules out grouping by sorting, for a query that has no ORDER BY, unless a key cannot be hashed.
Query* with_hashed_groups(Query* query);

// `options` are such as CURSOR_OPT_PARALLEL_OK.
PlannedStmt* plan_query(Query* query, int options = 0);

class Execution {
 public:
  // `rows` are those that the query reads, if any.
  Execution(PlannedStmt* plan, Snapshot snapshot, const Rows* rows = nullptr);
  void end();

  // Adds up to so many rows of the result, or with 0 all, and returns whether there may be more.
  bool fetch(Rows& into, std::uint64_t count = 0);

  // Calls visit(slot), with all columns at hand, for each row until that returns false. The plan
  // may not be a parallel one.
  template <class Visit>
  void for_each(Visit visit) {
    run(
        0,
        [](TupleTableSlot* row, void* function) { return (*static_cast<Visit*>(function))(row); },
        &visit);
  }

  QueryDesc* description() const { return description_; }

 private:
  using Visitor = bool (*)(TupleTableSlot* row, void* argument);
  void run(std::uint64_t count, Visitor visit, void* argument);

  QueryDesc* description_;
};

template <class Visit>
void for_each_row(Query* query, Snapshot snapshot, const Rows* rows, Visit visit) {
  Execution execution(plan_query(query), snapshot, rows);
  execution.for_each(visit);
  execution.end();
}

// The same for a query that reads much, and may do so in parallel. Its result is complete before
// the first visit, which may therefore write.
template <class Visit>
void for_each_result(Query* query, Snapshot snapshot, Visit visit) {
  Execution execution(plan_query(query, CURSOR_OPT_PARALLEL_OK), snapshot);
  Rows result(CreateTupleDescCopy(execution.description()->tupDesc));
  execution.fetch(result);
  execution.end();
  TupleTableSlot* row = MakeSingleTupleTableSlot(result.shape(), &TTSOpsMinimalTuple);
  while (tuplestore_gettupleslot(result.store(), true, false, row)) {
    host::poll();
    slot_getallattrs(row);
    visit(row);
  }
  ExecDropSingleTupleTableSlot(row);
  result.end();
}

}  // namespace summaries::tables
