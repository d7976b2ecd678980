#include "planner/joins.h"

#include "core/joins/join_size.h"
#include "pg/backend/attempt.h"
#include "pg/context.h"

namespace summaries::planner {
namespace {

// For each table with samples of the default size. Its filters have a budget of their own.
constexpr double kJoinBudget = 400'000;
// Of a pair of tables, apart from their keys.
constexpr double kPairPrice = 5000;

class NativeGuess final : public JoinGuess {
 public:
  NativeGuess(PlannerInfo* root, std::span<const Equality> equalities)
      : root_(root), equalities_(equalities) {}

  double selectivity() override {
    double product = 1;
    for (const Equality& equality : equalities_) product *= native_selectivity(root_, equality);
    return product;
  }

 private:
  PlannerInfo* root_;
  std::span<const Equality> equalities_;
};

}  // namespace

void Joins::estimate(Vector<const Scan*> scans) {
  // An order that does not depend on the query's.
  const auto rank = [](const Scan* scan) {
    return std::tuple(scan->table().oid(), scan->rel()->rows, scan->rel()->relid);
  };
  std::sort(scans.begin(), scans.end(),
            [&](const Scan* a, const Scan* b) { return rank(a) < rank(b); });
  scans.resize(std::min(scans.size(), kMostJoined));
  if (scans.size() < 2) return;
  Vector<ScannedTable*> tables;
  double allowance = 0;
  for (const Scan* scan : scans) {
    tables.push_back(pg::create<ScannedTable>(*scan, tables.size()));
    allowance += kJoinBudget * scan->table().budget_factor();
  }
  Budget budget(allowance);
  pg::succeeds([&] { estimate_tables(std::move(tables), budget); });
}

void Joins::estimate_tables(Vector<ScannedTable*> tables, Budget& budget) {
  SemiJoins semi_joins(root_);
  Vector<Link> plain_links;
  Vector<Link> semi_links;
  for (std::size_t left = 0; left < tables.size(); ++left) {
    for (std::size_t right = left + 1; right < tables.size(); ++right) {
      std::optional<Link> link = Link::between(root_, *tables[left], *tables[right]);
      if (!link) continue;
      estimate_pair(*link, semi_joins, budget);
      if (link->join == nullptr) {
        plain_links.push_back(std::move(*link));
      } else if (link->tests_partners()) {
        semi_links.push_back(std::move(*link));
      }
    }
  }
  for (const Link& link : semi_links) semi_joins.spread_to(link);
  rows_.count(std::move(tables), plain_links, budget);
}

void Joins::estimate_pair(Link& link, SemiJoins& semi_joins, Budget& budget) {
  ScannedTable& first = *link.tables[0];
  ScannedTable& second = *link.tables[1];
  NativeGuess guess(root_, link.equalities);
  if (budget.is_spent()) {
    // Several columns together have no more values than their table has rows.
    link.selectivity =
        std::max(guess.selectivity(), 1 / std::max(first.rows(false), second.rows(false)));
    return;
  }
  budget.spend(kPairPrice);
  link.selectivity =
      join_selectivity({first, link.columns(0)}, {second, link.columns(1)}, guess, budget);
  link.set_selectivity(root_, link.selectivity, JOIN_INNER);
  for (const Equality& equality : link.equalities) {
    for (const RestrictInfo* clause : equality.clauses)
      clauses_.emplace_back(clause, clause->norm_selec);
  }
  if (link.tests_partners()) return semi_joins.estimate(link, budget);
  if (link.join != nullptr) link.set_selectivity(root_, link.selectivity, link.join->jointype);
  link.forget_foreign_keys(root_);
}

std::optional<double> Joins::selectivity_of(const RestrictInfo* clause) const {
  for (const auto& [known, selectivity] : clauses_) {
    if (known == clause) return selectivity;
  }
  return std::nullopt;
}

}  // namespace summaries::planner
