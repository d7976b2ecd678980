// The entries of a sample that lie in a box, and what they say about the box's weight.
#pragma once

#include <cstdint>
#include <optional>

#include "core/bounds/estimate.h"
#include "core/keys/key_set.h"
#include "core/ranges/sample_index.h"

namespace summaries {

class Selection {
 public:
  // Starts with every entry.
  explicit Selection(const SampleIndex& index);

  // Each dimension may be narrowed once, in order. A NULL field is never admitted.
  void narrow(std::size_t dimension, KeySet admitted);

  // For a set that is no union of byte intervals. `admits` is given a canonical value.
  template <class Admits>
  void narrow_by(std::size_t dimension, Admits admits) {
    boundaries_ = std::nullopt;
    is_box_ = false;
    filter(dimension, admits);
  }

  double weight() const;
  // For a box, this may build the index's cells().
  Estimate bounds(double confidence) const;

 private:
  struct Run {
    std::uint32_t begin;
    std::uint32_t end;
  };

  template <class Admits>
  void filter(std::size_t dimension, Admits admits) {
    Vector<Run> passed;
    for (const Run run : runs_) {
      for (std::uint32_t i = run.begin; i < run.end; ++i) {
        host::poll_at(i);
        if (index_.is_null(i, dimension) || !admits(index_.value(i, dimension))) continue;
        if (passed.empty() || passed.back().end != i) passed.push_back({i, i});
        passed.back().end = i + 1;
      }
    }
    runs_ = std::move(passed);
  }

  void search(const KeySet& admitted);
  void count_boundaries(std::size_t dimension, const KeySet& admitted);
  void add_side(std::size_t dimension, KeySet admitted);
  Estimate subset_bounds(double miss) const;
  double range_error(double miss) const;

  const SampleIndex& index_;
  Vector<Run> runs_;
  // How many boundaries of the sample's structure enclose the box, if it follows that structure.
  // 0 means that the box is empty or holds everything.
  std::optional<std::size_t> boundaries_ = 0;
  // Whether the structure has several axes, and `box_` holds every constraint.
  bool is_box_;
  Box box_;
};

}  // namespace summaries
