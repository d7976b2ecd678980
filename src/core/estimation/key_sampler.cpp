#include "core/estimation/key_sampler.h"

#include <algorithm>
#include <cmath>

namespace summaries {
namespace {

// The rows that are kept of a light key. More give more joined pairs, and fewer give more keys.
constexpr double kCluster = 16;

}  // namespace

KeySampler::KeySampler(const SampledColumn& pilot, double table_rows, std::size_t size,
                       Random random)
    : share_(static_cast<double>(size) / table_rows),
      rate_(share_),
      most_rows_(size + size / 4),
      random_(random) {
  const Vector<std::uint32_t>& counts = pilot.row_counts;
  const double scale = table_rows / static_cast<double>(pilot.codes.size());
  double once = 1;
  double twice = 0;
  for (std::uint32_t code = SampledColumn::kFirstValue; code < counts.size(); ++code) {
    host::poll_at(code);
    once += counts[code] == 1 ? 1 : 0;
    twice += counts[code] == 2 ? 1 : 0;
    if (counts[code] > 1) expected_[hash_bytes(pilot.value(code))] = 1 + (counts[code] - 1) * scale;
  }
  // Good and Turing's estimate of how many others share a key with a row that seemed alone.
  usually_expected_ = 1 + (scale - 1) * std::min(2 * twice / once, 1.0);
}

double KeySampler::expected_rows(std::uint64_t hash) const {
  const auto found = expected_.find(hash);
  return found == expected_.end() ? usually_expected_ : found->second;
}

double KeySampler::chance(double expected) const {
  return std::min(rate_ * std::max(expected / kCluster, 1.0), 1.0);
}

bool KeySampler::is_drawn(std::uint64_t hash, double expected) const {
  return as_fraction(hash) < chance(expected);
}

void KeySampler::offer(Bytes key, RowPlace row) {
  const std::uint64_t hash = hash_bytes(key);
  const double expected = expected_rows(hash);
  if (!is_drawn(hash, expected)) return;
  const auto room = static_cast<std::size_t>(std::max(kCluster, expected * share_));
  RowReservoir& rows = drawn_.try_emplace(hash, std::min(room, most_rows_)).first->second;
  held_rows_ -= rows.rows().size();
  rows.offer(row, random_);
  held_rows_ += rows.rows().size();
  while (held_rows_ > most_rows_) thin();
}

void KeySampler::offer_null(RowPlace row) {
  if (random_.uniform() < share_) null_rows_.push_back(row);
}

void KeySampler::thin() {
  rate_ *= 0.9;  // a smaller step would waste less room, and cost more passes
  std::erase_if(drawn_, [&](const auto& key) {
    if (is_drawn(key.first, expected_rows(key.first))) return false;
    held_rows_ -= key.second.rows().size();
    return true;
  });
}

Vector<RowPlace> KeySampler::rows() const {
  Vector<RowPlace> all = null_rows_;
  for (const auto& [hash, key] : drawn_)
    all.insert(all.end(), key.rows().begin(), key.rows().end());
  std::sort(all.begin(), all.end());
  return all;
}

void KeySampler::weigh(SampledColumn& keys) const {
  for (const Entry& key : keys.values) {
    const std::uint64_t hash = hash_bytes(keys.values.key(key));
    keys.draws.push_back(
        {static_cast<double>(drawn_.at(hash).seen()), chance(expected_rows(hash))});
  }
}

}  // namespace summaries
