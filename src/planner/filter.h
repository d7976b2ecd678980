// The restrictions of one scan, as far as a table's samples can judge them.
#pragma once

#include <optional>
#include <span>

#include "core/estimation/conjunction.h"
#include "planner/cache.h"
#include "planner/rights.h"

namespace summaries::planner {

// A clause is a position in the relation's baserestrictinfo.
class Filter {
 public:
  // The native selectivity of some of the clauses together.
  struct Guesser {
    PlannerInfo* root;
    List* clauses;
    double operator()(std::span<const int> some) const;
  };

  // A sample's rows that the user may see in the chosen leaves, and those of them that pass.
  struct Outcome {
    RowSet population;
    RowSet matching;
  };

  // There is none if the table's policies cannot be judged, or the sample has too few rows.
  static std::optional<Filter> judge(PlannerInfo* root, RelOptInfo* rel, TrackedTable& table,
                                     Vector<std::uint32_t> leaves, Guesser guess);

  const Rights& rights() const { return rights_; }
  bool is_judged(int clause) const { return clauses_[clause].expression != nullptr; }
  bool is_comparison(int clause) const { return clauses_[clause].rows.has_value(); }

  // Of the row sample.
  const Outcome& outcome() const { return outcome_; }
  // Of another sample. It can fail.
  Outcome outcome_in(const CachedSample& sample) const;

  // The share of the chosen leaves' rows that the user may see.
  double visible_share() const { return visible_share_; }
  // The share of those that pass all judged clauses.
  double share() const { return share_; }
  // The same for some clauses that are comparisons, with the rows that pass.
  std::pair<double, RowSet> share_of(std::span<const int> comparisons) const;

 private:
  struct Clause {
    const Node* expression = nullptr;  // with its constants folded
    std::optional<RowSet> rows;        // of the row sample, for a comparison
    AttrNumber only_column = InvalidAttrNumber;
    bool is_policy = false;
  };

  Filter(PlannerInfo* root, RelOptInfo* rel, TrackedTable& table, Vector<std::uint32_t> leaves,
         Guesser guess);

  Clause prepare(Node* clause) const;
  RowSet population_in(const CachedSample& sample) const;
  RowSet rows_in_leaves(const CachedSample& sample) const;
  void estimate();
  void consult_key_samples(Vector<int> comparisons);

  PlannerInfo* root_;
  RelOptInfo* rel_;
  TrackedTable* table_;
  Vector<std::uint32_t> leaves_;
  Guesser guess_;
  Rights rights_;
  Vector<const Node*> policies_;
  Vector<Clause> clauses_;
  Outcome outcome_;
  double visible_share_ = 1;
  double share_ = 1;
};

}  // namespace summaries::planner
