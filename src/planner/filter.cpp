#include "planner/filter.h"

#include "pg/attempt.h"
#include "pg/nodes.h"
#include "planner/comparison.h"
#include "planner/evaluation.h"

extern "C" {
#include <optimizer/clauses.h>
#include <optimizer/optimizer.h>
}

namespace summaries::planner {
namespace {

// With fewer rows of the partitions that a query reads, their own statistics know more.
constexpr double kFewestRows = 100;
// Key samples are consulted until this many rows have passed, or this many have been tried.
constexpr double kEnoughSeen = 16;
constexpr int kMostConsulted = 4;

// Whether it takes more than a row to compute an expression, or may run a domain's constraints.
bool needs_context(Node* node) {
  switch (nodeTag(node)) {
    case T_Param:
    case T_SubPlan:
    case T_AlternativeSubPlan:
    case T_SubLink:
    case T_PlaceHolderVar:
    case T_CurrentOfExpr:
    case T_CoerceToDomain:
    case T_Aggref:
    case T_GroupingFunc:
      return true;
    default:
      return false;
  }
}

bool is_self_contained(Node* expression) {
  return !pg::any_node(expression, needs_context) && !contain_mutable_functions(expression);
}

// Older minor versions overlook what a CASE passes to its comparisons.
bool may_leak(Node* expression) {
  return contain_leaked_vars(expression) ||
         pg::any_node(expression, [](Node* node) { return IsA(node, CaseTestExpr); });
}

RowSet passing(const Node* clause, const TrackedTable& table, const CachedSample& sample,
               const RowSet& candidates, double guess) {
  std::optional<RowSet> compared = compare_keys(clause, table, sample, candidates);
  return compared ? std::move(*compared) : evaluate(clause, table, sample, candidates, guess);
}

}  // namespace

double Filter::Guesser::operator()(std::span<const int> some) const {
  List* chosen = NIL;
  for (const int clause : some) chosen = lappend(chosen, list_nth(clauses, clause));
  return clauselist_selectivity(root, chosen, 0, JOIN_INNER, nullptr);
}

Filter::Filter(PlannerInfo* root, RelOptInfo* rel, TrackedTable& table,
               Vector<std::uint32_t> leaves, Guesser guess)
    : root_(root),
      rel_(rel),
      table_(&table),
      leaves_(std::move(leaves)),
      guess_(guess),
      rights_(root, rel),
      outcome_{RowSet(0), RowSet(0)} {}

Filter::Clause Filter::prepare(Node* clause) const {
  // As for native estimates, parameters and stable functions count with their present values.
  if (!is_self_contained(clause) && (contain_subplans(clause) || !pg::succeeds([&] {
                                       clause = estimate_expression_value(root_, clause);
                                     }) ||
                                     !is_self_contained(clause))) {
    return {};
  }
  Clause result;
  int columns = 0;
  bool is_readable = true;
  const bool lacks_column = pg::any_node(clause, [&](Node* node) {
    const auto* var = SUMMARIES_AS(Var, node);
    if (var == nullptr) return false;
    if (static_cast<Index>(var->varno) != rel_->relid || var->varlevelsup != 0 ||
        !table_->column_of(var->varattno) || rights_.hides(var->varattno)) {
      return true;
    }
    columns += std::exchange(result.only_column, var->varattno) == var->varattno ? 0 : 1;
    is_readable = is_readable && rights_.may_read(var->varattno);
    return false;
  });
  if (lacks_column || (!is_readable && may_leak(clause))) return {};
  if (columns != 1) result.only_column = InvalidAttrNumber;
  result.expression = clause;
  return result;
}

RowSet Filter::rows_in_leaves(const CachedSample& sample) const {
  RowSet rows(sample.rows().rows());
  for (const std::uint32_t leaf : leaves_) rows.insert(sample.rows().leaf(leaf));
  return rows;
}

// Rows that a policy hides play no part, so no estimate can tell what they hold.
RowSet Filter::population_in(const CachedSample& sample) const {
  RowSet rows = rows_in_leaves(sample);
  for (const Node* policy : policies_) rows = passing(policy, *table_, sample, rows, 0);
  return rows;
}

std::optional<Filter> Filter::judge(PlannerInfo* root, RelOptInfo* rel, TrackedTable& table,
                                    Vector<std::uint32_t> leaves, Guesser guess) {
  Filter filter(root, rel, table, std::move(leaves), guess);
  const CachedSample& sample = table.row_sample();
  const double in_leaves = filter.rows_in_leaves(sample).count();
  if (!table.is_exact() && in_leaves < std::min<double>(kFewestRows, sample.rows().rows()))
    return std::nullopt;

  const List* policies = root->simple_rte_array[rel->relid]->securityQuals;
  for (const List* level : pg::Each<List>(policies)) {
    for (Node* policy : pg::Each<Node>(level)) {
      filter.policies_.push_back(filter.prepare(policy).expression);
      if (filter.policies_.back() == nullptr) return std::nullopt;
    }
  }
  for (const auto* clause : pg::Each<RestrictInfo>(rel->baserestrictinfo)) {
    Clause& added = filter.clauses_.emplace_back(
        clause->pseudoconstant ? Clause()
                               : filter.prepare(reinterpret_cast<Node*>(clause->clause)));
    added.is_policy = static_cast<int>(clause->security_level) < list_length(policies);
  }

  const bool compared = pg::succeeds([&] {
    filter.outcome_.population = filter.population_in(sample);
    for (Clause& clause : filter.clauses_) {
      if (clause.expression != nullptr)
        clause.rows = compare_keys(clause.expression, table, sample, filter.outcome_.population);
    }
  });
  if (!compared) return std::nullopt;
  const double visible = filter.outcome_.population.count();
  if (visible == 0 && !table.is_exact()) return std::nullopt;
  filter.visible_share_ = visible / std::max(in_leaves, 1.0);
  filter.estimate();
  return filter;
}

// Comparisons are judged on all rows. The other clauses see only the rows that are left, as they
// would in a scan, which keeps them cheap and spares them the rows that they are guarded from.
void Filter::estimate() {
  Vector<int> comparisons;
  for (int at = 0; at < static_cast<int>(clauses_.size()); ++at) {
    if (is_comparison(at)) comparisons.push_back(at);
  }
  std::tie(share_, outcome_.matching) = share_of(comparisons);
  if (!table_->is_exact() && !comparisons.empty()) consult_key_samples(comparisons);

  for (int at = 0; at < static_cast<int>(clauses_.size()); ++at) {
    Clause& clause = clauses_[at];
    if (clause.expression == nullptr || clause.rows) continue;
    const double guess = guess_({&at, 1});
    const double before = outcome_.matching.count();
    if (before == 0) {
      share_ *= guess;
    } else if (pg::succeeds([&] {
                 outcome_.matching = evaluate(clause.expression, *table_, table_->row_sample(),
                                              outcome_.matching, guess);
               })) {
      share_ *= share_among(outcome_.matching.count(), before, guess, table_->is_exact());
    } else {
      clause.expression = nullptr;
    }
  }
}

// They hold other rows, which tell more where the row sample has few that pass.
void Filter::consult_key_samples(Vector<int> comparisons) {
  Evidence evidence{outcome_.matching.count(), outcome_.population.count()};
  if (evidence.seen >= kEnoughSeen || table_->key_columns().empty()) return;
  const auto passed = [&](int at) { return std::pair(clauses_[at].rows->count(), at); };
  std::sort(comparisons.begin(), comparisons.end(),
            [&](int a, int b) { return passed(a) < passed(b); });
  const double rows = outcome_.population.count() * table_->row_weight();
  pg::succeeds([&] {
    int consulted = 0;
    for (const std::uint32_t column : table_->key_columns()) {
      // The rarest values may all be missing from a sample that was drawn by them.
      const bool is_narrow =
          clauses_[comparisons[0]].only_column == table_->attribute(column).number;
      const CachedSample* sample = is_narrow ? nullptr : table_->key_sample(column);
      if (sample == nullptr) continue;
      RowSet matching = population_in(*sample);
      for (const int at : comparisons)
        matching = passing(clauses_[at].expression, *table_, *sample, matching, 0);
      evidence += key_sample_evidence(sample->column(column), matching, table_->row_weight(), rows);
      if (++consulted == kMostConsulted || evidence.seen >= kEnoughSeen) break;
    }
    share_ = evidence.share(share_);
  });
}

std::pair<double, RowSet> Filter::share_of(std::span<const int> comparisons) const {
  // The two ends of a range are far from independent, and the native guess knows it.
  Vector<Vector<int>> groups;
  for (const int at : comparisons) {
    const AttrNumber column = clauses_[at].only_column;
    const auto group = std::find_if(groups.begin(), groups.end(), [&](const Vector<int>& other) {
      return column != InvalidAttrNumber && clauses_[other[0]].only_column == column;
    });
    (group == groups.end() ? groups.emplace_back() : *group).push_back(at);
  }
  Vector<Condition> conditions;
  RowSet matching = outcome_.population;
  for (const Vector<int>& group : groups) {
    RowSet rows = outcome_.population;
    for (const int at : group) rows &= *clauses_[at].rows;
    matching &= rows;
    // The population has passed the policies already.
    if (!std::all_of(group.begin(), group.end(), [&](int at) { return clauses_[at].is_policy; })) {
      conditions.push_back({std::move(rows), guess_(group)});
    }
  }
  return {share_meeting(outcome_.population, conditions, table_->is_exact()), std::move(matching)};
}

Filter::Outcome Filter::outcome_in(const CachedSample& sample) const {
  Outcome result{population_in(sample), RowSet(0)};
  result.matching = result.population;
  for (const bool comparisons : {true, false}) {
    for (int at = 0; at < static_cast<int>(clauses_.size()); ++at) {
      if (!is_judged(at) || is_comparison(at) != comparisons) continue;
      result.matching =
          passing(clauses_[at].expression, *table_, sample, result.matching, guess_({&at, 1}));
    }
  }
  return result;
}

}  // namespace summaries::planner
