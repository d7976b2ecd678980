#include "core/frequency/sketch_reader.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "core/base/error.h"
#include "core/keys/key_reader.h"

namespace summaries {
namespace {

constexpr double kUnbounded = std::numeric_limits<double>::infinity();

// The range that the other keys' share of a counter falls out of, on each side, with at most this
// chance. That share is as likely to rank anywhere among the other counters of its row, whatever
// the weights are.
Estimate noise_in_row(Vector<double>& nonzero, std::size_t width, double chance, bool has_signs) {
  // With signs the noise is symmetric, so its size ranks among the sizes, for both sides at once.
  const double share = has_signs ? 2 * chance : chance;
  const auto rank = static_cast<std::size_t>(std::min(share, 1.0) * static_cast<double>(width));
  if (rank == 0) return {0, -kUnbounded, kUnbounded};

  if (has_signs) {
    for (double& counter : nonzero) counter = std::abs(counter);
  }
  const auto negatives = static_cast<std::size_t>(
      std::count_if(nonzero.begin(), nonzero.end(), [](double c) { return c < 0; }));
  const std::size_t zeros = width - nonzero.size();
  const auto nth = [&](std::size_t position) {
    if (position >= negatives && position < negatives + zeros) return 0.0;
    const auto at = nonzero.begin() +
                    static_cast<std::ptrdiff_t>(position < negatives ? position : position - zeros);
    std::nth_element(nonzero.begin(), at, nonzero.end());
    return *at;
  };
  const double high = nth(width - rank);
  return {0, has_signs ? -high : nth(rank - 1), high};
}

}  // namespace

double median(std::span<double> values) {
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

SketchReader::SketchReader(Sketch sketch, bool has_signs)
    : sketch_(std::move(sketch)), has_signs_(has_signs), only_overcounts_(!has_signs) {
  if (has_signs) return;
  sketch_.counters.for_each_held(
      [&](std::uint64_t, const std::int64_t* counter) { only_overcounts_ &= *counter >= 0; });
}

SketchReader::Rows SketchReader::counters_of(Target target) const {
  Rows rows;
  Places places(target.hash);
  for (std::size_t row = 0; row < sketch_.depth(); ++row) {
    const std::uint64_t index =
        sketch_.row_start(target.height, row) + places.next(sketch_.width());
    const auto counter = static_cast<double>(sketch_.counter(index));
    rows[row] = has_signs_ ? places.with_sign(counter) : counter;
  }
  return rows;
}

double SketchReader::units_of(Target target) const {
  Rows rows = counters_of(target);
  const std::span used(rows.data(), sketch_.depth());
  // Adding zero turns -0 into 0.
  return only_overcounts_ ? *std::min_element(used.begin(), used.end()) : median(used) + 0.0;
}

Estimate SketchReader::bounds_from_neighbours(std::span<const Target> targets, double miss) const {
  const std::size_t depth = sketch_.depth();
  // The ranks are exact, so half the chance of a miss is kept back as a margin.
  const double chance = row_miss_chance(depth, miss / 4 / static_cast<double>(targets.size()));
  std::size_t heights = 0;
  for (const Target& target : targets) heights = std::max(heights, target.height + 1);
  Vector<Vector<double>> rows(heights * depth);
  sketch_.counters.for_each([&](std::uint64_t index, const std::int64_t* counter) {
    if (index < sketch_.row_start(heights, 0))
      rows[index / sketch_.width()].push_back(static_cast<double>(*counter));
  });
  Vector<Estimate> noise;
  for (Vector<double>& row : rows) {
    host::poll();
    noise.push_back(noise_in_row(row, sketch_.width(), chance, has_signs_));
  }

  Estimate total;
  for (const Target& target : targets) {
    Rows lows = counters_of(target);
    Rows highs = lows;
    for (std::size_t row = 0; row < depth; ++row) {
      lows[row] -= noise[target.height * depth + row].high;
      highs[row] -= noise[target.height * depth + row].low;
    }
    std::sort(lows.data(), lows.data() + depth);
    std::sort(highs.data(), highs.data() + depth);
    total.low += lows[(depth - 1) / 2];
    total.high += highs[depth / 2];
  }
  return total;
}

Estimate SketchReader::sum(std::span<const Target> targets,
                           std::optional<double> confidence) const {
  const auto all = static_cast<double>(sketch_.total_units);
  double units = 0;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    host::poll_at(i);
    units += units_of(targets[i]);
  }

  Estimate bounds{units, units, units};
  if (confidence && only_overcounts_) {
    // Markov: in one row, each target gains at most total / width on average.
    const double row_miss = std::pow(miss_chance(*confidence), 1.0 / sketch_.depth());
    const double excess = static_cast<double>(targets.size()) * all / sketch_.width() / row_miss;
    bounds.low = std::max(std::ceil(units - excess), 0.0);
  } else if (confidence) {
    bounds = bounds_from_neighbours(targets, miss_chance(*confidence));
  }
  const auto weight = [&](double value) {
    return sketch_.settings.units.to_weight(only_overcounts_ ? std::min(value, all) : value) + 0.0;
  };
  return {weight(units), weight(std::min(bounds.low, units)), weight(std::max(bounds.high, units))};
}

Estimate SketchReader::weight_of(Bytes key, std::optional<double> confidence) const {
  return sum(std::array{Target{0, sketch_.settings.hash(key)}}, confidence);
}

void SketchReader::require_ranges(std::string_view function) const {
  if (sketch_.settings.ranges) return;
  fail(Fault::kInvalidParameter,
       concat(function, " needs a count_min that was built with ranges=on"),
       "Pass the options 'ranges=on' when you build it.");
}

Estimate SketchReader::weight_in(const KeySet& set, std::optional<double> confidence) const {
  const KeyTree tree(sketch_.header.key_type.view().kind());
  Vector<Target> targets;
  for (const KeyTree::Node& node : tree.cover(set)) {
    targets.push_back({node.height, tree.hash(node, sketch_.settings.hash)});
  }
  return sum(targets, confidence);
}

// A heavy key's ancestors are all heavy, so the search goes down only through those.
Vector<HotKey> SketchReader::heavy_hitters(double fraction) const {
  if (!only_overcounts_) {
    fail(Fault::kInvalidParameter, "heavy_hitters cannot search a count_min with negative counts");
  }
  const KeyTree tree(sketch_.header.key_type.view().kind());
  const auto all = static_cast<double>(sketch_.total_units);
  const std::size_t most_nodes = 16 * std::size_t{sketch_.width()} + 1024;
  const Units& units = sketch_.settings.units;

  Vector<HotKey> found;
  Vector<KeyTree::Node> children;
  for (Vector<KeyTree::Node> nodes = tree.roots(); !nodes.empty(); nodes.swap(children)) {
    children.clear();
    for (const KeyTree::Node& node : nodes) {
      host::poll();
      const double estimate = units_of({node.height, tree.hash(node, sketch_.settings.hash)});
      if (!is_heavy(estimate, all, fraction)) continue;
      if (node.height > 0) {
        tree.add_children(node, children);
      } else if (String key = tree.key(node); is_valid_key(sketch_.header.key_type.view(), key)) {
        const double low =
            std::max(std::ceil(estimate - std::numbers::e * all / sketch_.width()), 0.0);
        found.push_back(
            {std::move(key),
             {units.to_weight(estimate), units.to_weight(low + 0.0), units.to_weight(estimate)}});
      }
    }
    if (children.size() > most_nodes) {
      fail(Fault::kInvalidParameter,
           concat("fraction ", fraction, " is too small for a count_min of size ", sketch_.width()),
           concat("Use a fraction above ", 4.0 / sketch_.width(), ", or a larger size."));
    }
  }
  sort_hot_keys(found);
  return found;
}

}  // namespace summaries
