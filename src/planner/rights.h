// What a query may learn from the samples of a table that it scans.
#pragma once

#include "pg/server.h"

extern "C" {
#include <nodes/pathnodes.h>
}

namespace summaries::planner {

// Permissions are checked only when a plan is run, and then often as a view's owner. So whatever
// the query is, these ask what the current user could read of the table itself.
class Rights {
 public:
  Rights(PlannerInfo* root, const RelOptInfo* rel);

  // Whether estimates from this column's samples could tell of rows that the user may not see. The
  // table's own policies aside, which the caller applies to the sample.
  bool hides_rows_of(AttrNumber column) const {
    return under_hidden_policy_ || (behind_barrier_ && !may_read(column));
  }

  // Whether functions that are not leakproof may see the column's values.
  bool may_read(AttrNumber column) const;

 private:
  Oid table_;
  Oid view_owner_;
  bool has_row_security_;
  bool under_hidden_policy_ = false;
  bool behind_barrier_ = false;
};

}  // namespace summaries::planner
