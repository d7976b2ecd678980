// Arithmetic modulo the prime 2^61 - 1, in which any count that is not zero can be divided out.
#pragma once

#include <cstdint>
#include <cstring>
#include <utility>

namespace summaries::field {

inline constexpr std::int64_t kPrime = (std::int64_t{1} << 61) - 1;

// Arguments and results are in [0, kPrime).
inline std::int64_t add(std::int64_t a, std::int64_t b) noexcept {
  const std::int64_t over = a + b - kPrime;
  return over + (over >> 63 & kPrime);
}

// Two words in one vector register, which x86-64 and ARM64 always have. Elsewhere the compiler
// works on them in turn.
using Pair [[gnu::vector_size(16)]] = std::uint64_t;

// Adds to two adjacent words, each modulo kPrime or, where its modulus is 0, modulo 2^64.
inline void add_pair(std::int64_t* words, Pair more, Pair moduli = Pair{kPrime, kPrime}) noexcept {
  Pair sums;
  std::memcpy(&sums, words, sizeof sums);
  sums += more - moduli;
  sums += -(sums >> 63) & moduli;
  std::memcpy(words, &sums, sizeof sums);
}

inline Pair pair(std::int64_t first, std::int64_t second) noexcept {
  return Pair{static_cast<std::uint64_t>(first), static_cast<std::uint64_t>(second)};
}

inline std::int64_t multiply(std::int64_t a, std::int64_t b) noexcept {
  const __uint128_t product =
      static_cast<__uint128_t>(static_cast<std::uint64_t>(a)) * static_cast<std::uint64_t>(b);
  return add(static_cast<std::int64_t>(product & kPrime), static_cast<std::int64_t>(product >> 61));
}

inline std::int64_t from_integer(std::int64_t value) noexcept {
  const std::int64_t rest = value % kPrime;
  return rest + (rest >> 63 & kPrime);
}

// The inverse of any integer, or 0 if it has none. Euclid's algorithm is quick for small ones.
inline std::int64_t inverse(std::int64_t value) noexcept {
  std::int64_t larger = kPrime;
  std::int64_t smaller = value % kPrime;
  std::int64_t before = 0;
  std::int64_t factor = smaller < 0 ? -1 : 1;
  for (smaller *= factor; smaller != 0;) {
    const std::int64_t quotient = larger / smaller;
    larger = std::exchange(smaller, larger - quotient * smaller);
    before = std::exchange(factor, before - quotient * factor);
  }
  return from_integer(before);
}

}  // namespace summaries::field
