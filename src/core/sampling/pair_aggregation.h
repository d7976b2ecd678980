// Pair aggregation: Algorithm 1 of Cohen, Cormode and Duffield, "Structure-Aware Sampling"
// (PVLDB 4(11), 2011).
#pragma once

#include <cstdint>

#include "core/base/random.h"

namespace summaries {

// An item that is not yet in or out of the sample. A chance of 0 stands for no item.
struct Undecided {
  std::uint32_t item = 0;
  double chance = 0;
};

// Decides one of two items and returns the other. Each keeps its chance in expectation, and the two
// keep their sum. `include(item)` is called if the decided one is in.
//
// Any order of pairs yields a VarOpt sample. Pairing neighbours first makes it structure-aware.
template <class Include>
Undecided pair_aggregate(Undecided a, Undecided b, Random& random, Include include) {
  const double sum = a.chance + b.chance;
  const double draw = random.uniform();
  // The choice is a coin toss, so it is made with a mask and not with a branch.
  const auto a_if = [&](bool chosen) {
    return b.item ^ ((a.item ^ b.item) & -static_cast<std::uint32_t>(chosen));
  };
  if (sum < 1) return {a_if(draw * sum < a.chance), sum};

  const bool a_is_in = draw * (2 - sum) < 1 - b.chance;
  include(a_if(a_is_in));
  return {a_if(!a_is_in), sum - 1};
}

}  // namespace summaries
