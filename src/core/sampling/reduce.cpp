#include "core/sampling/reduce.h"

#include <limits>

#include "core/sampling/kd_tree.h"
#include "core/sampling/pair_aggregation.h"
#include "core/sampling/threshold.h"

namespace summaries {
namespace {

// Pair-aggregates the light entries. Each method pairs them in another order, and returns the one
// that is left.
class Walk {
 public:
  Walk(const Points& points, std::span<const double> chances, Random& random)
      : points_(points), chances_(chances), random_(random), included_(points.size() + 1) {}

  Undecided run() {
    const Vector<Axis>& axes = points_.axes();
    if (axes.empty()) return in_turn(points_.size(), [](std::size_t i) { return i; });
    if (axes.size() > 1) return up_kd_tree();
    const Vector<SortItem> order = points_.along(0);
    // Keys are distinct, so an order without other fields has no values to keep together.
    if (axes[0].shape == Shape::kHierarchy || axes[0].is_field) return up_hierarchy(order);
    return in_turn(order.size(), [&](std::size_t i) { return order[i].index; });
  }

  std::span<const std::uint32_t> included() const { return {included_.data(), count_}; }

 private:
  Undecided leaf(std::size_t point) const {
    return {static_cast<std::uint32_t>(point), chances_[point]};
  }

  Undecided pair(Undecided a, Undecided b) { return pair(a, b, random_, count_); }

  [[gnu::always_inline]] Undecided pair(Undecided a, Undecided b, Random& random,
                                        std::size_t& count) {
    const Pairing pairing = pair_aggregate(a, b, random);
    included_[count] = pairing.decided;
    count += static_cast<std::size_t>(pairing.is_in);
    return pairing.other;
  }

  // Left to right: Algorithm 5.
  template <class PointAt>
  Undecided in_turn(std::size_t length, PointAt point_at) {
    // Copies stay in registers.
    Random random = random_;
    std::size_t count = count_;
    Undecided open;
    for (std::size_t i = 0; i < length; ++i) {
      host::poll_at(i);
      open = pair(open, leaf(point_at(i)), random, count);
    }
    random_ = random;
    count_ = count;
    return open;
  }

  // Lowest common ancestor first. In sorted order, the depths between neighbours define the tree.
  Undecided up_hierarchy(const Vector<SortItem>& order) {
    struct Waiting {
      Undecided open;
      int depth;  // of its lowest ancestor that also holds the next point
    };
    Vector<Waiting> stack;
    for (std::size_t i = 0; i < order.size(); ++i) {
      host::poll_at(i);
      const int depth =
          i + 1 < order.size() ? depth_between(order[i].index, order[i + 1].index) : -1;
      Undecided open = leaf(order[i].index);
      for (; !stack.empty() && stack.back().depth >= depth; stack.pop_back()) {
        open = pair(stack.back().open, open);
      }
      stack.push_back({open, depth});
    }
    return stack.back().open;
  }

  int depth_between(std::uint32_t a, std::uint32_t b) const {
    const Bytes first = points_.coordinate(a, 0);
    const Bytes second = points_.coordinate(b, 0);
    const Axis& axis = points_.axes()[0];
    if (axis.is_field && first == second) return std::numeric_limits<int>::max();
    return axis.shared_depth(first, second);
  }

  Undecided up_kd_tree() {
    const KdTree tree(points_, chances_);
    Vector<Undecided> open(tree.nodes().size());
    for (std::size_t index = open.size(); index-- > 0;) {
      host::poll_at(index);
      const KdTree::Node& node = tree.nodes()[index];
      const auto point_at = [&](std::size_t i) { return tree.order()[node.begin + i]; };
      open[index] = node.left == 0 ? in_turn(node.end - node.begin, point_at)
                                   : pair(open[node.left], open[node.left + 1]);
    }
    return open[0];
  }

  const Points& points_;
  std::span<const double> chances_;
  Random& random_;
  Vector<std::uint32_t> included_;
  std::size_t count_ = 0;
};

}  // namespace

Reduction reduce(const EntryList& entries, std::size_t size, const Space& space, Random& random) {
  Reduction result{find_threshold(entries, size), {}};
  check_threshold(result.threshold);
  result.kept.reserve(size);

  Vector<std::uint32_t> light(entries.size());
  Vector<double> chances(entries.size());
  std::size_t count = 0;
  for (std::uint32_t i = 0; i < entries.size(); ++i) {
    if (entries[i].weight > result.threshold) {
      result.kept.push_back(i);
    } else {
      light[count] = i;
      chances[count++] = entries[i].weight / result.threshold;
    }
  }
  light.resize(count);
  chances.resize(count);

  const Points points(space, entries, light);
  Walk walk(points, chances, random);
  const Undecided last = walk.run();
  for (const std::uint32_t point : walk.included()) result.kept.push_back(light[point]);
  // The last chance is 0 or 1 but for rounding. The count says which.
  if (result.kept.size() < size) result.kept.push_back(light[last.item]);
  return result;
}

}  // namespace summaries
