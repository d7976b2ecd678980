#include "core/distinct/distinct_sample.h"

#include <algorithm>

#include "core/base/footprint.h"
#include "core/encoding/words.h"

namespace summaries {
namespace {

using Items = Vector<SampledKey<double>>;

// Only a sample with peaks has these bytes, so any other is stored as version 1.0 stored it.
void write_peaks(Writer& out, const BottomKeys& sample) {
  if (sample.total_peak == 0) return;
  out.real(sample.total_peak);
  Vector<double> peaks = sample.peaks;
  peaks.resize(sample.items.size());
  write_weights(out, peaks);
}

void read_peaks(Reader& in, BottomKeys& sample) {
  if (in.done()) return;
  sample.total_peak = read_total(in);
  require_stored(sample.total_peak > 0, "it has bytes left over");
  sample.peaks = read_weights(in, sample.items.size());
  for (const double peak : sample.peaks)
    require_stored(is_addable(0, peak), "a weight is out of range");
}

}  // namespace

void keep_smallest(Items& items, std::size_t size, std::uint64_t& last_hash) {
  if (items.size() > size) {
    Vector<std::uint64_t> hashes(items.size());
    std::transform(items.begin(), items.end(), hashes.begin(),
                   [](const auto& item) { return item.hash; });
    last_hash = std::min(last_hash, select_word(hashes, size) - 1);
  }
  std::erase_if(items, [&](const auto& item) { return item.hash > last_hash; });
}

// With the rate set by the first hash left out, count / rate is unbiased. It stays so when keys are
// taken out, since the rate still does not depend on the hash of any key that is held.
Estimate BottomKeys::distinct(std::optional<double> confidence) const {
  const auto count = static_cast<double>(items.size());
  if (!confidence) return {count / rate(), count / rate(), count / rate()};
  const double miss = miss_chance(*confidence);
  return exact() ? Estimate{count, count, count} : bound_trials(count, rate(), miss);
}

Overlap overlap(const BottomKeys& a, const BottomKeys& b) {
  require_same(DistinctSample::kTraits, "seed", a.hash.seed(), b.hash.seed());
  KeyType(a.header.key_type).merge(b.header.key_type);
  const std::uint64_t last_hash = std::min(a.last_hash, b.last_hash);
  SampledKeys<double> seen;
  double within = 0;
  for (const BottomKeys* sample : {&a, &b}) {
    for (const SampledKey<double>& item : sample->items) {
      host::poll_at(static_cast<std::size_t>(within));
      if (item.hash > last_hash) continue;
      seen.find_or_add(item.hash);
      ++within;
    }
  }
  const auto either = static_cast<double>(seen.items().size());
  return {within - either, either, std::min(a.rate(), b.rate())};
}

DistinctSample::DistinctSample(const BottomKeys& sample, Origin /*origin*/)
    : hash_(sample.hash), header_(sample.header) {
  merge(sample);
}

std::size_t DistinctSample::most_bytes(const Config& config, std::size_t key_bytes) {
  const std::size_t keys = 2 * std::size_t{config.size};
  return sizeof(DistinctSample) + indexed_list_bytes<SampledKey<double>>(keys) +
         keys * string_bytes(key_bytes);
}

void DistinctSample::add(std::uint64_t hash, std::optional<Bytes> key, double weight) {
  if (hash > last_hash_) return;
  SampledKey<double>& item = held_.find_or_add(hash);
  item.total += weight;
  if (key && !item.key) {
    item.key = *key;
    key_bytes_ += key->size();
    check_stored_length(key_bytes_ / 2);
  }
  if (held_.items().size() < 2 * std::size_t{header_.size}) return;

  held_.drop_some([&](Items& items) { keep_smallest(items, header_.size, last_hash_); });
  key_bytes_ = 0;
  for (const SampledKey<double>& kept : held_.items())
    key_bytes_ += kept.key ? kept.key->size() : 0;
}

void DistinctSample::insert_batch(const Batch& rows) {
  const KeyHash key_hash = hash_;  // a copy, which can stay in registers
  const auto take = [&](Bytes key, double weight) __attribute__((always_inline)) {
    if (const std::uint64_t hash = key_hash(key); hash <= last_hash_) [[unlikely]] {
      add(hash, key, weight);
    }
    return true;
  };
  insert_in_runs(*this, rows,
                 [&](const Batch& run) { return take_weighted_run(run, total_, take); });
}

void DistinctSample::insert(Bytes key, double weight) {
  add_weight(total_, weight);
  if (weight > 0) add(hash_(key), key, weight);
}

void DistinctSample::merge(const BottomKeys& other) {
  require_same(kTraits, "seed", hash_.seed(), other.hash.seed());
  bind(other.header.key_type);
  shrink(other.header.size);
  add_weight(total_, other.total);
  last_hash_ = std::min(last_hash_, other.last_hash);
  for (std::size_t i = 0; i < other.items.size(); ++i) {
    host::poll_at(i);
    const SampledKey<double>& item = other.items[i];
    add(item.hash, item.key ? std::optional<Bytes>(*item.key) : std::nullopt, item.total);
    if (other.peak_of(i) > 0 && item.hash <= last_hash_) {
      double& peak = peaks_.find_or_add(item.hash).total;
      peak = std::max(peak, other.peak_of(i));
    }
  }
  total_peak_ = std::max(total_peak_, other.total_peak);
}

void DistinctSample::check_invariants() const {
  std::size_t key_bytes = 0;
  double weight = 0;
  for (const SampledKey<double>& item : held_.items()) {
    invariant(item.total > 0, "a sampled key has weight");
    invariant(held_.total_of(item.hash) == item.total, "the index finds each sampled key");
    invariant(!item.key || hash_(*item.key) == item.hash, "a sampled key is under its own hash");
    key_bytes += item.key ? item.key->size() : 0;
    weight += item.total;
  }
  invariant(key_bytes == key_bytes_, "a distinct_sample knows the length of its keys");
  invariant(is_within_total(weight, total_), "a distinct_sample holds no more than its total");
}

BottomKeys DistinctSample::finish(Form /*form*/) const {
  assert_invariants(*this);
  BottomKeys sample{header_, hash_, total_, last_hash_, held_.items()};
  keep_smallest(sample.items, header_.size, sample.last_hash);
  sort_for_storage(sample.items);
  sample.total_peak = total_peak_;
  for (std::size_t i = 0; total_peak_ > 0 && i < sample.items.size(); ++i)
    sample.peaks.push_back(peaks_.total_of(sample.items[i].hash));
  return sample;
}

void DistinctSample::write(Writer& out, const BottomKeys& sample) {
  sample.hash.write(out);
  out.real(sample.total);
  out.word(sample.last_hash);
  write_sampled_keys(out, sample.items);
  Vector<double> totals(sample.items.size());
  for (std::size_t i = 0; i < totals.size(); ++i) totals[i] = sample.items[i].total;
  write_weights(out, totals);
  write_peaks(out, sample);
}

BottomKeys DistinctSample::read(Reader& in, Header header, Form /*form*/) {
  BottomKeys sample{std::move(header), KeyHash::read(in), read_total(in), in.word(), {}};
  sample.items =
      read_sampled_keys<double>(in, sample.header.key_type, sample.hash, sample.header.size);
  const Vector<double> totals = read_weights(in, sample.items.size());
  double sum = 0;
  for (std::size_t i = 0; i < totals.size(); ++i) {
    sum += sample.items[i].total = totals[i];
    require_stored(totals[i] > 0, "a weight is out of range");
    require_stored(sample.items[i].hash <= sample.last_hash, "a key does not belong in it");
  }
  // Rounding cannot double a sum.
  require_stored(sum <= 2 * sample.total, "its weights exceed its total");
  read_peaks(in, sample);
  return sample;
}

void DistinctSample::describe(Info& info, const BottomKeys& sample) {
  info.push_back({"exact", sample.exact()});
  info.push_back({"threshold", sample.rate()});
  info.push_back({"items", static_cast<std::int64_t>(sample.items.size())});
  info.push_back({"seed", sample.hash.seed()});
}

}  // namespace summaries
