#include "core/window/window_sample.h"

#include <algorithm>
#include <cmath>

#include "core/base/footprint.h"
#include "core/base/limits.h"
#include "core/encoding/words.h"

namespace summaries {
namespace {

// So many bytes of keys take about the room and the time of one more row.
constexpr std::size_t kKeyBytesPerRow = 64;

// The length of a list, in rows.
std::size_t bulk_of(const MarkedKeys& list) {
  return list.all_marks().size() + list.key_bytes() / kKeyBytesPerRow;
}

// A sweep's work on what it kept before is spread over this many new rows.
std::size_t rows_between_sweeps(std::size_t keys, std::size_t marks, std::size_t key_bytes) {
  return 3 * (keys + key_bytes / kKeyBytesPerRow) + marks / 4;
}

std::string_view name_of(Clock clock) {
  return clock == Clock::kTimestamp ? "timestamp" : "timestamptz";
}

Vector<SortItem> in_key_order(const MarkedKeys& keys) {
  Vector<SortItem> order(keys.size());
  for (std::uint32_t i = 0; i < keys.size(); ++i) order[i] = SortItem::of(keys.key(i), i);
  sort_keys(order, [&](std::uint32_t i) { return keys.key(i); });
  return order;
}

}  // namespace

BottomKeys RecentKeys::since(Time time) const {
  Vector<std::uint64_t> hashes;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (keys.latest(i) >= time) hashes.push_back(keys.hash(i));
  }
  BottomKeys sample;
  sample.header = header;
  sample.hash = hash;
  if (hashes.size() > header.size) sample.last_hash = select_word(hashes, header.size) - 1;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    host::poll_at(i);
    if (keys.latest(i) < time || keys.hash(i) > sample.last_hash) continue;
    const auto count = static_cast<double>(rows_since(keys.marks(i), time));
    sample.items.push_back({keys.hash(i), count, String(keys.key(i))});
    sample.total += count;
  }
  // The whole is never less than its parts. Either number is within the error, if it is the larger.
  if (!sample.exact())
    sample.total = std::max(sample.total, static_cast<double>(rows_since(rows, time)));
  return sample;
}

double RecentKeys::max_error() const {
  double worst = keys.size() > header.size ? worst_error(rows) : 0;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    host::poll_at(i);
    worst = std::max(worst, worst_error(keys.marks(i)));
  }
  return worst;
}

WindowSample::WindowSample(const RecentKeys& sample, Origin /*origin*/)
    : hash_(sample.hash), header_(sample.header) {
  merge(sample);
}

// Keys that come once make for the most keys, and keys that come in long bursts for the most marks.
// Beyond some thousand rows a burst, the keys dwindle faster than their lists grow.
std::size_t WindowSample::most_bytes(const Config& config, std::size_t key_bytes) {
  const double size = config.size + 1;
  const auto keys =
      static_cast<std::size_t>(size * (1 + std::log(std::exp2(kRowCountBits) / size)));
  const std::size_t marks = keys * mark_limit(1 << 12);
  const std::size_t waiting = kFewestRows + rows_between_sweeps(keys, marks, 0);
  const std::size_t all_rows = 2 * GrowingMarks::kMostLoose + mark_limit(kMostRows);
  return sizeof(WindowSample) + MarkedKeys::bytes_for(keys + waiting, marks + waiting, key_bytes) +
         all_rows * sizeof(Mark) + Horizons::kLevels * sizeof(Time);
}

void WindowSample::bind_clock(Clock clock) {
  if (total_ > 0 && clock != clock_) {
    fail_mismatch(kTraits, "time type", name_of(clock_), name_of(clock),
                  "Build both from the same type, with AT TIME ZONE if need be.");
  }
  clock_ = clock;
}

void WindowSample::count_rows(std::uint64_t rows) {
  if (total_ + rows >= kMostRows)
    fail(Fault::kOutOfRange, "a window_sample must have fewer than 2^53 rows");
  total_ += rows;
}

[[gnu::always_inline]] inline void WindowSample::append(std::uint64_t hash, Bytes key,
                                                        Marks marks) {
  if (!horizons_.admit(hash, marks.front().time)) return;
  list_.push(hash, key, marks);
  if (bulk_of(list_) >= bulk_to_sweep_ || list_.key_bytes() >= limits::kHeldKeyBytes) sweep_list();
}

[[gnu::always_inline]] inline void WindowSample::add_one(Bytes key, Time time) {
  const Mark row{time, 1, 1};
  rows_.add(row);
  append(hash_(key), key, {&row, 1});
}

void WindowSample::insert(Bytes key, double weight) {
  count_rows(1);
  add_one(key, as_time(weight));
}

void WindowSample::insert_batch(const Batch& rows) {
  count_rows(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) add_one(rows.keys[i], as_time(rows.weights[i]));
}

// What it keeps must be fit to store, which also keeps the list within the 32 bits of its offsets.
void WindowSample::sweep_list() {
  const MarkedKeys kept = sweep(list_, header_.size, horizons_);
  const std::size_t marks = kept.all_marks().size();
  check_stored_length(kept.key_bytes() + marks);
  list_ = kept;  // a copy, so that the list keeps its room
  const std::size_t waiting = rows_between_sweeps(kept.size(), marks, kept.key_bytes());
  bulk_to_sweep_ = static_cast<std::uint32_t>(bulk_of(kept) + kFewestRows + waiting);
}

void WindowSample::merge(const RecentKeys& other) {
  require_same(kTraits, "seed", hash_.seed(), other.hash.seed());
  bind(other.header.key_type);
  shrink(other.header.size);
  if (other.rows.empty()) return;
  bind_clock(other.clock);
  count_rows(static_cast<std::uint64_t>(other.total));
  rows_.add(other.rows);
  for (std::size_t i = 0; i < other.keys.size(); ++i) {
    host::poll_at(i);
    append(other.keys.hash(i), other.keys.key(i), other.keys.marks(i));
  }
}

void WindowSample::check_invariants() const {
  const Vector<Mark> rows = rows_.thinned(kWorkingPercent);
  invariant(rows_since(rows, std::numeric_limits<Time>::min()) == total_,
            "a window_sample counts all its rows exactly");
  invariant(bulk_of(list_) < bulk_to_sweep_, "a long list is swept");
  const auto is_not_newer = [](const Mark& a, const Mark& b) { return a.time <= b.time; };
  for (std::size_t i = 0; i < list_.size(); ++i) {
    const Marks marks = list_.marks(i);
    invariant(hash_(list_.key(i)) == list_.hash(i), "a listed key is under its own hash");
    invariant(std::adjacent_find(marks.begin(), marks.end(), is_not_newer) == marks.end(),
              "a key's marks are newest first");
  }
}

RecentKeys WindowSample::finish(Form form) const {
  assert_invariants(*this);
  const std::uint64_t percent = form == Form::kStored ? kStoredPercent : kWorkingPercent;
  RecentKeys sample{header_, hash_, clock(), static_cast<double>(total_), rows_.thinned(percent),
                    {}};
  Horizons unused;
  const MarkedKeys kept = sweep(list_, header_.size, unused);
  Vector<Mark> marks;
  for (const SortItem& item : in_key_order(kept)) {
    host::poll_at(sample.keys.size());
    marks.assign(kept.marks(item.index).begin(), kept.marks(item.index).end());
    marks.resize(thin(marks, percent));
    sample.keys.push(kept.hash(item.index), kept.key(item.index), marks);
  }
  return sample;
}

void WindowSample::describe(Info& info, const RecentKeys& sample) {
  const double max_error = sample.max_error();
  info.push_back({"exact", sample.keys.size() <= sample.header.size && max_error == 0});
  info.push_back({"items", static_cast<std::int64_t>(sample.keys.size())});
  info.push_back({"max_error", max_error});
  info.push_back({"seed", sample.hash.seed()});
  info.push_back({"time_type", {}});
  if (sample.clock != Clock::kUnset) info.back().value = String(name_of(sample.clock));
}

}  // namespace summaries
