#include "core/frequency/sketch_join.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace summaries {
namespace {

// Of each row of the keys' own table.
Vector<double> row_products(const Sketch& a, const Sketch& b) {
  Vector<double> products(a.depth());
  a.counters.for_each([&](std::uint64_t index, const std::int64_t* counter) {
    if (index >= a.row_start(1, 0)) return;
    products[index / a.width()] +=
        static_cast<double>(*counter) * static_cast<double>(b.counter(index));
  });
  return products;
}

double product_of_totals(const Sketch& a, const Sketch& b) {
  return static_cast<double>(a.total_units) * static_cast<double>(b.total_units);
}

// Without signs, two different keys meet in one counter with chance 1 / width, and that is taken
// out. Either way a row is then unbiased, with a variance of at most 2 F2(a) F2(b) / (width - 1).
Vector<double> unbiased_rows(const SketchReader& a, const SketchReader& b) {
  Vector<double> rows = row_products(a.sketch(), b.sketch());
  const double width = a.sketch().width();
  if (!a.has_signs() && width > 1) {
    for (double& row : rows)
      row = (row * width - product_of_totals(a.sketch(), b.sketch())) / (width - 1);
  }
  std::sort(rows.begin(), rows.end());
  return rows;
}

double unbiased_product(const SketchReader& a, const SketchReader& b) {
  Vector<double> rows = unbiased_rows(a, b);
  return median(rows);
}

// Cantelli's inequality for each row. The chance of a miss goes in quarters: to each side, and to
// each second moment being larger than its own bound.
Estimate two_sided_join(const SketchReader& a, const SketchReader& b,
                        std::optional<double> confidence) {
  Vector<double> rows = unbiased_rows(a, b);
  const double value = median(rows);
  if (!confidence) return {value, value, value};

  const double chance = row_miss_chance(rows.size(), miss_chance(*confidence) / 4);
  const double relative = std::sqrt(2 / (a.sketch().width() - 1.0) * (1 - chance) / chance);
  double error = std::numeric_limits<double>::infinity();
  if (relative < 1) {
    const auto norm = [&](const SketchReader& sketch) {
      return std::sqrt(std::max(unbiased_rows(sketch, sketch)[rows.size() / 2], 0.0) /
                       (1 - relative));
    };
    error = relative * norm(a) * norm(b);
  }
  return {value, rows[(rows.size() - 1) / 2] - error, rows[rows.size() / 2] + error};
}

// Markov's inequality, as for one key.
Estimate one_sided_join(const Sketch& a, const Sketch& b, std::optional<double> confidence) {
  const Vector<double> rows = row_products(a, b);
  const double value = *std::min_element(rows.begin(), rows.end());
  if (!confidence) return {value, value, value};
  const double row_miss = std::pow(miss_chance(*confidence), 1.0 / a.depth());
  return {value, std::max(value - product_of_totals(a, b) / a.width() / row_miss, 0.0), value};
}

}  // namespace

Estimate join_size(const SketchReader& a, const SketchReader& b, std::optional<double> confidence) {
  const Estimate units = a.only_overcounts() && b.only_overcounts()
                             ? one_sided_join(a.sketch(), b.sketch(), confidence)
                             : two_sided_join(a, b, confidence);
  const auto weight = [&](double value) {
    return a.sketch().settings.units.to_weight(b.sketch().settings.units.to_weight(value));
  };
  return {weight(units.value), weight(units.low), weight(units.high)};
}

std::optional<double> cosine(const SketchReader& a, const SketchReader& b) {
  const double norms = std::sqrt(unbiased_product(a, a) * unbiased_product(b, b));
  if (!(norms > 0)) return std::nullopt;
  return std::clamp(unbiased_product(a, b) / norms, -1.0, 1.0);
}

}  // namespace summaries
