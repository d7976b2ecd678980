// Sorting and searching.
#pragma once

#include <algorithm>
#include <functional>

#include "core/base/host.h"

namespace summaries {

// std::sort, for a list whose length the user controls.
template <class List, class Less = std::less<>>
void sort_cancellably(List& list, Less less = {}) {
  std::size_t steps = 0;
  std::sort(list.begin(), list.end(), [&](const auto& a, const auto& b) {
    host::poll_at(steps++);
    return less(a, b);
  });
}

// std::partition_point over positions: the first from `low` up to `high` that does not precede.
template <class Index, class Precedes>
Index partition_index(Index low, Index high, Precedes precedes) {
  while (low < high) {
    const Index middle = low + (high - low) / 2;
    if (precedes(middle)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

}  // namespace summaries
