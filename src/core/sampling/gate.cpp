#include "core/sampling/gate.h"

#include <algorithm>
#include <cmath>

namespace summaries {
namespace {

// Relative to the threshold. A row that passes must stay far lighter than that, or the last
// reduction would keep it for certain at a weight that is mostly noise.
constexpr double kWidestCell = 1.0 / 32;

// The most of the remaining budget that one cell may spend, so that a small sample does not use it
// up on its first rows.
constexpr double kFastestPace = 1.0 / 256;

// A new width costs a square root. At the fastest pace, so many cells spend about an eighth of what
// is left.
constexpr int kCellsPerWidth = 32;

// Narrower cells would lose precision.
constexpr double kNarrowestCell = 1e-290;

// A range's variance gains at most a quarter of this, in units of τ². The allowance follows the
// variance that the last reduction leaves anyway, so that the gate adds a small share to it.
double noise_allowance(double size, std::size_t axes) {
  // Along a line a range has two edges, and each has a variance of up to 1/4. This much adds less
  // than they do. A smaller allowance costs time: the rows that pass grow as size² / allowance.
  constexpr double kLeast = 1.25;
  // With no structure, half the rows have a variance of about size / 4. This adds a 32nd of that.
  if (axes == 0) return std::max(size / 32, kLeast);
  // In d dimensions a box's face cuts size^((d - 1) / d) cells. This adds a 16th for each of them.
  return std::max(std::pow(size, 1 - 1 / static_cast<double>(axes)) / 4, kLeast);
}

}  // namespace

// The factors are such that a steady stream settles at spent_ = allowance, with cells of
// 2 τ × allowance / size: then (budget_ - spent_) × pace_ is the square of that share.
Gate::Gate(std::size_t size, std::size_t axes) {
  const auto places = static_cast<double>(size);
  const double allowance = noise_allowance(places, axes);
  budget_ = 1.5 * allowance;
  pace_ = std::min(8 * allowance / (places * places), kFastestPace);
}

void Gate::choose_width() {
  share_ = std::min(std::sqrt(std::max(budget_ - spent_, 0.0) * pace_), widest_);
  if (!(share_ * threshold_ > kNarrowestCell)) share_ = 0;
  // A row that filled most of a cell would gain noise and save no work.
  limit_ = share_ * threshold_ / 2;
  cells_left_ = kCellsPerWidth;
}

void Gate::retune(double threshold, double widest, Random& random) {
  if (!(threshold > kNarrowestCell)) return;
  if (threshold > threshold_) {
    spent_ *= (threshold_ / threshold) * (threshold_ / threshold);
    threshold_ = threshold;
  }
  widest_ = std::min(kWidestCell, widest / threshold_);
  // A cell in progress keeps its width, since its point is already drawn.
  choose_width();
  if (cell_ == 0) next_cell(random);
}

double Gate::noise() const { return std::sqrt(spent_) * threshold_; }

}  // namespace summaries
