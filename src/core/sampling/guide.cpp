#include "core/sampling/guide.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/base/limits.h"
#include "core/sampling/pair_aggregation.h"
#include "core/sampling/threshold.h"

namespace summaries {

Guide::Guide(EntryList keys, std::size_t size, const Space& space)
    : threshold_(find_threshold(keys, size) / 2), keys_(std::move(keys)) {
  check_threshold(threshold_);
  const std::size_t axes = space.axes().size();
  coordinates_.resize(keys_.size() * axes);
  for (std::size_t i = 0; i < keys_.size(); ++i) space.place(keys_.key(i), &coordinates_[i * axes]);

  Vector<std::uint32_t> all(keys_.size());
  std::iota(all.begin(), all.end(), 0);
  const KdTree tree({space, keys_, all}, Vector<Chance>(all.size(), kCertain));
  nodes_ = tree.nodes();
  std::uint32_t slots = 0;
  for (KdTree::Node& node : nodes_) {
    if (node.left != 0) continue;
    node.begin = tree.order()[node.begin];
    node.end = slots;
    slots += 2;
  }
  slots_.resize(slots);
}

Guide::Slot& Guide::slot_of(Bytes key, const Space& space) {
  std::array<Bytes, limits::kStructuredDimensions> at;
  space.place(key, at.data());
  const std::size_t axes = space.axes().size();
  const KdTree::Node* node = nodes_.data();
  while (node->left != 0) {
    const bool right = at[node->axis] > coordinates_[node->last_left * axes + node->axis];
    node = &nodes_[node->left + (right ? 1 : 0)];
  }
  const bool on_point = std::equal(at.data(), at.data() + axes, &coordinates_[node->begin * axes]);
  return slots_[node->end + (on_point ? 1 : 0)];
}

[[gnu::noinline]] void Guide::add(Bytes key, double weight, const Space& space, Random& random,
                                  KeyBuffer& decided) {
  if (weight >= threshold_) return decided.add(key, weight, weight);
  Slot& slot = slot_of(key, space);
  slot.paired += weight;
  if (slot.weight > 0 && slot.key == key) {
    slot.weight += weight;
    slot.known += weight;
    return;
  }
  if (slot.weight >= threshold_) decided.add(slot.key, std::exchange(slot.weight, 0), slot.known);
  if (slot.weight == 0) {
    slot.key = key;
    slot.weight = slot.known = weight;
    return;
  }

  const double held = slot.weight / threshold_;
  const double arrived = weight / threshold_;
  if (held + arrived < 1) {
    // Under a guide of much heavier rows, both chances could be too small for fixed point.
    if (random.uniform() * (slot.weight + weight) < weight) slot.key = key;
  } else {
    constexpr std::uint32_t kHeld = 0;
    constexpr std::uint32_t kNew = 1;
    const Pairing pairing =
        pair_aggregate({kHeld, to_chance(held)}, {kNew, to_chance(arrived)}, random);
    if (pairing.is_in) {
      decided.add(pairing.decided == kNew ? key : Bytes(slot.key), threshold_, 0);
      slot.weight -= threshold_;
      largest_step_ = threshold_;
    }
    if (pairing.other.item == kNew) slot.key = key;
  }
  slot.weight = std::max(slot.weight + weight, 0.0);
  slot.known = 0;
  largest_step_ = std::max(largest_step_, slot.weight);
}

void Guide::settle(EntryList& entries) const {
  for (std::size_t i = 0; i < slots_.size(); ++i) {
    host::poll_at(i);
    if (slots_[i].weight > 0) entries.push(slots_[i].key, slots_[i].weight, slots_[i].known);
  }
}

// A boundary cuts through one cell, and none lies between the rows on a guide key's point.
Drift Guide::drift() const {
  double fullest = 0;
  for (std::size_t i = 0; i < slots_.size(); i += 2) fullest = std::max(fullest, slots_[i].paired);
  const double draws = std::ceil(fullest / threshold_);
  return {fullest, std::min(fullest, std::sqrt(draws) * threshold_), 0};
}

}  // namespace summaries
