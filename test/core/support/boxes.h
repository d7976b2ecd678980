// Points that are laid out to be hard on a box's bounds, and boxes over them.
#pragma once

#include <functional>
#include <utility>

#include "core/ranges/selection.h"
#include "support.h"

namespace summaries::test {

// Coordinates are from 0 up to this, which itself stands for NULL.
inline constexpr std::int64_t kNullCoordinate = 1 << 24;

struct Point {
  std::vector<std::int64_t> at;
  double weight = 1;
};

struct Layout {
  std::string name;
  std::function<Point(std::size_t dimensions, Random&)> draw;
  // Then the first dimension holds addresses, and is a hierarchy.
  bool has_addresses = false;
};
const std::vector<Layout>& layouts();

// For each dimension, intervals with both ends included. A dimension without any is free.
using Interval = std::pair<std::int64_t, std::int64_t>;
using Sides = std::vector<std::vector<Interval>>;

class Cloud {
 public:
  Cloud(const Layout& layout, std::size_t dimensions, std::size_t count, std::uint64_t seed);

  const KeyType& type() const { return type_; }
  const Rows& rows() const { return rows_; }
  std::size_t dimensions() const { return sorted_.size(); }
  const Point& any_point(Random& random) const { return points_[random.below(points_.size())]; }
  // The coordinate that has this share of the points below it.
  std::int64_t quantile(std::size_t dimension, double share) const;
  double share_below(std::size_t dimension, std::int64_t coordinate) const;

  // By brute force.
  double weight_in(const Sides& box) const;
  Selection select(const SampleIndex& index, const Sides& box) const;

 private:
  std::string value(std::size_t dimension, std::int64_t coordinate) const;

  bool has_addresses_;
  KeyType type_;
  std::vector<Point> points_;
  Rows rows_;
  std::vector<std::vector<std::int64_t>> sorted_;  // by dimension
};

struct BoxKind {
  std::string name;
  // `size` is that of the sample, which says how thin is thin.
  std::function<Sides(const Cloud&, double size, Random&)> draw;
};
const std::vector<BoxKind>& box_kinds();

}  // namespace summaries::test
