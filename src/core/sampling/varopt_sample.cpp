#include "core/sampling/varopt_sample.h"

#include <algorithm>
#include <limits>

#include "core/base/hash.h"
#include "core/structure/threshold.h"

namespace summaries {
namespace {

constexpr auto kHeavier = [](const auto& a, const auto& b) { return a.weight > b.weight; };

// As std::pop_heap and pop_back, but with no branch on which child is lighter: that is a coin toss.
template <class Heap>
void pop_lightest(Heap& heap) {
  const auto last = heap.back();
  const std::size_t size = heap.size() - 1;
  std::size_t hole = 0;
  for (std::size_t child = 1; child < size; child = 2 * hole + 1) {
    child += static_cast<std::size_t>(heap[child + 1].weight < heap[child].weight);
    if (heap[child].weight >= last.weight) break;
    heap[hole] = heap[child];
    hole = child;
  }
  heap[hole] = last;
  heap.pop_back();
}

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
  // The lists grow by doubling.
  const std::size_t places = std::bit_ceil(std::size_t{config.size} + 1);
  const std::size_t place = sizeof(Item) + sizeof(Heavy) + sizeof(std::uint32_t) + sizeof(double);
  // A long key has a block of its own, which the host may round up.
  const std::size_t block = key_bytes > String().capacity() ? key_bytes * 3 / 2 + 16 : 0;
  return sizeof(VarOptSample) + places * place + config.size * block;
}

void VarOptSample::feed(Bytes key, double true_weight, double weight) {
  host::poll_at(fed_++);
  if (offer(weight)) place(key, true_weight, weight);
}

// As try_drop() for each weight in turn, while the rows are of the usual case in offer(). Returns
// how many were dropped, and whether the next one was `taken` to replace a light item.
std::size_t VarOptSample::drop_run(std::span<const double> weights, bool& taken) noexcept {
  // Copies stay in registers.
  Random random = random_;
  double total = total_;
  double light_weight = light_weight_;
  std::size_t count = 0;
  for (const double weight : weights) {
    const double grown = light_weight + weight;
    const double scaled = weight * light_count_;
    if (!(weight > 0 && scaled < grown && grown <= light_weight_limit_ &&
          is_addable(total, weight)))
      break;
    light_weight = grown;
    if (random.uniform() * grown < scaled) {
      taken = replaces_light_ = true;
      break;
    }
    total += weight;
    ++count;
  }
  random_ = random;
  total_ = total;
  light_weight_ = light_weight;
  return count;
}

void VarOptSample::insert_batch(const Batch& rows) {
  for (std::size_t i = 0; i < rows.keys.size(); ++i) {
    bool taken = false;
    i += drop_run(rows.weights.subspan(i), taken);
    if (i == rows.keys.size()) break;
    if (taken || !try_drop(rows.weights[i])) insert(rows.keys[i], rows.weights[i]);
  }
}

void VarOptSample::set_item(std::uint32_t item, Bytes key, double true_weight) {
  String& held = items_[item].key;
  key_bytes_ += key.size() - held.size();
  if (key.size() == held.size()) {
    copy_bytes(held.data(), key);
  } else {
    // Assigning would keep the capacity of the longest key that was ever here.
    if (key.size() < held.capacity() / 2) String().swap(held);
    held = key;
  }
  items_[item].true_weight = true_weight;
}

void VarOptSample::place(Bytes key, double true_weight, double weight) {
  if (replaces_light_) {
    set_item(light_[random_.below(light_.size())], key, true_weight);
  } else if (items_.size() > header_.size) {
    key_bytes_ += items_[spare_].key.size();
    set_item(spare_, key, true_weight);
    heavy_.push_back({weight, spare_});
    std::push_heap(heavy_.begin(), heavy_.end(), kHeavier);
    drop_one();
  } else {
    key_bytes_ += key.size();
    heavy_.push_back({weight, static_cast<std::uint32_t>(items_.size())});
    items_.push_back({String(key), true_weight});
    if (items_.size() > header_.size) {
      std::make_heap(heavy_.begin(), heavy_.end(), kHeavier);
      drop_one();
    }
  }
  check_stored_length(key_bytes_);
}

void VarOptSample::stir_in_items() {
  for (const Heavy& heavy : heavy_) random_.stir_in_row(items_[heavy.item].key, heavy.weight);
  stirred_ = true;
}

// Raises τ until the chances of the size + 1 items add up to size, and drops each item with
// probability 1 - chance.
void VarOptSample::drop_one() {
  if (!stirred_) stir_in_items();
  const std::size_t old_light = light_.size();
  newly_light_.clear();
  // With n light items τ is light_weight_ / (n - 1), since one of them will go.
  while (!heavy_.empty() &&
         (light_.size() < 2 ||
          heavy_.front().weight * static_cast<double>(light_.size() - 1) <= light_weight_)) {
    host::poll_at(light_.size());
    light_weight_ += heavy_.front().weight;
    light_.push_back(heavy_.front().item);
    newly_light_.push_back(heavy_.front().weight);
    pop_lightest(heavy_);
  }
  light_count_ = static_cast<double>(light_.size() - 1);
  const double threshold = light_weight_ / light_count_;
  check_threshold(threshold);

  // The items that just became light have chances of their own. The others share what is left.
  std::size_t dropped = old_light;
  double draw = random_.uniform();
  while (dropped < light_.size() &&
         (draw -= 1 - newly_light_[dropped - old_light] / threshold) >= 0)
    ++dropped;
  if (dropped == light_.size()) dropped = old_light > 0 ? random_.below(old_light) : 0;

  spare_ = light_[dropped];
  key_bytes_ -= items_[spare_].key.size();
  light_[dropped] = light_.back();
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

void VarOptSample::check_invariants() const {
  const bool has_dropped = items_.size() > header_.size;
  Vector<std::uint32_t> held = light_;
  double weight = light_weight_;
  for (const Heavy& heavy : heavy_) {
    held.push_back(heavy.item);
    weight += heavy.weight;
  }
  invariant(held.size() == std::min<std::size_t>(items_.size(), header_.size),
            "a varopt_sample keeps every row until it is full, and then stays full");
  invariant(is_same_sum(weight, total_), "a varopt_sample's weights add up to its total");

  Vector<std::uint8_t> uses(items_.size());
  if (has_dropped) uses.at(spare_) = 1;
  std::size_t key_bytes = 0;
  for (const std::uint32_t item : held) {
    invariant(uses.at(item)++ == 0, "an item is just one of heavy, light and spare");
    key_bytes += items_[item].key.size();
  }
  invariant(key_bytes == key_bytes_, "a varopt_sample knows the length of its keys");
  if (!has_dropped) return;
  invariant(light_count_ == static_cast<double>(light_.size()), "the light items are counted");
  invariant(std::is_heap(heavy_.begin(), heavy_.end(), kHeavier), "the heavy items are a heap");
  invariant(light_weight_ <= light_weight_limit_, "no heavy item is below the threshold");
}

Sample VarOptSample::finish(Form /*form*/) const {
  assert_invariants(*this);
  Sample sample;
  sample.header = header_;
  sample.total = total_;
  sample.threshold = threshold();
  sample.random_state = random_.save();

  EntryList entries;
  entries.reserve(heavy_.size() + light_.size());
  const auto add = [&](const Item& item) {
    host::poll_at(entries.size());
    entries.push(item.key, std::max(item.true_weight, sample.threshold), item.true_weight);
  };
  for (const Heavy& heavy : heavy_) add(items_[heavy.item]);
  for (const std::uint32_t item : light_) add(items_[item]);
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
