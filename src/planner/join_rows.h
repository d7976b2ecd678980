// Gives a join of any number of tracked tables its rows.
//
// PostgreSQL would size it as a product of pairs, which ones depending on the order of the query.
// So each join relation is given its rows by a JoinGraph as soon as it is made.
#pragma once

#include "core/joins/join_graph.h"
#include "planner/links.h"

namespace summaries::planner {

class JoinRows {
 public:
  explicit JoinRows(PlannerInfo* root) : root_(root) {}

  // The tables are by position, and the links are those of plain joins, with their selectivities.
  void count(Vector<ScannedTable*> tables, std::span<const Link> links, Budget& budget);

  // For a relation that has just got its first paths, as the join of these two.
  void resize(RelOptInfo* join, RelOptInfo* outer, RelOptInfo* inner,
              const JoinPathExtraData& extra) const;

 private:
  TableSet tables_in(const RelOptInfo* rel) const;
  double log_rows_of(TableSet tables) const;

  PlannerInfo* root_;
  Vector<ScannedTable*> tables_;
  Vector<const EquivalenceClass*> variables_;
  std::optional<JoinGraph> graph_;
};

}  // namespace summaries::planner
