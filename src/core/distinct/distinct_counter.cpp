// The stored form:
//
//   seed | total | planes: 0 | count | hashes
//   seed | total | planes    | for each: its ones, then its rarer bits as gaps, or all bits
#include "core/distinct/distinct_counter.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/bounds/occupancy.h"
#include "core/encoding/gap_code.h"
#include "core/encoding/words.h"
#include "core/lists/key_sort.h"

namespace summaries {
namespace {

void sort_hashes(std::span<std::uint64_t> hashes) {
  Vector<SortItem> items(2 * hashes.size());  // the second half is working space
  for (std::size_t i = 0; i < hashes.size(); ++i) items[i].word = hashes[i];
  sort_words({items.data(), hashes.size()}, items.data() + hashes.size());
  for (std::size_t i = 0; i < hashes.size(); ++i) hashes[i] = items[i].word;
}

void write_plane(Writer& out, std::span<const std::uint64_t> plane) {
  const std::uint64_t length = 64 * plane.size();
  const std::uint64_t ones = count_ones(plane);
  const bool mostly_ones = 2 * ones > length;
  const std::uint64_t rarer = mostly_ones ? length - ones : ones;
  out.varint(2 * rarer + (mostly_ones ? 1 : 0));
  if (!is_sparse(rarer, length)) return out.words(plane);
  if (rarer == 0) return;
  GapWriter gaps(out, rarer, length);
  for (std::size_t i = 0; i < plane.size(); ++i)
    gaps.add_word(i, mostly_ones ? ~plane[i] : plane[i]);
  gaps.finish();
}

// Into a plane of zeros.
void read_plane(Reader& in, std::span<std::uint64_t> plane) {
  const auto length = static_cast<std::uint32_t>(64 * plane.size());
  const std::uint32_t code = in.number(0, length, "a bitmap's count is out of range");
  const std::uint64_t rarer = code / 2;
  const bool mostly_ones = code % 2 == 1;
  if (!is_sparse(rarer, length)) {
    for (std::uint64_t& word : plane) word = in.word();
    require_stored(count_ones(plane) == (mostly_ones ? length - rarer : rarer),
                   "a bitmap's count is wrong");
    return;
  }
  read_gaps(in, rarer, length, [plane](std::uint64_t position) {
    plane[position / 64] |= std::uint64_t{1} << position % 64;
  });
  if (mostly_ones) {
    for (std::uint64_t& word : plane) word = ~word;
  }
}

Vector<std::uint64_t> read_hashes(Reader& in) {
  const std::size_t count = in.count();
  Reader words(in.raw(count * sizeof(std::uint64_t)));
  Vector<std::uint64_t> hashes(count);
  for (std::uint64_t& hash : hashes) hash = words.word();
  require_stored(
      std::adjacent_find(hashes.begin(), hashes.end(), std::greater_equal<>()) == hashes.end(),
      "its keys are out of order");
  return hashes;
}

}  // namespace

Estimate Bitmaps::distinct(std::optional<double> confidence) const {
  const double miss = miss_chance(confidence.value_or(0.5));
  if (exact()) {
    const auto keys = static_cast<double>(hashes.size());
    return {keys, keys, keys};
  }
  std::array<Occupancy, kLevels> levels;
  double occupied = 0;
  for (std::size_t level = 0; level < kLevels; ++level) {
    const std::size_t start = level * plane_words();
    const std::uint64_t ones =
        start < planes.size() ? count_ones({&planes[start], plane_words()}) : 0;
    const double share = std::ldexp(1, -static_cast<int>(std::min(level + 1, kLevels - 1)));
    levels[level] = {share / count(), static_cast<double>(count()), static_cast<double>(ones)};
    occupied += static_cast<double>(ones);
  }
  return count_by_occupancy(levels, {})
      .bounds(miss, std::max(occupied, static_cast<double>(most_hashes() + 1)));
}

DistinctCounter::DistinctCounter(const Bitmaps& bitmaps, Origin /*origin*/)
    : state_{bitmaps.header, bitmaps.hash, 0, {}, {}},
      plane_words_(state_.plane_words()),
      most_hashes_(state_.most_hashes()) {
  merge(bitmaps);
}

std::size_t DistinctCounter::most_bytes(const Config& config, std::size_t /*key_bytes*/) {
  const Bitmaps empty{{config.size, {}}, config.hash, 0, {}, {}};
  return sizeof(DistinctCounter) + Bitmaps::kLevels * empty.plane_words() * sizeof(std::uint64_t);
}

// Adds planes until that word is in one.
void DistinctCounter::reach_word(std::size_t word) {
  if (word < state_.planes.size()) return;
  const std::size_t words = (word / plane_words_ + 1) * plane_words_;
  state_.planes.reserve(words);  // or resize() would double it
  state_.planes.resize(words);
}

void DistinctCounter::set_bit(std::uint64_t hash) {
  const std::size_t word = word_of(hash, plane_words_);
  reach_word(word);
  state_.planes[word] |= std::uint64_t{1} << hash % 64;
}

void DistinctCounter::drop_hashes() {
  const Vector<std::uint64_t> hashes = std::exchange(hashes_, {}).list();
  if (hashes.empty()) return;
  // The least hash has the highest level, so the planes grow only once.
  set_bit(*std::min_element(hashes.begin(), hashes.end()));
  for (const std::uint64_t hash : hashes) set_bit(hash);
}

void DistinctCounter::add_hash(std::uint64_t hash) {
  if (state_.exact()) {
    if (try_list(hash)) return;
    // Growing fourfold moves few hashes twice.
    expect(4 * std::max<std::size_t>(hashes_.size(), 1));
    if (try_list(hash)) return;
    drop_hashes();
  }
  set_bit(hash);
}

void DistinctCounter::expect(std::size_t rows) {
  if (state_.exact()) hashes_.reserve(std::min(rows, most_hashes_));
}

void DistinctCounter::insert_batch(const Batch& rows) {
  insert_in_runs(*this, rows, [this](const Batch& run) {
    // Copies, which no store to a plane can change.
    const KeyHash hash = state_.hash;
    const std::span planes(state_.planes);
    const std::size_t plane_words = plane_words_;
    const auto take = [&](Bytes key, double /*weight*/) __attribute__((always_inline)) {
      return try_hash(hash(key), planes, plane_words);
    };
    return take_weighted_run(run, state_.total, take);
  });
}

void DistinctCounter::insert(Bytes key, double weight) {
  add_weight(state_.total, weight);
  if (weight > 0) add_hash(state_.hash(key));
}

void DistinctCounter::shrink(std::uint32_t size) {
  if (size >= state_.header.size) return;
  Bitmaps larger = std::move(state_);
  larger.hashes = hashes_.list();
  *this = DistinctCounter(Bitmaps{{size, {}}, larger.hash, 0, {}, {}}, {});
  merge(larger);
}

void DistinctCounter::merge(const Bitmaps& other) {
  require_same(kTraits, "seed", state_.hash.seed(), other.hash.seed());
  bind(other.header.key_type);
  shrink(other.header.size);
  add_weight(state_.total, other.total);
  expect(other.hashes.size());
  for (std::size_t i = 0; i < other.hashes.size(); ++i) {
    host::poll_at(i);
    add_hash(other.hashes[i]);
  }
  if (other.exact()) return;

  drop_hashes();
  const std::size_t their_words = other.plane_words();
  const std::size_t levels = other.planes.size() / their_words;
  reach_word(levels * plane_words_ - 1);
  for (std::size_t level = 0; level < levels; ++level) {
    std::uint64_t* plane = &state_.planes[level * plane_words_];
    const std::uint64_t* theirs = &other.planes[level * their_words];
    for (std::size_t i = 0; i < their_words; ++i) plane[i & (plane_words_ - 1)] |= theirs[i];
  }
}

void DistinctCounter::check_invariants() const {
  const std::span planes(state_.planes);
  invariant(plane_words_ == state_.plane_words() && most_hashes_ == state_.most_hashes(),
            "a distinct_counter's shape follows its size");
  invariant(planes.size() % plane_words_ == 0 && planes.size() <= Bitmaps::kLevels * plane_words_,
            "the planes are whole, and there is at most one for each level");
  invariant(hashes_.size() <= (planes.empty() ? most_hashes_ : 0),
            "hashes are listed only while they are few");
  invariant(planes.empty() || count_ones(planes.last(plane_words_)) > 0,
            "the last plane is in use");
  invariant((state_.total > 0) == (!planes.empty() || hashes_.size() > 0),
            "a distinct_counter has keys if and only if it has weight");
}

Bitmaps DistinctCounter::finish(Form /*form*/) const {
  assert_invariants(*this);
  Bitmaps bitmaps = state_;
  bitmaps.hashes = hashes_.list();
  sort_hashes(bitmaps.hashes);
  return bitmaps;
}

void DistinctCounter::write(Writer& out, const Bitmaps& bitmaps) {
  bitmaps.hash.write(out);
  out.real(bitmaps.total);
  const std::size_t words = bitmaps.plane_words();
  out.varint(bitmaps.planes.size() / words);
  for (std::size_t start = 0; start < bitmaps.planes.size(); start += words)
    write_plane(out, {&bitmaps.planes[start], words});
  if (!bitmaps.exact()) return;
  out.varint(bitmaps.hashes.size());
  out.words(std::span(bitmaps.hashes));
}

Bitmaps DistinctCounter::read(Reader& in, Header header, Form /*form*/) {
  Bitmaps bitmaps{std::move(header), KeyHash::read(in), read_total(in), {}, {}};
  const std::size_t words = bitmaps.plane_words();
  for (std::size_t left = in.number(0, Bitmaps::kLevels, "it has too many levels"); left > 0;
       --left) {
    if (bitmaps.planes.empty()) bitmaps.planes.reserve(left * words);
    bitmaps.planes.resize(bitmaps.planes.size() + words);
    const std::span plane = std::span(bitmaps.planes).last(words);
    read_plane(in, plane);
    require_stored(left > 1 || count_ones(plane) > 0, "its last level is empty");
  }
  if (bitmaps.exact()) bitmaps.hashes = read_hashes(in);
  require_stored(bitmaps.hashes.size() <= bitmaps.most_hashes(),
                 "it holds more keys than its size");
  const bool has_keys = !bitmaps.exact() || !bitmaps.hashes.empty();
  require_stored(has_keys == (bitmaps.total > 0), "its keys do not agree with its total");
  require_stored(!has_keys || bitmaps.header.key_type.is_set(), "its keys have no type");
  return bitmaps;
}

void DistinctCounter::describe(Info& info, const Bitmaps& bitmaps) {
  info.push_back({"exact", bitmaps.exact()});
  info.push_back({"seed", bitmaps.hash.seed()});
}

}  // namespace summaries
