#include "core/sampling/varopt_sample.h"

#include <algorithm>
#include <limits>

#include "core/base/hash.h"
#include "core/sampling/threshold.h"

namespace summaries {
namespace {

constexpr auto kHeavier = [](const auto& a, const auto& b) { return a.weight > b.weight; };

}  // namespace

VarOptSample::VarOptSample(const Config& config, Origin origin)
    : random_(Random::start(config.seed, origin)), header_{config.size, {}} {}

VarOptSample::VarOptSample(const Sample& sample, Origin origin)
    : total_(sample.total),
      random_(Random::resume(sample.random_state, origin)),
      stirred_(!sample.exact()),
      header_(sample.header),
      inherited_threshold_(sample.threshold) {
  for (const Entry& entry : sample.entries)
    feed(sample.entries.key(entry), entry.known, entry.weight);
}

std::size_t VarOptSample::most_bytes(const Config& config, std::size_t key_bytes) {
  // Each of the two lists has held nearly all the items at some time, and grows by doubling.
  const std::size_t places = 2 * std::bit_ceil(std::size_t{config.size} + 1);
  // A long key has a block of its own, which the host may round up.
  const std::size_t block = key_bytes > String().capacity() ? key_bytes * 3 / 2 + 16 : 0;
  return sizeof(VarOptSample) + places * sizeof(Item) + config.size * block;
}

void VarOptSample::feed(Bytes key, double true_weight, double weight) {
  host::poll_at(fed_++);
  if (offer(weight)) place(key, true_weight, weight);
}

void VarOptSample::place(Bytes key, double true_weight, double weight) {
  key_bytes_ += key.size();
  if (replaces_light_) {
    Item& item = light_[random_.below(light_.size())];
    key_bytes_ -= item.key.size();
    // Assigning would keep the capacity of the longest key that was ever here.
    if (key.size() < item.key.capacity() / 2) String().swap(item.key);
    item.key = key;
    item.true_weight = true_weight;
  } else {
    heavy_.push_back({String(key), true_weight, weight});
    std::push_heap(heavy_.begin(), heavy_.end(), kHeavier);
    if (heavy_.size() + light_.size() > header_.size) drop_one();
  }
  check_stored_length(key_bytes_);
}

void VarOptSample::stir_in_items() {
  for (const Item& item : heavy_) random_.stir_in_row(item.key, item.weight);
  stirred_ = true;
}

// Raises τ until the chances of the size + 1 items add up to size, and drops each item with
// probability 1 - chance.
void VarOptSample::drop_one() {
  if (!stirred_) stir_in_items();
  const std::size_t old_light = light_.size();
  // With n light items τ is light_weight_ / (n - 1), since one of them will go.
  while (!heavy_.empty() &&
         (light_.size() < 2 ||
          heavy_.front().weight * static_cast<double>(light_.size() - 1) <= light_weight_)) {
    host::poll_at(light_.size());
    std::pop_heap(heavy_.begin(), heavy_.end(), kHeavier);
    light_weight_ += heavy_.back().weight;
    light_.push_back(std::move(heavy_.back()));
    heavy_.pop_back();
  }
  light_count_ = static_cast<double>(light_.size() - 1);
  const double threshold = light_weight_ / light_count_;
  check_threshold(threshold);

  // The items that just became light have chances of their own. The others share what is left.
  std::size_t dropped = old_light;
  double draw = random_.uniform();
  while (dropped < light_.size() && (draw -= 1 - light_[dropped].weight / threshold) >= 0)
    ++dropped;
  if (dropped == light_.size()) dropped = old_light > 0 ? random_.below(old_light) : 0;

  key_bytes_ -= light_[dropped].key.size();
  std::swap(light_[dropped], light_.back());
  light_.pop_back();
  light_weight_limit_ = heavy_.empty() ? std::numeric_limits<double>::infinity()
                                       : heavy_.front().weight * light_count_;
}

double VarOptSample::threshold() const {
  return std::max(inherited_threshold_, light_.empty() ? 0 : light_weight_ / light_count_);
}

void VarOptSample::shrink(std::uint32_t size) {
  if (size >= header_.size) return;
  Sample held = finish(Form::kPartial);
  held.header.size = size;
  *this = VarOptSample(held, {random_.next(), 0});
}

void VarOptSample::merge(const Sample& other) {
  bind(other.header.key_type);
  random_.join(other.random_state);
  shrink(other.header.size);
  add_weight(total_, other.total);
  inherited_threshold_ = std::max(inherited_threshold_, other.threshold);
  for (const Entry& entry : other.entries)
    feed(other.entries.key(entry), entry.known, entry.weight);
}

Sample VarOptSample::finish(Form /*form*/) const {
  Sample sample;
  sample.header = header_;
  sample.total = total_;
  sample.threshold = threshold();
  sample.random_state = random_.save();

  EntryList entries;
  entries.reserve(heavy_.size() + light_.size());
  for (const Vector<Item>* items : {&heavy_, &light_}) {
    for (const Item& item : *items) {
      host::poll_at(entries.size());
      entries.push(item.key, std::max(item.true_weight, sample.threshold), item.true_weight);
    }
  }
  sample.entries = entries.sorted();
  sample.reconcile_total();
  return sample;
}

Sample VarOptSample::read(Reader& in, Header header, Form /*form*/) {
  Sample sample =
      read_sample(in, std::move(header), {.distinct_keys = false, .may_exceed_size = false});
  require_stored(sample.true_weights, "it lacks its rows' weights");
  return sample;
}

}  // namespace summaries
