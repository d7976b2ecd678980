// Gibbons and Matias's concise and counting samples (SIGMOD 1998).
#pragma once

#include <cstdint>
#include <optional>

#include "core/hot/hot_list.h"
#include "core/hot/point_counts.h"
#include "core/lists/key_table.h"
#include "core/runs.h"
#include "core/summary.h"

namespace summaries {

// A concise sample tosses every point. A counting sample tosses a key's points only until the first
// head, and counts the rest. When the footprint exceeds the size, τ rises and the heads are tossed
// again.
//
// The paper does not merge counting samples. Here the parts are brought to one τ and added up, so
// that a key may have several heads. The paper's deletion, which takes back a key's last point,
// would then be biased. So a merged sample takes deleted points as a stream of its own, and samples
// them in the same way.
template <bool kCounting>
class PointSample {
 public:
  using Value = PointCounts;
  using Reading = HotList<PointCounts>;
  static constexpr Traits kTraits{kCounting ? Tag::kCountingSample : Tag::kConciseSample, 1024, 2,
                                  1 << 22, kSeedOption};
  using Config = RandomConfig;

  PointSample(const Config& config, Origin origin)
      : random_(Random::start(config.seed, origin)), header_{config.size, {}} {}
  PointSample(const PointCounts& sample, Origin origin);

  static std::size_t most_bytes(const Config& config, std::size_t key_bytes);

  void bind(const KeyType& key_type) { header_.key_type.merge(key_type); }

  bool try_drop(double weight) noexcept {
    if (kCounting || !(weight >= 0 && weight <= tails_ && is_whole_within_limit(weight, total_)))
      return false;
    tails_ -= weight;
    total_ += weight;
    return true;
  }
  void insert(Bytes key, double weight);
  // A concise sample has none: try_drop() deals with most of its rows before their keys are made.
  void insert_batch(const Batch& rows) requires kCounting;
  // Takes out points that were added.
  void remove(Bytes key, double weight) requires kCounting;

  void merge(const PointCounts& other);
  void shrink(std::uint32_t size);
  PointCounts finish(Form form) const;
  void check_invariants() const;

  static void write(Writer& out, const PointCounts& sample) { write_point_counts(out, sample); }
  static PointCounts read(Reader& in, Header header, Form /*form*/) {
    return read_point_counts(in, std::move(header), kCounting);
  }
  static void describe(Info& info, const PointCounts& sample) {
    describe_point_counts(info, sample);
  }

 private:
  // `weight` is not negative.
  static bool is_whole_within_limit(double weight, double total) noexcept {
    return weight < PointCounts::kMostPoints - total &&
           static_cast<double>(static_cast<std::int64_t>(weight)) == weight;
  }
  std::int64_t count_in_total(double weight);

  PointTally* find(Bytes key);
  std::size_t take_run(const Batch& rows);
  void add_tally(Bytes key, const PointTally& more);
  void add_points(Bytes key, std::int64_t points);
  std::int64_t toss_until_head(std::int64_t points);
  void toss_again(PointTally& points, double from, double to);
  void raise_threshold(double threshold);
  void fit_footprint();

  double total_ = 0;
  // The tosses that will be tails before the next head, or -1 if that is yet to be drawn.
  double tails_ = -1;
  double threshold_ = 1;
  Random random_;
  History history_ = kCounting ? History::kUntilHead : History::kEveryPoint;
  std::size_t footprint_ = 0;
  std::size_t key_bytes_ = 0;
  Vector<CountedKey> keys_;  // some may have no points left
  KeyTable table_;
  Header header_;
};

using ConciseSample = PointSample<false>;
using CountingSample = PointSample<true>;

extern template class PointSample<false>;
extern template class PointSample<true>;

}  // namespace summaries
