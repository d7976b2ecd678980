// When a MERGE moves a row to another partition, PostgreSQL leaves it out of the transition tables
// of UPDATE. It shows as a DELETE and an INSERT only if the MERGE happens to have those actions.
#pragma once

#include "pg/server.h"

extern "C" {
#include <commands/trigger.h>
}

namespace summaries::tables {

// Whether the statement that fired an UPDATE trigger updated rows that the trigger is not shown.
// The trigger's condition must call summary_table_watch.
bool hides_moved_rows(const TriggerData& event);

}  // namespace summaries::tables
