// Hashing. Stored summaries depend on these functions, so their values may never change.
#pragma once

#include <cstdint>

#include "core/encoding/bytes.h"

namespace summaries {

// XXH3, 64 bits.
std::uint64_t hash_bytes(Bytes bytes, std::uint64_t seed = 0) noexcept;

// The finalizer of SplitMix64: a bijection in which every input bit moves every output bit.
inline std::uint64_t scramble(std::uint64_t word) {
  word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9U;
  word = (word ^ (word >> 27)) * 0x94d049bb133111ebU;
  return word ^ (word >> 31);
}

// A hash as a number in [0, 1).
inline double as_fraction(std::uint64_t hash) {
  return static_cast<double>(static_cast<std::int64_t>(hash >> 11)) * 0x1p-53;
}

}  // namespace summaries
