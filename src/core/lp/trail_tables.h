// The trails of an lp_sample that is being built: a table of counters for each level.
#pragma once

#include <cstdint>

#include "core/inverse/inverse_cells.h"
#include "core/lp/crowd.h"
#include "core/lp/trail.h"

namespace summaries {

// A level lists its first rows, and gets its table only when the list grows long. The levels that
// peel whole are never read, so in a small group no trail is walked at all.
class TrailTables {
 public:
  explicit TrailTables(std::uint32_t width) : width_(width) {}

  [[gnu::always_inline]] void add(const Spelling& spelling, std::int64_t units) {
    const std::uint32_t level = InverseCells::level_of(spelling.hash);
    if (level >= levels_.size() || levels_[level].counters.empty() ||
        units == std::numeric_limits<std::int64_t>::min()) [[unlikely]] {
      return add_to_list(level, spelling, units);
    }
    // As add_trail(), but with no multiplication, since these units can be negated.
    std::int64_t* const counters = levels_[level].counters.data();
    walk_trail(spelling, width_, [&](std::uint32_t at, std::int64_t sign_mask) {
      if (__builtin_add_overflow(counters[at], (units ^ sign_mask) - sign_mask, &counters[at]))
        fail_counter_overflow();
    });
  }

  // The crowd may be wider, but not narrower.
  void add_multiple(const Crowd& crowd, std::int64_t factor);

  // To a width that is less by a power of two, or the same.
  void fold(std::uint32_t width);

  Vector<std::int64_t> counters(std::uint32_t level) const;
  // Whether each table that there is, and each that is to come, has so many counters.
  bool has_width(std::uint32_t width) const;

 private:
  struct ListedRow {
    Spelling spelling;
    std::int64_t units;
  };
  // Its rows are those in the table and those in the list together.
  struct LevelRows {
    Vector<std::int64_t> counters;
    Vector<ListedRow> listed;
  };

  void add_to_list(std::uint32_t level, const Spelling& spelling, std::int64_t units);
  LevelRows& reach(std::uint32_t level);
  Vector<std::int64_t>& empty_list(std::uint32_t level);

  std::uint32_t width_;
  Vector<LevelRows> levels_;
};

}  // namespace summaries
