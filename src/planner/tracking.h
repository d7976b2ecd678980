// When samples are drawn and removed: summary_track, summary_untrack, ANALYZE and DROP.
#pragma once

#include "pg/server.h"

extern "C" {
#include <storage/lockdefs.h>
}

struct VacuumStmt;

namespace summaries::planner {

// Refuses a relation that the user may not track, and locks it.
void lock_for_tracking(Oid table, LOCKMODE lock);

// After the statement has run. A table whose samples cannot be drawn gets a warning.
void rebuild_after(const VacuumStmt* statement);

}  // namespace summaries::planner
