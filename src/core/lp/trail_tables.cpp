#include "core/lp/trail_tables.h"

#include <bit>

namespace summaries {
namespace {

// A list gives way to a table once it has a row for so many counters, and so a sixth of its bytes.
constexpr std::size_t kCountersPerListedRow = 32;

}  // namespace

TrailTables::LevelRows& TrailTables::reach(std::uint32_t level) {
  if (level >= levels_.size()) levels_.resize(level + 1);
  return levels_[level];
}

// Moves a level's rows into its table, and returns that.
Vector<std::int64_t>& TrailTables::empty_list(std::uint32_t level) {
  LevelRows& held = reach(level);
  if (held.counters.empty() || !held.listed.empty()) held = {counters(level), {}};
  return held.counters;
}

void TrailTables::add_to_list(std::uint32_t level, const Spelling& spelling, std::int64_t units) {
  if (units == 0) return;
  Vector<ListedRow>& listed = reach(level).listed;
  listed.push_back({spelling, units});
  if (listed.size() * kCountersPerListedRow >= width_) empty_list(level);
}

void TrailTables::add_multiple(const Crowd& crowd, std::int64_t factor) {
  Vector<std::int64_t>& ours = empty_list(crowd.level());
  const int folds = std::countr_zero(crowd.width() / width_);
  crowd.for_each([&](std::uint64_t index, std::int64_t units) {
    add_units(ours[index >> folds], units, factor);
  });
}

void TrailTables::fold(std::uint32_t width) {
  const int folds = std::countr_zero(width_ / width);
  width_ = width;
  for (LevelRows& level : levels_) {
    if (level.counters.empty()) continue;
    const auto wider = std::exchange(level.counters, Vector<std::int64_t>(width));
    for (std::size_t index = 0; index < wider.size(); ++index) {
      host::poll_at(index);
      add_units(level.counters[index >> folds], wider[index]);
    }
  }
}

bool TrailTables::has_width(std::uint32_t width) const {
  return width_ == width &&
         std::all_of(levels_.begin(), levels_.end(), [&](const LevelRows& level) {
           return level.counters.empty() || level.counters.size() == width;
         });
}

Vector<std::int64_t> TrailTables::counters(std::uint32_t level) const {
  if (level >= levels_.size()) return Vector<std::int64_t>(width_);
  Vector<std::int64_t> sums = levels_[level].counters;
  sums.resize(width_);
  std::size_t steps = 0;
  for (const ListedRow& row : levels_[level].listed) {
    host::poll_at(steps++);
    add_trail(sums, row.spelling, row.units);
  }
  return sums;
}

}  // namespace summaries
