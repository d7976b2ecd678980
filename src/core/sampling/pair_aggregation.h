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

struct Pairing {
  std::uint32_t decided;
  bool is_in;
  Undecided other;
};

// Decides one of two items. Each keeps its chance in expectation, and the two keep their sum.
//
// Any order of pairs yields a VarOpt sample. Pairing neighbours first makes it structure-aware.
// Every choice here is a coin toss, so it is made with arithmetic and not with a branch.
[[gnu::always_inline]] inline Pairing pair_aggregate(Undecided a, Undecided b, Random& random) {
  const double sum = a.chance + b.chance;
  const double draw = random.uniform();
  const bool is_in = sum >= 1;
  // Below 1, one item drops out and the other takes the sum: a does with probability a / sum.
  const bool a_takes_sum = draw * sum < a.chance;
  // From 1 on, one item is in and the other keeps the rest: a is in with (1 - b) / (2 - sum).
  const bool a_is_in = draw * (2 - sum) < 1 - b.chance;

  const auto a_stays = static_cast<std::uint32_t>((is_in & !a_is_in) | (!is_in & a_takes_sum));
  const std::uint32_t swap = (a.item ^ b.item) & -a_stays;
  return {a.item ^ swap, is_in, {b.item ^ swap, sum - static_cast<double>(is_in)}};
}

}  // namespace summaries
