// Canonical keys, which docs/format.md defines byte by byte. Three things hold for every type:
// values that SQL calls equal have the same bytes; no key is a prefix of another; and byte order is
// SQL's order, except that text sorts by code point, enums by label and opaque values by their
// binary form.
#pragma once

#include <array>
#include <cstdint>

#include "core/base/memory.h"
#include "core/encoding/bytes.h"

namespace summaries {

// What precedes each field of a row and each element of an array, and what ends an array.
enum class Marker : std::uint8_t { kEnd = 0, kValue = 1, kNull = 2 };

// The ranges of PostgreSQL's date and time types, counted from 2000-01-01.
inline constexpr std::int64_t kMicrosecondsPerDay = 86'400'000'000;
inline constexpr std::int64_t kFirstDay = -2'451'545;
inline constexpr std::int64_t kEndDay = 2'145'031'949;
inline constexpr std::int64_t kEndTimestampDay = 106'751'983;

struct Address {
  bool is_v6 = false;
  std::uint8_t prefix_length = 0;
  std::array<std::uint8_t, 16> bytes{};

  std::size_t width() const { return is_v6 ? 16 : 4; }
  // With every bit after the prefix cleared, or set.
  Address first() const;
  Address last() const;
  bool operator==(const Address& other) const = default;
};

// A numeric value: the sum of digits[i] * 10000^(exponent - i), with no zero digit at either end.
struct Decimal {
  enum class Class : std::uint8_t { kMinusInfinity, kNegative, kZero, kPositive, kInfinity, kNan };
  Class value_class = Class::kZero;
  std::int16_t exponent = 0;
  Vector<std::uint16_t> digits;

  // The decimal places that it needs.
  int scale() const;
};

// An interval's fields. SQL compares intervals with 30 days to a month and 24 hours to a day.
struct Duration {
  std::int32_t months = 0;
  std::int32_t days = 0;
  std::int64_t microseconds = 0;
};

// One dimension of an array.
struct Extent {
  std::int32_t length = 0;
  std::int32_t lower_bound = 1;
};

}  // namespace summaries
