// Estimates semi-joins and anti-joins: the share of the outer rows that have a partner.
#pragma once

#include "core/estimation/budget.h"
#include "planner/links.h"

namespace summaries::planner {

class SemiJoins {
 public:
  explicit SemiJoins(PlannerInfo* root) : root_(root) {}

  // Only where the inner side is one table, and the join's own clauses name the other. The link
  // has its selectivity already.
  void estimate(const Link& link, Budget& budget);

  // PostgreSQL may size a semi-join by the clause of any table whose column is equal to the named
  // one. So each link across the join gets the estimate, once all have been offered to estimate().
  void spread_to(const Link& link) const;

 private:
  struct Estimated {
    const SpecialJoinInfo* join;
    const EquivalenceClass* equals;
    double selectivity;
  };

  PlannerInfo* root_;
  Vector<Estimated> estimated_;
};

}  // namespace summaries::planner
