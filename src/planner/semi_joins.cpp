#include "planner/semi_joins.h"

#include "core/joins/semi_join.h"

namespace summaries::planner {

void SemiJoins::estimate(const Link& link, Budget& budget) {
  const SpecialJoinInfo* join = link.join;
  const std::size_t side = bms_equal(link.tables[1]->rel()->relids, join->syn_righthand) ? 1 : 0;
  ScannedTable& inner = *link.tables[side];
  ScannedTable& outer = *link.tables[1 - side];
  if (!bms_equal(inner.rel()->relids, join->syn_righthand) ||
      !bms_is_subset(outer.rel()->relids, join->min_lefthand)) {
    return;
  }
  const double share =
      share_with_partner({outer, link.columns(1 - side)}, {inner, link.columns(side)},
                         link.selectivity * inner.rows(), inner.scan().unjudged_share(), budget);
  link.set_selectivity(root_, share, join->jointype);
  link.forget_foreign_keys(root_);
  for (const Equality& equality : link.equalities) {
    const RestrictInfo* clause = equality.clauses[0];
    if (clause->parent_ec != nullptr)
      estimated_.push_back({join, clause->parent_ec, clause->outer_selec});
  }
}

void SemiJoins::spread_to(const Link& link) const {
  for (const Equality& equality : link.equalities) {
    for (const Estimated& known : estimated_) {
      if (known.join != link.join || known.equals != equality.clauses[0]->parent_ec) continue;
      for (RestrictInfo* clause : equality.clauses) clause->outer_selec = known.selectivity;
      link.forget_foreign_keys(root_);
    }
  }
}

}  // namespace summaries::planner
