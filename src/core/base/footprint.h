// Estimates of the memory that containers take, for each summary's most_bytes().
#pragma once

#include <bit>
#include <cstddef>

#include "core/base/memory.h"

namespace summaries {

// Estimates hold for up to 2 to this power rows.
inline constexpr std::size_t kRowCountBits = 32;

// A KeyTable has at least four slots of four bytes for each key.
inline constexpr std::size_t kIndexBytesPerKey = 16;

// A Vector that has grown to so many items by doubling, and a KeyTable of them.
template <class Item>
std::size_t indexed_list_bytes(std::size_t items) {
  return std::bit_ceil(items) * (sizeof(Item) + kIndexBytesPerKey);
}

// What a String of this length allocates, with the host's header. A short one allocates nothing.
inline std::size_t string_bytes(std::size_t length) {
  return length <= String().capacity() ? 0 : std::bit_ceil(length + 1) + 16;
}

}  // namespace summaries
