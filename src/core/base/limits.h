// Limits on what users may bring. docs/reference.md lists them. Stored values are checked against
// them, so a limit may rise in a later release but never fall.
#pragma once

#include <cstddef>

namespace summaries::limits {

inline constexpr std::size_t kMebibyte = std::size_t{1} << 20;

inline constexpr std::size_t kKeyBytes = 16 * kMebibyte;

// A stored summary. Its text form, a third longer, must fit PostgreSQL's 1 GB.
inline constexpr std::size_t kStoredBytes = 512 * kMebibyte;

// The keys that one list holds while a summary is being built: their number and their bytes.
inline constexpr std::size_t kHeldKeys = std::size_t{1} << 26;
inline constexpr std::size_t kHeldKeyBytes = 2048 * kMebibyte;

// The counters of one summary in memory.
inline constexpr std::size_t kTableBytes = 2048 * kMebibyte;

// Arrays and rows inside one another, and the fields of one row.
inline constexpr std::size_t kKeyNesting = 16;
inline constexpr std::size_t kKeyFields = 1664;
// The description of a key type: a byte for each scalar in it, and a few for other types.
inline constexpr std::size_t kKeyTypeBytes = 65536;

inline constexpr std::size_t kStructuredDimensions = 8;

// The ends of an equi-width histogram's buckets. One numeric may have 70 kB.
inline constexpr std::size_t kHistogramBytes = 64 * kMebibyte;

// The planner's samples of a table: their size, and the values in all of them together.
inline constexpr std::size_t kTrackedSize = std::size_t{1} << 20;
inline constexpr std::size_t kTrackedValues = std::size_t{1} << 24;
inline constexpr double kTableRows = 1e18;

// Leaves room to add two totals, or to add the same weights in another order.
inline constexpr double kTotalWeight = 1e307;

}  // namespace summaries::limits
