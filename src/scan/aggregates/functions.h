// Calls the support functions of one aggregate by the rules of CREATE AGGREGATE.
#pragma once

#include "scan/rows.h"

extern "C" {
#include <executor/nodeAgg.h>
#include <nodes/execnodes.h>
}

namespace summaries::scan {

// The transition value of one aggregate in one group.
using Transition = AggStatePerGroupData;

// What support functions see of the Agg node that they expect to be called from. Transition values
// live in its `curaggcontext`, and its `tmpcontext` is reset after each call.
AggState* stand_in_for_agg(PlanState* node, bool is_grouped, AggSplit split);

inline MemoryContext transition_context(const AggState* caller) {
  return caller->curaggcontext->ecxt_per_tuple_memory;
}

class AggregateFunctions {
 public:
  // Checks the rights to the aggregate and its functions.
  AggregateFunctions(Aggref* call, AggState* caller);

  Transition start() const;

  // The arguments of the next step() go into args[1] and up.
  FunctionCallInfo step_call() const { return step_; }
  void step(Transition& state);

  // The result, or in a partial aggregate the value for the next stage. What it allocates is left
  // in the current context.
  NullableDatum finish(Transition& state);

 private:
  FunctionCallInfo prepare(Oid function, Expr* expression, int arguments, Oid owner) const;

  AggState* caller_;
  AggStatePerTrans description_;
  NullableDatum initial_{0, true};
  FunctionCallInfo step_;
  FunctionCallInfo final_ = nullptr;  // the serial function, in a partial aggregate
};

}  // namespace summaries::scan
