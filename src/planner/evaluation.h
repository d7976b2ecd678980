// Runs any clause on sampled rows, with PostgreSQL's executor.
#pragma once

#include "planner/cache.h"

extern "C" {
#include <nodes/nodes.h>
}

namespace summaries::planner {

// Those of the candidates that pass. A row with a value that was too long to keep passes with the
// chance `guess`. The clause's columns must be sampled. Any error of the clause is raised.
RowSet evaluate(const Node* clause, const TrackedTable& table, const CachedSample& sample,
                const RowSet& candidates, double guess);

}  // namespace summaries::planner
