#include "planner/joins.h"

#include "core/estimation/join_size.h"
#include "pg/attempt.h"
#include "pg/nodes.h"
#include "planner/comparison.h"

extern "C" {
#include <optimizer/optimizer.h>
#include <optimizer/paths.h>
}

namespace summaries::planner {
namespace {

// A column of each table, and the clauses that equate them. There is one for each direction.
struct Equality {
  std::array<std::uint32_t, 2> columns;
  Vector<RestrictInfo*> clauses;
  double native = 0;
};

List* implied_equalities(PlannerInfo* root, RelOptInfo* outer, RelOptInfo* inner) {
  if (!outer->has_eclass_joins || !inner->has_eclass_joins) return NIL;
  Relids both = bms_union(outer->relids, inner->relids);
#if PG_VERSION_NUM >= 160000
  return generate_join_implied_equalities(root, both, outer->relids, inner, nullptr);
#else
  return generate_join_implied_equalities(root, both, outer->relids, inner);
#endif
}

// The column of a scan that one side of an equality is.
std::optional<std::uint32_t> joined_column(const OpExpr* call, const Scan& scan) {
  for (const Node* side : pg::Each<Node>(call->args)) {
    const Var* var = as_column(side);
    if (var == nullptr || static_cast<Index>(var->varno) != scan.rel()->relid) continue;
    const std::optional<std::uint32_t> column = scan.table().column_of(var->varattno);
    if (column && !scan.filter().rights().hides(var->varattno) &&
        is_key_equality(call->opno, call->inputcollid, scan.table().attribute(*column))) {
      return column;
    }
  }
  return std::nullopt;
}

Vector<Equality> equalities_between(PlannerInfo* root, const Scan& left, const Scan& right) {
  Vector<Equality> found;
  for (const List* list :
       {implied_equalities(root, left.rel(), right.rel()),
        implied_equalities(root, right.rel(), left.rel()), left.rel()->joininfo}) {
    for (auto* clause : pg::Each<RestrictInfo>(list)) {
      const auto* call = SUMMARIES_AS(OpExpr, clause->clause);
      // Above 1, a selectivity marks a clause as redundant.
      if (call == nullptr || !clause->can_join || clause->norm_selec > 1) continue;
      const std::optional<std::uint32_t> first = joined_column(call, left);
      const std::optional<std::uint32_t> second = first ? joined_column(call, right) : std::nullopt;
      if (!second) continue;
      const std::array columns{*first, *second};
      const auto same = std::find_if(found.begin(), found.end(), [&](const Equality& other) {
        return other.columns == columns;
      });
      (same == found.end() ? found.emplace_back(Equality{columns, {}}) : *same)
          .clauses.push_back(clause);
    }
  }
  return found;
}

double native_selectivity(PlannerInfo* root, RestrictInfo* clause) {
  SpecialJoinInfo join{};
  join.type = T_SpecialJoinInfo;
  join.min_lefthand = join.syn_lefthand = clause->left_relids;
  join.min_righthand = join.syn_righthand = clause->right_relids;
  join.jointype = JOIN_INNER;
  return clause_selectivity(root, reinterpret_cast<Node*>(clause), 0, JOIN_INNER, &join);
}

// One of the two tables of a join. Its work can fail.
class Side {
 public:
  Side(const Scan& scan, std::size_t position) : scan_(scan), position_(position) {}

  const SampledColumn& column(const Equality& equality) const {
    return scan_.table().row_sample().column(equality.columns[position_]);
  }
  const CachedSample* key_sample(const Equality& equality) const {
    return scan_.table().key_sample(equality.columns[position_]);
  }

  // Of the row sample, if `sample` is null.
  JoinInput input(const CachedSample* sample, std::span<const Equality> equalities) const {
    Filter::Outcome outcome =
        sample == nullptr ? scan_.filter().outcome() : scan_.filter().outcome_in(*sample);
    Vector<std::uint32_t> columns;
    for (const Equality& equality : equalities) columns.push_back(equality.columns[position_]);
    return {&(sample == nullptr ? scan_.table().row_sample() : *sample).join_key(columns),
            sample == nullptr ? nullptr : &sample->column(columns[0]), scan_.table().row_weight(),
            std::move(outcome.population), std::move(outcome.matching)};
  }

  JoinSide size() const {
    return {scan_.sampled_rows() * scan_.filter().visible_share(), scan_.filter().share()};
  }

 private:
  const Scan& scan_;
  std::size_t position_;
};

// Of all the equalities together. Those that the samples cannot judge are taken out.
double sampled_selectivity(const Scan& left_scan, const Scan& right_scan,
                           Vector<Equality>& equalities) {
  const Side left(left_scan, 0);
  const Side right(right_scan, 1);
  std::erase_if(equalities, [&](const Equality& equality) {
    const SampledColumn& first = left.column(equality);
    const SampledColumn& second = right.column(equality);
    return first.has_unknown() || second.has_unknown() || !first.type.merges_with(second.type);
  });
  if (equalities.empty()) return 1;
  // The rarest keys gain the most from being drawn together.
  std::sort(equalities.begin(), equalities.end(),
            [](const Equality& a, const Equality& b) { return a.native < b.native; });
  double guess = 1;
  for (const Equality& equality : equalities) guess *= equality.native;

  const bool same_table = &left_scan.table() == &right_scan.table();
  Vector<JoinDraw> draws;
  draws.push_back({left.input(nullptr, equalities), right.input(nullptr, equalities), same_table});
  const CachedSample* left_keys = left.key_sample(equalities[0]);
  const CachedSample* right_keys = right.key_sample(equalities[0]);
  if (left_keys != nullptr || right_keys != nullptr) {
    draws.push_back({left.input(left_keys, equalities), right.input(right_keys, equalities),
                     left_keys == right_keys});
  }
  return join_selectivity(draws, left.size(), right.size(), guess);
}

// The innermost join that has one table on each side.
JoinType join_between(const PlannerInfo* root, const Scan& left, const Scan& right) {
  const auto separates = [](const SpecialJoinInfo* join, const Scan& outer, const Scan& inner) {
    return bms_is_subset(outer.rel()->relids, join->syn_lefthand) &&
           bms_is_subset(inner.rel()->relids, join->syn_righthand);
  };
  for (const auto* join : pg::Each<SpecialJoinInfo>(root->join_info_list)) {
    if (separates(join, left, right) || separates(join, right, left)) return join->jointype;
  }
  return JOIN_INNER;
}

// PostgreSQL would size a join along a foreign key without looking at its clauses.
void forget_foreign_keys(PlannerInfo* root, const Scan& left, const Scan& right) {
  List* kept = NIL;
  for (auto* key : pg::Each<ForeignKeyOptInfo>(root->fkey_list)) {
    if (std::minmax(key->con_relid, key->ref_relid) !=
        std::minmax(left.rel()->relid, right.rel()->relid))
      kept = lappend(kept, key);
  }
  root->fkey_list = kept;
}

}  // namespace

void estimate_join(PlannerInfo* root, const Scan& left, const Scan& right,
                   Vector<JoinClause>& estimated) {
  // These ask whether a row has any partner, which a sample of the partners cannot tell.
  const JoinType type = join_between(root, left, right);
  if (type == JOIN_SEMI || type == JOIN_ANTI) return;
  Vector<Equality> equalities = equalities_between(root, left, right);
  for (Equality& equality : equalities)
    equality.native = std::max(native_selectivity(root, equality.clauses[0]), 1e-18);
  double selectivity = 1;
  if (equalities.empty() ||
      !pg::succeeds([&] { selectivity = sampled_selectivity(left, right, equalities); }) ||
      equalities.empty()) {
    return;
  }

  // Each equality keeps its share of the native selectivity's logarithm.
  double native = 0;
  const auto part = [](const Equality& equality) { return 1e-9 - std::log(equality.native); };
  for (const Equality& equality : equalities) native += part(equality);
  for (const Equality& equality : equalities) {
    for (RestrictInfo* clause : equality.clauses) {
      clause->norm_selec = std::pow(selectivity, part(equality) / native);
      if (type != JOIN_INNER) clause->outer_selec = clause->norm_selec;
      estimated.push_back({clause, clause->norm_selec});
    }
  }
  forget_foreign_keys(root, left, right);
}

}  // namespace summaries::planner
