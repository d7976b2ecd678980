// The host of the core tests: it counts memory, and can run out of it or cancel on demand.
#pragma once

#include <cstddef>
#include <limits>

namespace summaries::test {

struct Cancelled {};

struct Host {
  std::size_t live_bytes = 0;
  std::size_t peak_bytes = 0;
  std::size_t polls = 0;
  // No allocation may take the live bytes past this.
  std::size_t most_bytes = std::numeric_limits<std::size_t>::max() / 2;
  // The allocation or the poll that counts one of these down to 0 throws.
  std::size_t allocations_left = std::numeric_limits<std::size_t>::max();
  std::size_t polls_left = std::numeric_limits<std::size_t>::max();
};

Host& host_state();

// The most memory that `work` holds at once.
template <class Work>
std::size_t peak_memory(Work work) {
  const std::size_t before = host_state().peak_bytes = host_state().live_bytes;
  work();
  return host_state().peak_bytes - before;
}

}  // namespace summaries::test
