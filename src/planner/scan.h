// The estimate for a scan of a tracked table, with all its partitions.
#pragma once

#include <optional>

#include "planner/filter.h"

namespace summaries::planner {

class Scan {
 public:
  // A scanned table that the sample knows: the tracked one, or one of its partitions.
  struct Leaf {
    RelOptInfo* rel;
    std::uint32_t index;  // among the table's leaves
    // The tracked table's clauses, by position, for this one's columns.
    List* clauses;
  };

  // Sets the rows of the relation's leaves. It returns null, and changes nothing, if they keep
  // their native estimates.
  static Scan* estimate(PlannerInfo* root, RelOptInfo* rel, TrackedTable& table);

  Scan(RelOptInfo* rel, TrackedTable& table, Vector<Leaf> leaves, Filter filter)
      : rel_(rel), table_(table), leaves_(std::move(leaves)), filter_(std::move(filter)) {}

  RelOptInfo* rel() const { return rel_; }
  TrackedTable& table() const { return table_; }
  const Vector<Leaf>& leaves() const { return leaves_; }
  const Filter& filter() const { return filter_; }

  // The rows that its leaves had when they were sampled.
  double sampled_rows() const;

  // The position of one of a leaf's own clauses, if it is a comparison that the sample has judged.
  std::optional<int> comparison_at(const Leaf& leaf, const RestrictInfo* clause) const;
  // The share of a leaf's rows that pass some comparisons.
  double selectivity(const Leaf& leaf, std::span<const int> comparisons) const;

 private:
  double share_in(const Leaf& leaf, double share, const RowSet& matching) const;
  void set_rows(PlannerInfo* root, const Leaf& leaf) const;

  RelOptInfo* rel_;
  TrackedTable& table_;
  Vector<Leaf> leaves_;
  Filter filter_;
};

}  // namespace summaries::planner
