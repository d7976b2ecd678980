#include "core/hot/point_sample.h"

#include <algorithm>
#include <cmath>

#include "core/base/footprint.h"
#include "core/base/weight.h"
#include "core/hot/coins.h"
#include "core/lists/key_sort.h"
#include "core/lists/reindex.h"

namespace summaries {
namespace {

// A smaller step would waste less of the footprint, and be taken more often.
constexpr double kThresholdStep = 1.1;

// Calls KeyTable's find() or find_or_add() through `look_up`.
template <class LookUp>
std::uint32_t position_of(const Vector<CountedKey>& keys, Bytes key, LookUp look_up) {
  const auto count = static_cast<std::uint32_t>(keys.size());
  return look_up(
      count, [&](std::uint32_t at) { return Bytes(keys[at].key) == key; },
      [&](std::uint32_t at, std::uint64_t salt) {
        return hash_key(at == count ? key : Bytes(keys[at].key), salt);
      });
}

[[noreturn]] void fail_points(double weight) {
  if (!std::isfinite(weight) || (weight < 0 && weight == std::floor(weight))) fail_weight(weight);
  if (weight != std::floor(weight)) {
    fail(Fault::kInvalidParameter, concat("weight ", weight, " is not a whole number"),
         "Round it, or use frequent_items, which takes fractions.");
  }
  fail(Fault::kOutOfRange, "total weight reaches 2^53", "Scale the weights down.");
}

}  // namespace

template <bool kCounting>
PointSample<kCounting>::PointSample(const PointCounts& sample, Origin origin)
    : total_(sample.total),
      threshold_(sample.threshold),
      random_(Random::resume(sample.random_state, origin)),
      history_(sample.history),
      header_(sample.header) {
  for (const auto& [key, points] : sample.keys) add_tally(key, points);
}

template <bool kCounting>
std::size_t PointSample<kCounting>::most_bytes(const Config& config, std::size_t key_bytes) {
  // One key more than the size may double the table.
  return sizeof(PointSample) + indexed_list_bytes<CountedKey>(config.size) +
         config.size * (kIndexBytesPerKey + string_bytes(key_bytes));
}

template <bool kCounting>
std::int64_t PointSample<kCounting>::count_in_total(double weight) {
  if (!(weight >= 0 && is_whole_within_limit(weight, total_))) fail_points(weight);
  total_ += weight;
  return static_cast<std::int64_t>(weight);
}

template <bool kCounting>
PointTally* PointSample<kCounting>::find(Bytes key) {
  const std::uint32_t at =
      position_of(keys_, key, [&](auto... arguments) { return table_.find(arguments...); });
  return at < keys_.size() && keys_[at].points.footprint() > 0 ? &keys_[at].points : nullptr;
}

template <bool kCounting>
void PointSample<kCounting>::add_tally(Bytes key, const PointTally& more) {
  host::poll_at(keys_.size());
  const std::uint32_t at =
      position_of(keys_, key, [&](auto... arguments) { return table_.find_or_add(arguments...); });
  if (at == keys_.size()) {
    // The key that makes the footprint too large is the last, and should not double the list.
    if (at == header_.size) keys_.reserve(at + 1);
    keys_.push_back({String(key), {}});
    check_stored_length((key_bytes_ += key.size()) / 2);
  }
  PointTally& points = keys_[at].points;
  footprint_ -= points.footprint();
  points.heads += more.heads;
  points.counted += more.counted;
  points.deleted_heads += more.deleted_heads;
  if (std::max({points.heads, points.deleted_heads, std::abs(points.counted)}) >
      PointTally::kMost) {
    fail(Fault::kOutOfRange, "a count of the sample overflows");
  }
  footprint_ += points.footprint();
}

// Returns the points after the first head, or a negative number if there is no head.
template <bool kCounting>
std::int64_t PointSample<kCounting>::toss_until_head(std::int64_t points) {
  if (tails_ < 0) tails_ = static_cast<double>(tails_before_head(random_, 1 / threshold_));
  const std::int64_t after = points - static_cast<std::int64_t>(tails_) - 1;
  tails_ = after < 0 ? tails_ - static_cast<double>(points) : -1;
  return after;
}

template <bool kCounting>
void PointSample<kCounting>::add_points(Bytes key, std::int64_t points) {
  if (PointTally* held = kCounting ? find(key) : nullptr) {
    footprint_ -= held->footprint();
    held->counted += points;
    footprint_ += held->footprint();
  } else if (const std::int64_t after = toss_until_head(points); after >= 0) {
    add_tally(key, kCounting ? PointTally{1, after, 0}
                             : PointTally{1 + heads_among(random_, after, 1 / threshold_), 0, 0});
  }
}

template <bool kCounting>
void PointSample<kCounting>::insert(Bytes key, double weight) {
  if (const std::int64_t points = count_in_total(weight); points > 0) add_points(key, points);
  if (footprint_ > header_.size) fit_footprint();
}

// Takes the rows that draw no random number and leave the footprint as it is.
template <bool kCounting>
[[gnu::flatten]] std::size_t PointSample<kCounting>::take_run(const Batch& rows) {
  // Copies, which can stay in registers.
  double total = total_;
  double tails = tails_;
  std::size_t taken = 0;
  for (; taken < rows.size(); ++taken) {
    const double weight = rows.weights[taken];
    if (!(weight > 0 && is_whole_within_limit(weight, total))) break;
    if (PointTally* held = find(rows.keys[taken])) {
      if (held->counted < 0 || held->footprint() < 2) break;
      held->counted += static_cast<std::int64_t>(weight);
    } else {
      if (weight > tails) break;
      tails -= weight;
    }
    total += weight;
  }
  total_ = total;
  tails_ = tails;
  return taken;
}

template <bool kCounting>
void PointSample<kCounting>::insert_batch(const Batch& rows) requires kCounting {
  insert_in_runs(*this, rows, [this](const Batch& run) { return take_run(run); });
}

template <bool kCounting>
void PointSample<kCounting>::remove(Bytes key, double weight) requires kCounting {
  if (!std::isfinite(weight) || weight != std::floor(weight)) fail_points(-weight);
  const PointTally* found = find(key);
  const PointTally held = found != nullptr ? *found : PointTally{};
  if (weight > (threshold_ == 1 ? static_cast<double>(held.heads + held.counted) : total_)) {
    fail(Fault::kInvalidParameter,
         concat("cannot delete a weight of ", weight, ", which is more than was added"));
  }
  total_ -= weight;
  const auto points = static_cast<std::int64_t>(weight);
  if (history_ == History::kUntilHead) {
    if (found != nullptr)
      add_tally(key, points <= held.counted ? PointTally{0, -points, 0}
                                            : PointTally{-1, -held.counted, 0});
    return;
  }
  history_ = History::kMergedThenDeleted;
  if (found != nullptr) {
    add_tally(key, {0, -points, 0});
  } else if (const std::int64_t after = toss_until_head(points); after >= 0) {
    add_tally(key, {0, -after, 1});
  }
  fit_footprint();
}

// A head stays one with chance from / to. If none does, the counted points are tossed after all.
template <bool kCounting>
void PointSample<kCounting>::toss_again(PointTally& points, double from, double to) {
  points.heads = heads_among(random_, points.heads, from / to);
  points.deleted_heads = heads_among(random_, points.deleted_heads, from / to);
  if (points.heads + points.deleted_heads > 0 || points.counted == 0) return;
  const std::int64_t after = std::abs(points.counted) - tails_before_head(random_, 1 / to) - 1;
  if (after < 0) {
    points = {};
  } else {
    points = points.counted > 0 ? PointTally{1, after, 0} : PointTally{0, -after, 1};
  }
}

template <bool kCounting>
void PointSample<kCounting>::raise_threshold(double threshold) {
  for (std::size_t i = 0; threshold_ == 1 && i < keys_.size(); ++i) {
    random_.stir_in_row(keys_[i].key,
                        static_cast<double>(keys_[i].points.heads + keys_[i].points.counted));
  }
  footprint_ = key_bytes_ = 0;
  std::uint32_t kept = 0;
  for (std::size_t i = 0; i < keys_.size(); ++i) {
    host::poll_at(i);
    CountedKey& counted = keys_[i];
    toss_again(counted.points, threshold_, threshold);
    if (counted.points.footprint() == 0) continue;
    footprint_ += counted.points.footprint();
    key_bytes_ += counted.key.size();
    if (kept != i) keys_[kept] = std::move(counted);
    ++kept;
  }
  keys_.resize(kept);
  reindex(table_, kept,
          [&](std::uint32_t at, std::uint64_t salt) { return hash_key(keys_[at].key, salt); });
  threshold_ = threshold;
  tails_ = -1;
}

template <bool kCounting>
void PointSample<kCounting>::fit_footprint() {
  while (footprint_ > header_.size) {
    host::poll();
    raise_threshold(threshold_ * kThresholdStep);
  }
}

template <bool kCounting>
void PointSample<kCounting>::shrink(std::uint32_t size) {
  header_.size = std::min(header_.size, size);
  fit_footprint();
}

template <bool kCounting>
void PointSample<kCounting>::merge(const PointCounts& other) {
  bind(other.header.key_type);
  random_.join(other.random_state);
  // The points of an exact sample are all known, and can be added as rows are. If only this one is
  // exact, the two change places for that.
  if (threshold_ == 1 && !other.exact()) {
    PointCounts rows = finish(Form::kPartial);
    const Random random = random_;
    *this = PointSample(other, {});
    random_ = random;
    rows.random_state = std::nullopt;
    return merge(rows);
  }

  count_in_total(other.total);
  if (other.exact()) {
    for (const auto& [key, points] : other.keys) add_points(key, points.heads + points.counted);
  } else {
    if (other.threshold > threshold_) raise_threshold(other.threshold);
    if (kCounting) history_ = std::max({history_, other.history, History::kMerged});
    for (const CountedKey& counted : other.keys) {
      PointTally points = counted.points;
      if (threshold_ > other.threshold) toss_again(points, other.threshold, threshold_);
      if (points.footprint() > 0) add_tally(counted.key, points);
    }
  }
  shrink(other.header.size);
}

template <bool kCounting>
void PointSample<kCounting>::check_invariants() const {
  std::size_t footprint = 0;
  std::size_t key_bytes = 0;
  double points = 0;
  for (const auto& [key, tally] : keys_) {
    const std::uint32_t at =
        position_of(keys_, key, [&](auto... arguments) { return table_.find(arguments...); });
    invariant(at < keys_.size() && &keys_[at].points == &tally, "the index finds each key");
    footprint += tally.footprint();
    key_bytes += key.size();
    points += static_cast<double>(tally.heads + tally.counted);
  }
  invariant(footprint == footprint_ && key_bytes == key_bytes_, "a sample knows what it holds");
  invariant(footprint_ <= header_.size, "the footprint is within the size");
  invariant(threshold_ > 1 || points == total_, "a sample that tossed no coin has every point");
}

template <bool kCounting>
PointCounts PointSample<kCounting>::finish(Form /*form*/) const {
  assert_invariants(*this);
  Vector<SortItem> order;
  for (std::uint32_t i = 0; i < keys_.size(); ++i) {
    if (keys_[i].points.footprint() > 0) order.push_back(SortItem::of(keys_[i].key, i));
  }
  sort_keys(order, [&](std::uint32_t i) { return Bytes(keys_[i].key); });
  PointCounts sample{header_, total_, threshold_, history_, random_.save(), {}};
  sample.keys.reserve(order.size());
  for (const SortItem& item : order) sample.keys.push_back(keys_[item.index]);
  return sample;
}

template class PointSample<false>;
template class PointSample<true>;

}  // namespace summaries
