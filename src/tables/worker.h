// Maintains a summary table in the background.
#pragma once

#include "pg/server.h"

namespace summaries::tables {

void request_maintenance(Oid definition);

// For a writer. About one in a thousand parts starts a worker.
void note_pending_parts(Oid definition, std::size_t count);

}  // namespace summaries::tables
