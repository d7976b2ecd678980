// Estimates the size of a filtered equi-join from samples of its two tables.
#pragma once

#include "core/estimation/budget.h"
#include "core/joins/join_table.h"

namespace summaries {

// A selectivity that does not come from the samples. It is asked for only if they hold few pairs.
class JoinGuess {
 public:
  virtual double selectivity() = 0;

 protected:
  ~JoinGuess() = default;
};

// Of all pairs of rows that pass their filters, the share that join. The row samples and the key
// samples are pooled by their precision. Where they hold few pairs, the answer leans on the join
// with fewer filters, and in the end on the guess.
double join_selectivity(const JoinSide& left, const JoinSide& right, JoinGuess& guess,
                        Budget& budget);

}  // namespace summaries
