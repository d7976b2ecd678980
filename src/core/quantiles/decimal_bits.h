// Converts between the digits of a numeric and binary, with certain results at any magnitude.
#pragma once

#include <cstdint>

#include "core/keys/key_values.h"

namespace summaries {

// The number mantissa * 2^exponent.
struct Binary {
  std::uint64_t mantissa = 0;
  std::int64_t exponent = 0;

  bool operator==(const Binary& other) const = default;
};

enum class Rounding : std::uint8_t { kDown, kUp };

// How many bits leading_bits() gives.
inline constexpr int kLeadingBits = 17;

// The magnitude of a finite number that is not zero, rounded down to kLeadingBits bits.
Binary leading_bits(const Decimal& number);

// A positive number, rounded to at least 21 digits. Past the largest numeric it rounds up to
// infinity, and down to nines.
Decimal decimal_of(Binary number, Rounding rounding);

}  // namespace summaries
