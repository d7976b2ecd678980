// The triggers of a summary table, which all call summary_table_change.
//
// The row trigger on the source writes a statement's first row as a part at once, and gathers any
// further rows into a batch. Nothing tells a row trigger that its row is the last. So it queues one
// more event behind those of the statement, for a trigger on the parts, which aggregates the batch.
#pragma once

namespace summaries::tables {

void init_writing();

}  // namespace summaries::tables
