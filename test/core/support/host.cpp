#include "host.h"

#include <malloc.h>

#include <algorithm>
#include <cstdlib>
#include <new>

#include "core/base/host.h"

namespace summaries {

test::Host& test::host_state() {
  static Host state;
  return state;
}

void* host::allocate(std::size_t bytes) {
  test::Host& state = test::host_state();
  const bool fits = bytes <= state.most_bytes && state.live_bytes <= state.most_bytes - bytes;
  void* memory = --state.allocations_left == 0 || !fits ? nullptr : std::malloc(bytes);
  if (memory == nullptr) throw std::bad_alloc();
  state.live_bytes += malloc_usable_size(memory);
  state.peak_bytes = std::max(state.peak_bytes, state.live_bytes);
  return memory;
}

void host::release(void* memory) noexcept {
  test::host_state().live_bytes -= malloc_usable_size(memory);
  std::free(memory);
}

void host::poll() {
  ++test::host_state().polls;
  if (--test::host_state().polls_left == 0) throw test::Cancelled();
}

}  // namespace summaries
