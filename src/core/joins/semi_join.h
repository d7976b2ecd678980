// Estimates how many rows of one table have any partner in another.
#pragma once

#include "core/estimation/budget.h"
#include "core/joins/join_table.h"

namespace summaries {

// The share of the rows of `outer` that have a partner, where only rows that pass their filters
// count. `partners` is the number that a row has on average. A row of `inner` still has to pass
// clauses that the samples could not judge, which it does with the chance `survival`.
double share_with_partner(const JoinSide& outer, const JoinSide& inner, double partners,
                          double survival, Budget& budget);

}  // namespace summaries
