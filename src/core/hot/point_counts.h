// A finished concise_sample or counting_sample. A weight is so many points, and a point is sampled
// by a coin that comes up heads once in τ tosses.
#pragma once

#include <cstdint>
#include <optional>

#include "core/bounds/estimate.h"
#include "core/lists/hot_key.h"
#include "core/summary.h"

namespace summaries {

// A point that was tossed stands for τ points if it came up heads. One that was counted without a
// toss stands for itself. So the estimate is unbiased, however it was decided which to toss.
struct PointTally {
  // After deletions, counts can pass the total.
  static constexpr std::int64_t kMost = std::int64_t{1} << 60;

  std::int64_t heads = 0;
  std::int64_t counted = 0;
  // Of deleted points. Only a merged counting sample has these, or a negative count.
  std::int64_t deleted_heads = 0;

  // 1 for the key, and 1 for a count.
  std::size_t footprint() const {
    return static_cast<std::size_t>(
        std::min<std::int64_t>(heads + deleted_heads + std::abs(counted), 2));
  }
};

struct CountedKey {
  String key;
  PointTally points;
};

// How the points of a counting sample were tossed. These numbers are stored.
enum class History : std::uint8_t {
  kEveryPoint = 0,  // a concise sample
  kUntilHead = 1,   // each key's points until the first head, as the definition has it
  kMerged = 2,      // that, in each of several parts
  kMergedThenDeleted = 3,
};

struct PointCounts {
  // Totals and counts are exact in a float8.
  static constexpr double kMostPoints = 0x1p53;

  Header header;
  double total = 0;
  double threshold = 1;
  History history = History::kEveryPoint;
  std::optional<std::uint64_t> random_state;
  Vector<CountedKey> keys;  // in key order

  bool exact() const { return threshold == 1; }

  std::size_t size() const { return keys.size(); }
  Bytes key(std::size_t index) const { return keys[index].key; }
  Estimate estimate(std::size_t index, std::optional<double> confidence) const;
  bool may_be_heavy(const Estimate& weight, double fraction) const {
    return total > 0 && is_heavy(weight.value, total, fraction);
  }
};

void write_point_counts(Writer& out, const PointCounts& sample);
PointCounts read_point_counts(Reader& in, Header header, bool counting);
void describe_point_counts(Info& info, const PointCounts& sample);

}  // namespace summaries
