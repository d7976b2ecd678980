#include "core/sampling/gate.h"

#include <algorithm>
#include <cmath>

namespace summaries {
namespace {

// Relative to the threshold.
constexpr double kWidestCell = 1.0 / 32;

// Narrower cells would lose precision.
constexpr double kNarrowestCell = 1e-290;

// A range's variance gains at most a quarter of this, in units of τ². The allowance follows the
// error that the structure leaves anyway, which grows as size^((d - 1) / d) in d dimensions.
double noise_allowance(double size, std::size_t axes) {
  if (axes == 0) return std::max(size / 32, 1.0);
  return std::max(std::pow(size, 1 - 1 / static_cast<double>(axes)) / 4, 1.0);
}

}  // namespace

// On a steady stream these settle at spent_ = allowance and cells of 2 τ × allowance / size.
Gate::Gate(std::size_t size, std::size_t axes) {
  const auto places = static_cast<double>(size);
  const double allowance = noise_allowance(places, axes);
  budget_ = 1.5 * allowance;
  pace_ = std::min(8 * allowance / (places * places), 1.0 / 256);
}

double Gate::next_share() const {
  return std::min(std::sqrt(std::max(budget_ - spent_, 0.0) * pace_), widest_);
}

// A row that filled most of a cell would gain noise and save no work.
void Gate::take_rows_for(double cell) { limit_ = cell > kNarrowestCell ? cell / 2 : 0; }

void Gate::next_cell(Random& random) {
  const double share = next_share();
  spent_ += share * share;
  const double rest_of_cell = cell_ - point_;
  cell_ = share * threshold_;
  point_ = random.uniform() * cell_;
  to_point_ += rest_of_cell + point_;
  take_rows_for(cell_);
}

double Gate::pass(Random& random) {
  double weight = 0;
  do {
    weight += cell_;
    next_cell(random);
  } while (to_point_ <= 0 && cell_ > 0);
  return weight;
}

void Gate::retune(double threshold, double widest, Random& random) {
  if (!(threshold > kNarrowestCell)) return;
  if (threshold > threshold_) {
    spent_ *= (threshold_ / threshold) * (threshold_ / threshold);
    threshold_ = threshold;
  }
  widest_ = std::min(kWidestCell, widest / threshold_);
  if (cell_ == 0) next_cell(random);
  // The cell in progress keeps its width, since its point is already drawn.
  take_rows_for(next_share() * threshold_);
}

double Gate::noise() const { return std::sqrt(spent_) * threshold_; }

}  // namespace summaries
