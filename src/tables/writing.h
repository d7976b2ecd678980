// The triggers of a summary table, which all call summary_table_change.
#pragma once

namespace summaries::tables {

void init_writing();

}  // namespace summaries::tables
