// The frame around every stored value:
//
//   'S' 'U' | format version | tag | body ... | XXH3 of all that precedes (8 bytes)
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "core/encoding/bytes.h"

namespace summaries {

inline constexpr std::size_t kChecksumBytes = 8;

// The SQL type of a stored value. These numbers are stored. Never change or reuse one.
enum class Tag : std::uint8_t {
  kConstraint = 0,
  kVarOptSample = 1,
  kRangeSample = 2,
  kCountMin = 3,
  kCountSketch = 4,
  kInverseSample = 5,
  kDistinctSample = 6,
  kDistinctCounter = 7,
  kFrequentItems = 8,
  kConciseSample = 9,
  kCountingSample = 10,
  kBloomFilter = 11,
  kStatistics = 12,
  kQuantileSketch = 13,
  kLpSample = 14,
  kWindowSample = 15,
};

// Each type has a format version of its own, which rises only when its own layout changes. This
// is the one that it writes. It reads that and all earlier ones.
struct Format {
  Tag tag;
  std::uint8_t version;
};

inline constexpr Format kConstraintFormat{Tag::kConstraint, 1};
inline constexpr Format kStatisticsFormat{Tag::kStatistics, 1};

// By Tag.
inline constexpr auto kTagNames = std::to_array<std::string_view>(
    {"summary_constraint", "varopt_sample", "range_sample", "count_min", "count_sketch",
     "inverse_sample", "distinct_sample", "distinct_counter", "frequent_items", "concise_sample",
     "counting_sample", "bloom_filter", "summary_statistics", "quantile_sketch", "lp_sample",
     "window_sample"});

constexpr std::string_view tag_name(Tag tag) {
  const auto index = static_cast<std::size_t>(tag);
  return index < kTagNames.size() ? kTagNames[index] : "summary of an unknown type";
}

// With its article, for a message.
String name_with_article(Tag tag);

Writer open_envelope(Format format);
String seal_envelope(Writer out);

// Checks the frame and returns a reader of the body, which knows the body's version.
Reader unwrap_envelope(Bytes stored, Format expected);

// Refuses to go on with a value that would be too long to store.
void check_stored_length(std::size_t bytes);

}  // namespace summaries
