#include "boxes.h"

#include <algorithm>

namespace summaries::test {
namespace {

constexpr std::int64_t kLastCoordinate = kNullCoordinate - 1;

// `place(dimension)` is between 0 and 1.
template <class Place>
Point point_at(std::size_t dimensions, Place place) {
  Point point;
  for (std::size_t i = 0; i < dimensions; ++i)
    point.at.push_back(std::llround(std::clamp<double>(place(i), 0, 1) * kLastCoordinate));
  return point;
}

double snapped(double place, double steps) { return (std::floor(place * steps) + 0.5) / steps; }

Point uniform_point(std::size_t dimensions, Random& random) {
  return point_at(dimensions, [&](std::size_t) { return random.uniform(); });
}

Point diagonal_point(std::size_t dimensions, double width, Random& random) {
  const double along = random.uniform();
  return point_at(dimensions, [&](std::size_t) { return along + width * random.uniform(); });
}

Point grid_point(std::size_t dimensions, double points, Random& random) {
  const double steps = std::round(std::pow(points, 1 / static_cast<double>(dimensions)));
  return point_at(dimensions, [&](std::size_t) { return snapped(random.uniform(), steps); });
}

// Clusters of very different weights, each with its own width on each axis.
Point cluster_point(std::size_t dimensions, Random& random) {
  Random cluster(scramble(static_cast<std::uint64_t>(std::pow(20, random.uniform()))));
  return point_at(dimensions, [&](std::size_t) {
    const double centre = cluster.uniform();
    const double width = std::pow(1e-3, cluster.uniform()) / 4;
    const double one = random.uniform();
    return centre + width * (one - random.uniform());
  });
}

// Most of the weight is on thin lines that run along the axes.
Point line_point(std::size_t dimensions, Random& random) {
  const std::size_t along = random.below(dimensions + 1);
  if (along == dimensions && random.below(4) == 0) return uniform_point(dimensions, random);
  return point_at(dimensions, [&](std::size_t i) {
    return i == along % dimensions ? random.uniform() : 0.5 + 1e-4 * random.uniform();
  });
}

// The first dimension has a few common values, and rare ones between them.
Point tied_point(std::size_t dimensions, double rare, Random& random) {
  const double steps = random.uniform() < rare ? 8 : 4;
  const double value = snapped(std::pow(random.uniform(), 2), steps);
  return point_at(dimensions, [&](std::size_t i) { return i == 0 ? value : random.uniform(); });
}

Point heavy_point(std::size_t dimensions, Random& random) {
  Point point = uniform_point(dimensions, random);
  point.weight = 1 / (random.uniform() + 1e-6);
  return point;
}

// Keys recur as by Zipf's law, so that a union holds heavy entries whose weights are estimates.
Point popular_point(std::size_t dimensions, Random& random) {
  Random key(scramble(static_cast<std::uint64_t>(std::pow(5000, random.uniform()))));
  return uniform_point(dimensions, key);
}

Point null_point(std::size_t dimensions, Random& random) {
  Point point = uniform_point(dimensions, random);
  if (random.below(4) == 0) point.at[0] = kNullCoordinate;
  if (random.below(300) == 0) point.at[1] = kNullCoordinate;
  return point;
}

Interval between_points(const Cloud& cloud, std::size_t dimension, Random& random) {
  return std::minmax(
      {cloud.quantile(dimension, random.uniform()), cloud.quantile(dimension, random.uniform())});
}

// Holds this share of the points.
Interval around(const Cloud& cloud, std::size_t dimension, double middle, double share) {
  return {cloud.quantile(dimension, middle - share / 2),
          cloud.quantile(dimension, middle + share / 2)};
}

// The share of the points that fills from a half to 16 places of a sample.
double few_places(double size, Random& random) { return std::pow(32, random.uniform()) / 2 / size; }

Sides corner_box(const Cloud& cloud, double /*size*/, Random& random) {
  Sides box;
  for (std::size_t i = 0; i < cloud.dimensions(); ++i)
    box.push_back({between_points(cloud, i, random)});
  return box;
}

Sides tiny_box(const Cloud& cloud, double size, Random& random) {
  const Point& centre = cloud.any_point(random);
  const double share =
      std::pow(few_places(size, random), 1 / static_cast<double>(cloud.dimensions()));
  Sides box;
  for (std::size_t i = 0; i < cloud.dimensions(); ++i)
    box.push_back({around(cloud, i, cloud.share_below(i, centre.at[i]), share)});
  return box;
}

// Its faces halve the outermost cells of a uniform layout, which is the worst for the variance.
Sides mid_cell_box(const Cloud& cloud, double size, Random& random) {
  const double cells = std::pow(size, 1 / static_cast<double>(cloud.dimensions()));
  const double share = 1 - (random.below(2) == 0 ? 1 : 0.5) / cells;
  Sides box;
  for (std::size_t i = 0; i < cloud.dimensions(); ++i)
    box.push_back({around(cloud, i, 0.5, share)});
  return box;
}

using Side = std::vector<Interval>;

// `side(cloud, dimension, size, random)` constrains one dimension, and the others are free.
template <class MakeSide>
BoxKind on_one_axis(const std::string& name, MakeSide side) {
  return {name, [=](const Cloud& cloud, double size, Random& random) {
            Sides box(cloud.dimensions());
            const std::size_t dimension = random.below(box.size());
            box[dimension] = side(cloud, dimension, size, random);
            return box;
          }};
}

Side range_side(const Cloud& cloud, std::size_t dimension, double /*size*/, Random& random) {
  return {between_points(cloud, dimension, random)};
}

// It ends where a kd tree is likely to cut.
Side aligned_side(const Cloud& cloud, std::size_t dimension, double /*size*/, Random& random) {
  return {{0, cloud.quantile(dimension, static_cast<double>(1 + random.below(3)) / 4)}};
}

Side block_side(const Cloud& cloud, std::size_t dimension, double /*size*/, Random& random) {
  const std::int64_t length = kNullCoordinate >> (1 + random.below(10));
  const std::int64_t low = cloud.quantile(dimension, random.uniform()) / length * length;
  return {{low, low + length - 1}};
}

Side thin_side(const Cloud& cloud, std::size_t dimension, double size, Random& random) {
  const double middle = random.uniform();
  return {around(cloud, dimension, middle, few_places(size, random))};
}

Side all_but_thin_side(const Cloud& cloud, std::size_t dimension, double size, Random& random) {
  const auto [low, high] = thin_side(cloud, dimension, size, random)[0];
  return {{0, low}, {high, kLastCoordinate}};
}

Side nearly_all_side(const Cloud& cloud, std::size_t dimension, double size, Random& random) {
  return {around(cloud, dimension, 0.5, std::max(1 - few_places(size, random), 0.0))};
}

// The next value after one that is there. With ties it is a rare one, or else the box is empty.
Side rare_side(const Cloud& cloud, std::size_t dimension, double /*size*/, Random& random) {
  const std::int64_t common = cloud.quantile(dimension, random.uniform());
  const std::int64_t next = cloud.quantile(dimension, cloud.share_below(dimension, common + 1));
  return {{next, next}};
}

Side empty_side(const Cloud& cloud, std::size_t dimension, double size, Random& random) {
  const std::int64_t next = rare_side(cloud, dimension, size, random)[0].first;
  return {{std::max<std::int64_t>(next - 1, 0), std::max<std::int64_t>(next - 1, 0)}};
}

Side values_side(const Cloud& cloud, std::size_t dimension, double /*size*/, Random& random) {
  Side side(1U << random.below(7));
  for (auto& [low, high] : side) low = high = cloud.quantile(dimension, random.uniform());
  return side;
}

Side stripes_side(const Cloud& cloud, std::size_t dimension, double /*size*/, Random& random) {
  Side side(2U << random.below(5));
  const auto stripes = static_cast<double>(side.size());
  for (Interval& stripe : side) stripe = around(cloud, dimension, random.uniform(), 0.5 / stripes);
  return side;
}

}  // namespace

const std::vector<Layout>& layouts() {
  static const std::vector<Layout> kAll{
      {"Uniform", uniform_point},
      {"Diagonal", [](std::size_t d, Random& r) { return diagonal_point(d, 0, r); }},
      {"Band", [](std::size_t d, Random& r) { return diagonal_point(d, 0.05, r); }},
      {"FineGrid", [](std::size_t d, Random& r) { return grid_point(d, 10000, r); }},
      {"RepeatedKeys", [](std::size_t d, Random& r) { return grid_point(d, 1300, r); }},
      {"PopularKeys", popular_point},
      {"Clusters", cluster_point},
      {"Networks", cluster_point, true},
      {"Lines", line_point},
      {"Ties", [](std::size_t d, Random& r) { return tied_point(d, 0.2, r); }},
      {"RareValues", [](std::size_t d, Random& r) { return tied_point(d, 0.02, r); }},
      {"Heavy", heavy_point},
      {"Nulls", null_point}};
  return kAll;
}

const std::vector<BoxKind>& box_kinds() {
  static const std::vector<BoxKind> kAll{{"corners", corner_box},
                                         {"tiny", tiny_box},
                                         {"mid-cell", mid_cell_box},
                                         on_one_axis("range", range_side),
                                         on_one_axis("aligned", aligned_side),
                                         on_one_axis("block", block_side),
                                         on_one_axis("thin", thin_side),
                                         on_one_axis("all-but-thin", all_but_thin_side),
                                         on_one_axis("nearly-all", nearly_all_side),
                                         on_one_axis("rare", rare_side),
                                         on_one_axis("empty", empty_side),
                                         on_one_axis("values", values_side),
                                         on_one_axis("stripes", stripes_side)};
  return kAll;
}

Cloud::Cloud(const Layout& layout, std::size_t dimensions, std::size_t count, std::uint64_t seed)
    : has_addresses_(layout.has_addresses), sorted_(dimensions) {
  Vector<KeyType> fields(dimensions, int_type());
  if (has_addresses_) fields[0] = KeyType::scalar(Kind::kAddress);
  type_ = KeyType::row(fields);
  Random random(scramble(seed));
  while (points_.size() < count) {
    const Point& point = points_.emplace_back(layout.draw(dimensions, random));
    Row& row = rows_.emplace_back(Row{"", point.weight});
    for (std::size_t i = 0; i < dimensions; ++i) {
      if (point.at[i] == kNullCoordinate) {
        row.key += static_cast<char>(Marker::kNull);
      } else {
        row.key += row_key({value(i, point.at[i])});
        sorted_[i].push_back(point.at[i]);
      }
    }
  }
  for (auto& coordinates : sorted_) std::sort(coordinates.begin(), coordinates.end());
}

std::string Cloud::value(std::size_t dimension, std::int64_t coordinate) const {
  if (dimension > 0 || !has_addresses_) return int_key(coordinate);
  Address address{false, 32, {10}};
  for (const int byte : {1, 2, 3})
    address.bytes[byte] = static_cast<std::uint8_t>(coordinate >> (24 - 8 * byte));
  return key_of([&](KeyWriter& out) { out.address(address); });
}

std::int64_t Cloud::quantile(std::size_t dimension, double share) const {
  const auto count = static_cast<double>(sorted_[dimension].size());
  return sorted_[dimension][std::llround(std::clamp(share * count, 0.0, count - 1))];
}

double Cloud::share_below(std::size_t dimension, std::int64_t coordinate) const {
  const std::vector<std::int64_t>& all = sorted_[dimension];
  const auto below = std::lower_bound(all.begin(), all.end(), coordinate) - all.begin();
  return static_cast<double>(below) / static_cast<double>(all.size());
}

double Cloud::weight_in(const Sides& box) const {
  double sum = 0;
  for (const Point& point : points_) {
    bool inside = true;
    for (std::size_t i = 0; inside && i < box.size(); ++i) {
      inside = box[i].empty() || std::any_of(box[i].begin(), box[i].end(), [&](Interval interval) {
                 return interval.first <= point.at[i] && point.at[i] <= interval.second;
               });
    }
    sum += inside ? point.weight : 0;
  }
  return sum;
}

Selection Cloud::select(const SampleIndex& index, const Sides& box) const {
  Selection selection(index);
  for (std::size_t i = 0; i < box.size(); ++i) {
    if (box[i].empty()) continue;
    KeySet set;
    for (const auto& [low, high] : box[i]) {
      set.add_interval(index.dimensions()[i].kind(), Cut::before(value(i, low)),
                       Cut::after(value(i, high)));
    }
    set.seal();
    selection.narrow(i, std::move(set));
  }
  return selection;
}

}  // namespace summaries::test
