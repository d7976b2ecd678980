#include "planner/links.h"

#include "pg/backend/attempt.h"
#include "pg/backend/nodes.h"

namespace summaries::planner {
namespace {

const SpecialJoinInfo* join_between(const PlannerInfo* root, const RelOptInfo* left,
                                    const RelOptInfo* right) {
  const auto separates = [](const SpecialJoinInfo* join, const RelOptInfo* outer,
                            const RelOptInfo* inner) {
    // The equalities of a semi-join also reach the tables that are joined after it.
    return bms_is_subset(inner->relids, join->syn_righthand) &&
           (join->jointype == JOIN_SEMI ? !bms_is_subset(outer->relids, join->syn_righthand)
                                        : bms_is_subset(outer->relids, join->syn_lefthand));
  };
  for (const auto* join : pg::Each<SpecialJoinInfo>(root->join_info_list)) {
    if (separates(join, left, right) || separates(join, right, left)) return join;
  }
  return nullptr;
}

// Whether the query joins by a foreign key that has more columns than the samples can judge. That
// includes a column that is equal to a constant or a parameter: both tables are filtered by it, and
// only the foreign key tells that they lose the same rows.
bool splits_foreign_key(const PlannerInfo* root, const RelOptInfo* left, const RelOptInfo* right,
                        std::size_t judged) {
  for (const auto* key : pg::Each<ForeignKeyOptInfo>(root->fkey_list)) {
    if (is_between(key, left, right) &&
        (key->nconst_ec > 0 || static_cast<std::size_t>(key->nkeys) > judged))
      return true;
  }
  return false;
}

}  // namespace

bool is_between(const ForeignKeyOptInfo* key, const RelOptInfo* left, const RelOptInfo* right) {
  const auto leads = [key](Relids from, Relids to) {
    return bms_is_member(static_cast<int>(key->con_relid), from) &&
           bms_is_member(static_cast<int>(key->ref_relid), to);
  };
  return leads(left->relids, right->relids) || leads(right->relids, left->relids);
}

ScannedTable::ScannedTable(const Scan& scan, std::size_t position)
    : JoinTable({scan.sampled_rows() * scan.filter().visible_share(), scan.filter().share(),
                 scan.table().row_weight(), scan.unsampled_rows()}),
      scan_(scan),
      position_(position) {}

std::optional<FilteredSample> ScannedTable::filter(DrawnBy column) {
  TrackedTable& table = scan_.table();
  if (!column) return FilteredSample{&table.row_sample(), nullptr, scan_.filter().outcome()};
  const CachedSample* sample =
      scan_.filter().affords_another() ? table.key_sample(*column) : nullptr;
  if (sample == nullptr) return std::nullopt;
  // A clause may fail on a row that only this sample has.
  std::optional<FilteredRows> rows;
  if (!pg::succeeds([&] { rows = scan_.filter().outcome_in(*sample); }) || !rows)
    return std::nullopt;
  return FilteredSample{sample, &sample->column(*column), std::move(*rows)};
}

const JoinKeys& ScannedTable::index(DrawnBy column, const Columns& columns) {
  TrackedTable& table = scan_.table();
  return (column ? *table.key_sample(*column) : table.row_sample()).join_keys(columns);
}

std::optional<Link> Link::between(PlannerInfo* root, ScannedTable& left, ScannedTable& right) {
  Vector<Equality> equalities = equalities_between(root, left.scan(), right.scan());
  if (equalities.empty() || splits_foreign_key(root, left.rel(), right.rel(), equalities.size()))
    return std::nullopt;
  return Link{{&left, &right}, std::move(equalities), join_between(root, left.rel(), right.rel())};
}

Columns Link::columns(std::size_t side) const {
  Columns columns;
  for (const Equality& equality : equalities) columns.push_back(equality.columns[side]);
  return columns;
}

// An index or a hash table may take only some of the equalities. So all but the last keep their
// native selectivities where that leaves room, and the last makes up the rest.
void Link::set_selectivity(PlannerInfo* root, double estimate, JoinType type) const {
  const bool is_share_of_rows = type == JOIN_SEMI || type == JOIN_ANTI;
  // All are worked out before any is set, since a native estimate can fail.
  Vector<double> shares;
  double rest = estimate;
  for (const Equality& equality : equalities) {
    const double own = &equality == &equalities.back() || is_share_of_rows
                           ? rest
                           : std::max(native_selectivity(root, equality), rest);
    rest = own > 0 ? rest / own : 1;
    shares.push_back(own);
  }
  for (std::size_t at = 0; at < equalities.size(); ++at) {
    for (RestrictInfo* clause : equalities[at].clauses)
      (type == JOIN_INNER ? clause->norm_selec : clause->outer_selec) = shares[at];
  }
}

void Link::forget_foreign_keys(PlannerInfo* root) const {
  List* kept = NIL;
  for (auto* key : pg::Each<ForeignKeyOptInfo>(root->fkey_list)) {
    if (!is_between(key, tables[0]->rel(), tables[1]->rel())) kept = lappend(kept, key);
  }
  root->fkey_list = kept;
}

}  // namespace summaries::planner
