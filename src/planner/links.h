// Two tracked tables that a query joins, and how an estimate for them reaches PostgreSQL.
#pragma once

#include "core/joins/join_table.h"
#include "planner/equalities.h"

namespace summaries::planner {

// A scan, as the core's estimators of joins see it.
class ScannedTable final : public JoinTable {
 public:
  ScannedTable(const Scan& scan, std::size_t position);

  const Scan& scan() const { return scan_; }
  RelOptInfo* rel() const { return scan_.rel(); }
  // Among the tracked tables of its level of the query.
  std::size_t position() const { return position_; }

 private:
  std::optional<FilteredSample> filter(DrawnBy column) override;
  const JoinKeys& index(DrawnBy column, const Columns& columns) override;

  const Scan& scan_;
  std::size_t position_;
};

struct Link {
  std::array<ScannedTable*, 2> tables;
  Vector<Equality> equalities;
  // The innermost join that has just one of the tables on its inner side, or null for a plain one.
  const SpecialJoinInfo* join = nullptr;
  double selectivity = 1;  // as in an inner join

  // There is none if the samples can judge no equality, or only some columns of a foreign key.
  static std::optional<Link> between(PlannerInfo* root, ScannedTable& left, ScannedTable& right);

  // Whether the join asks only if a row has a partner.
  bool tests_partners() const {
    return join != nullptr && (join->jointype == JOIN_SEMI || join->jointype == JOIN_ANTI);
  }
  Columns columns(std::size_t side) const;

  // Leaves an estimate in the clauses, where PostgreSQL caches that of such a join.
  void set_selectivity(PlannerInfo* root, double estimate, JoinType type) const;
  // PostgreSQL would size a join along a foreign key without looking at its clauses.
  void forget_foreign_keys(PlannerInfo* root) const;
};

// Whether it leads from a table of either relation to one of the other.
bool is_between(const ForeignKeyOptInfo* key, const RelOptInfo* left, const RelOptInfo* right);

}  // namespace summaries::planner
