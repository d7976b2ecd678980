// When samples are drawn and removed: summary_track, summary_untrack, ANALYZE and DROP.
#pragma once

#include "pg/server.h"

struct VacuumStmt;

namespace summaries::planner {

// Refuses a relation that the user may not track, and takes kTrackingLock on it.
void lock_for_tracking(Oid table);

// After the statement has run. A table whose samples cannot be drawn gets a warning.
void rebuild_after(const VacuumStmt* statement);

}  // namespace summaries::planner
