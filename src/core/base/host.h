// All that the core asks of the program around it. The extension defines these functions over
// memory contexts and the server's interrupts; the core tests define them over malloc.
#pragma once

#include <cstddef>

namespace summaries::host {

// Returns memory aligned to 8 bytes, or throws std::bad_alloc.
void* allocate(std::size_t bytes);
void release(void* memory) noexcept;

// Throws if the user has cancelled the work.
void poll();

// For a loop whose length the user controls: polls once in a few thousand steps.
inline void poll_at(std::size_t step) {
  constexpr std::size_t kMask = 4095;
  if ((step & kMask) == kMask) poll();
}

}  // namespace summaries::host
