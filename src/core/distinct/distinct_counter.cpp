// The stored form:
//
//   seed | total | planes: 0 | count | hashes
//   seed | total | planes    | for each: its count of ones, then its rarer bits as gaps, or all
//   bits
#include "core/distinct/distinct_counter.h"

#include <algorithm>
#include <cmath>

#include "core/base/gap_code.h"
#include "core/base/occupancy.h"

namespace summaries {
namespace {

std::uint64_t count_ones(std::span<const std::uint64_t> words) {
  std::uint64_t ones = 0;
  for (const std::uint64_t word : words) ones += ones_in(word);
  return ones;
}

void write_plane(Writer& out, std::span<const std::uint64_t> plane) {
  const std::uint64_t length = 64 * plane.size();
  const std::uint64_t ones = count_ones(plane);
  const bool mostly_ones = 2 * ones > length;
  const std::uint64_t rarer = mostly_ones ? length - ones : ones;
  out.varint(2 * rarer + (mostly_ones ? 1 : 0));
  if (!is_sparse(rarer, length)) {
    for (const std::uint64_t word : plane) out.word(word);
    return;
  }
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
  read_gaps(in, rarer, length, [&](std::uint64_t position) {
    plane[position / 64] |= std::uint64_t{1} << position % 64;
  });
  if (mostly_ones) {
    for (std::uint64_t& word : plane) word = ~word;
  }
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
    : state_{bitmaps.header, bitmaps.hash, 0, {}, {}}, plane_words_(state_.plane_words()) {
  merge(bitmaps);
}

std::size_t DistinctCounter::most_bytes(const Config& config, std::size_t /*key_bytes*/) {
  const Bitmaps empty{{config.size, {}}, config.hash, 0, {}, {}};
  return sizeof(DistinctCounter) + Bitmaps::kLevels * empty.plane_words() * sizeof(std::uint64_t);
}

bool DistinctCounter::holds_hash(std::uint64_t hash) const noexcept {
  const Vector<std::uint64_t>& hashes = state_.hashes;
  const auto count = static_cast<std::uint32_t>(hashes.size());
  return table_.find(
             count, [&](std::uint32_t at) { return hashes[at] == hash; },
             [&](std::uint32_t /*at*/, std::uint64_t salt) { return scramble(hash ^ salt); }) <
         count;
}

void DistinctCounter::set_bit(std::uint64_t hash) {
  const std::size_t word = word_of(hash);
  if (word >= state_.planes.size()) {
    const std::size_t words = (word / plane_words_ + 1) * plane_words_;
    state_.planes.reserve(words);  // or resize() would double it
    state_.planes.resize(words);
  }
  state_.planes[word] |= std::uint64_t{1} << hash % 64;
}

void DistinctCounter::drop_hashes() {
  for (const std::uint64_t hash : std::exchange(state_.hashes, {})) set_bit(hash);
  table_ = {};
}

void DistinctCounter::add_hash(std::uint64_t hash) {
  if (!state_.exact()) return set_bit(hash);
  Vector<std::uint64_t>& hashes = state_.hashes;
  const auto count = static_cast<std::uint32_t>(hashes.size());
  const auto hash_at = [&](std::uint32_t at, std::uint64_t salt) {
    return scramble((at == count ? hash : hashes[at]) ^ salt);
  };
  if (table_.find_or_add(
          count, [&](std::uint32_t at) { return hashes[at] == hash; }, hash_at) == count)
    hashes.push_back(hash);
  if (hashes.size() > state_.most_hashes()) drop_hashes();
}

void DistinctCounter::insert(Bytes key, double weight) {
  add_weight(state_.total, weight);
  if (weight > 0) add_hash(state_.hash(key));
}

void DistinctCounter::shrink(std::uint32_t size) {
  if (size >= state_.header.size) return;
  Bitmaps larger = std::move(state_);
  *this = DistinctCounter(Bitmaps{{size, {}}, larger.hash, 0, {}, {}}, {});
  merge(larger);
}

void DistinctCounter::merge(const Bitmaps& other) {
  require_same(kTraits, "seed", state_.hash.seed(), other.hash.seed());
  bind(other.header.key_type);
  shrink(other.header.size);
  add_weight(state_.total, other.total);
  for (std::size_t i = 0; i < other.hashes.size(); ++i) {
    host::poll_at(i);
    add_hash(other.hashes[i]);
  }
  if (other.exact()) return;

  drop_hashes();
  const std::size_t their_words = other.plane_words();
  const std::size_t levels = other.planes.size() / their_words;
  state_.planes.resize(std::max(state_.planes.size(), levels * plane_words_));
  for (std::size_t level = 0; level < levels; ++level) {
    std::uint64_t* plane = &state_.planes[level * plane_words_];
    const std::uint64_t* theirs = &other.planes[level * their_words];
    for (std::size_t i = 0; i < their_words; ++i) plane[i & (plane_words_ - 1)] |= theirs[i];
  }
}

Bitmaps DistinctCounter::finish(Form /*form*/) const {
  Bitmaps bitmaps = state_;
  std::sort(bitmaps.hashes.begin(), bitmaps.hashes.end());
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
  for (const std::uint64_t hash : bitmaps.hashes) out.word(hash);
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
  for (std::size_t left = bitmaps.exact() ? in.count() : 0; left > 0; --left) {
    const std::uint64_t hash = in.word();
    require_stored(bitmaps.hashes.empty() || bitmaps.hashes.back() < hash,
                   "its keys are out of order");
    bitmaps.hashes.push_back(hash);
  }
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
