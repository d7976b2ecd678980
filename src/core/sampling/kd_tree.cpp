#include "core/sampling/kd_tree.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

namespace summaries {
namespace {

// A point in the list of one axis. Equal coordinates have equal ranks.
struct Ranked {
  std::uint32_t point;
  std::uint32_t rank;
};

// The points are sorted once along each axis. A split keeps each list sorted within both halves.
class Splitter {
 public:
  Splitter(const Points& points, std::span<const double> masses)
      : points_(points), masses_(masses), goes_left_(points.size()), spare_(points.size()) {
    for (std::size_t axis = 0; axis < points.axes().size(); ++axis) lists_.push_back(ranked(axis));
  }

  struct Split {
    std::uint32_t at;  // the first position of the right half
    double left_mass;
  };

  // Returns nothing if all the node's points have one coordinate on this axis.
  std::optional<Split> choose(const KdTree::Node& node, double mass) const;
  void apply(const KdTree::Node& node, std::uint32_t at);

  std::uint32_t point(std::size_t axis, std::size_t position) const {
    return lists_[axis][position].point;
  }

 private:
  Vector<Ranked> ranked(std::size_t axis) const;

  const Points& points_;
  std::span<const double> masses_;
  Vector<Vector<Ranked>> lists_;
  Vector<std::uint8_t> goes_left_;
  Vector<Ranked> spare_;
};

Vector<Ranked> Splitter::ranked(std::size_t axis) const {
  Vector<Ranked> list;
  list.reserve(points_.size());
  std::uint32_t rank = 0;
  Bytes previous;
  for (const SortItem& item : points_.along(axis)) {
    host::poll_at(list.size());
    const Bytes coordinate = points_.coordinate(item.index, axis);
    rank += static_cast<std::uint32_t>(coordinate != previous);
    previous = coordinate;
    list.push_back({item.index, rank});
  }
  return list;
}

std::optional<Splitter::Split> Splitter::choose(const KdTree::Node& node, double mass) const {
  const Vector<Ranked>& list = lists_[node.axis];
  if (list[node.begin].rank == list[node.end - 1].rank) return std::nullopt;
  const Axis& axis = points_.axes()[node.axis];
  const double aim = mass > 1.5 ? std::floor(mass / 2 + 0.5) : mass / 2;
  const double reach = axis.shape == Shape::kHierarchy ? mass / 4 : -1;

  // Lower is better: first the depth, for a cut within reach of the aim, and then the distance.
  constexpr int kOutOfReach = std::numeric_limits<int>::max();
  std::pair best_score(kOutOfReach, std::numeric_limits<double>::infinity());
  Split best{};
  double left_mass = 0;
  for (std::uint32_t at = node.begin + 1; at < node.end; ++at) {
    left_mass += masses_[list[at - 1].point];
    if (list[at - 1].rank == list[at].rank) continue;
    std::pair score(kOutOfReach, std::abs(left_mass - aim));
    if (score.second <= reach) {
      score.first = axis.shared_depth(points_.coordinate(list[at - 1].point, node.axis),
                                      points_.coordinate(list[at].point, node.axis));
    }
    if (score <= best_score) {
      best_score = score;
      best = {at, left_mass};
    }
    if (left_mass > aim + std::max(reach, 0.0)) break;
  }
  return best;
}

void Splitter::apply(const KdTree::Node& node, std::uint32_t at) {
  if (lists_.size() == 1) return;
  for (std::uint32_t i = node.begin; i < node.end; ++i) {
    goes_left_[point(node.axis, i)] = static_cast<std::uint8_t>(i < at);
  }
  for (std::size_t axis = 0; axis < lists_.size(); ++axis) {
    if (axis == node.axis) continue;
    Vector<Ranked>& list = lists_[axis];
    std::size_t left = node.begin;
    std::size_t right = 0;
    for (std::uint32_t i = node.begin; i < node.end; ++i) {
      const Ranked item = list[i];
      const std::size_t is_left = goes_left_[item.point];
      list[left] = item;
      spare_[right] = item;
      left += is_left;
      right += 1 - is_left;
    }
    std::copy_n(spare_.data(), right, &list[at]);
  }
}

}  // namespace

KdTree::KdTree(const Points& points, std::span<const double> masses) {
  Splitter splitter(points, masses);
  const auto axes = static_cast<std::uint32_t>(points.axes().size());

  struct Pending {
    std::size_t node;
    double mass;
  };
  Vector<Pending> pending{{0, 0}};
  for (const double mass : masses) pending[0].mass += mass;
  nodes_.push_back({0, static_cast<std::uint32_t>(points.size())});

  while (!pending.empty()) {
    const auto [index, mass] = pending.back();
    pending.pop_back();
    Node node = nodes_[index];
    if (mass <= 1 || node.end - node.begin < 2) continue;
    host::poll();

    std::optional<Splitter::Split> split = splitter.choose(node, mass);
    for (std::uint32_t tried = 1; !split && tried < axes; ++tried) {
      node.axis = (node.axis + 1) % axes;
      split = splitter.choose(node, mass);
    }
    if (!split) continue;

    splitter.apply(node, split->at);
    node.left = static_cast<std::uint32_t>(nodes_.size());
    node.last_left = splitter.point(node.axis, split->at - 1);
    nodes_[index] = node;
    const std::uint32_t next_axis = (node.axis + 1) % axes;
    nodes_.push_back({node.begin, split->at, 0, next_axis});
    nodes_.push_back({split->at, node.end, 0, next_axis});
    pending.push_back({node.left + 1, mass - split->left_mass});
    pending.push_back({node.left, split->left_mass});
  }

  order_.resize(points.size());
  for (std::size_t i = 0; i < order_.size(); ++i) order_[i] = splitter.point(0, i);
}

}  // namespace summaries
