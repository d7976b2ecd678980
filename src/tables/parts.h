// The rows behind a summary table.
//
// They are in a materialized view. So its definition follows renames, it is dropped with its
// source, no statement can write to it, and a restore rebuilds it. This file writes to its heap
// directly.
//
//   g1 ...  the expressions of GROUP BY
//   a1 ...  the aggregates, over some of the group's rows; negated for rows that were deleted. The
//           last is count(*)
//   stale   the group has lost rows that cannot be subtracted, and must be read from the source
//   layout  NULL, except in a marker row. The parts are good if there is a marker, and every marker
//           holds the present Coverage::layout()
#pragma once

#include <cstdint>

#include "tables/coverage.h"
#include "tables/definition.h"
#include "tables/session.h"

namespace summaries::tables {

class Parts {
 public:
  // Refuses any other relation. The lock is kept until the transaction ends.
  Parts(Oid relation, LOCKMODE lock);
  void close() const;

  Oid oid() const;
  Oid owner() const;
  const Coverage& coverage() const { return coverage_; }
  Definition definition(Oid extension_function) const;

  // A restore leaves it unpopulated until its last step.
  bool is_populated() const;
  void set_populated() const;

  // Under the active snapshot.
  struct Health {
    bool is_good = false;
    bool has_stale_keys = false;   // groups without a NULL in their key
    bool has_stale_nulls = false;  // and with one
  };
  Health health() const;

  // The query's rows have all the columns.
  void insert(SPIPlanPtr query) const;
  void insert_marker(std::int64_t layout) const;

  // The query gives their ctids.
  void remove(const String& query) const;
  // Returns false if a refresh that the active snapshot cannot see has replaced them already.
  bool remove_markers() const;

 private:
  Relation relation_;
  const Query* query_ = nullptr;
  Coverage coverage_;
};

// The layout in a marker that makes the parts bad. Coverage::layout() is always odd.
inline constexpr std::int64_t kNoLayout = 0;

}  // namespace summaries::tables
