#include "planner/scan.h"

#include "pg/context.h"
#include "pg/nodes.h"

extern "C" {
#include <access/table.h>
#include <catalog/pg_class.h>
#include <optimizer/appendinfo.h>
#include <optimizer/optimizer.h>
#include <optimizer/paths.h>
#include <storage/bufmgr.h>
#include <utils/rel.h>
}

namespace summaries::planner {
namespace {

void find_leaves(PlannerInfo* root, RelOptInfo* rel, List* clauses, const TrackedTable& table,
                 Vector<Scan::Leaf>& leaves) {
  const RangeTblEntry* entry = root->simple_rte_array[rel->relid];
  if (IS_DUMMY_REL(rel) || entry->tablesample != nullptr || entry->relkind == RELKIND_FOREIGN_TABLE)
    return;
  if (!entry->inh) {
    if (const auto index = table.leaf_of_table(entry->relid))
      leaves.push_back({rel, *index, clauses});
    return;
  }
  for (auto* link : pg::Each<AppendRelInfo>(root->append_rel_list)) {
    if (link->parent_relid != rel->relid) continue;
    auto* own = reinterpret_cast<List*>(
        adjust_appendrel_attrs(root, reinterpret_cast<Node*>(clauses), 1, &link));
    find_leaves(root, root->simple_rel_array[link->child_relid], own, table, leaves);
  }
}

// No sample knows better than a unique index. A partition's own clauses are not marked as
// equalities.
bool has_one_row(PlannerInfo* root, const Scan::Leaf& leaf) {
  List* own = std::exchange(leaf.rel->baserestrictinfo, leaf.clauses);
  const bool is_unique = relation_has_unique_index_for(root, leaf.rel, NIL, NIL, NIL);
  leaf.rel->baserestrictinfo = own;
  return is_unique;
}

// Until a table is vacuumed or analyzed, PostgreSQL guesses its rows from the widths of its types.
void correct_tuples(Oid table, RelOptInfo* rel, const Statistics::Leaf& sampled) {
  Relation relation = table_open(table, NoLock);
  if (relation->rd_rel->reltuples < 0) {
    const double growth = sampled.pages == 0 ? 1
                                             : RelationGetNumberOfBlocks(relation) /
                                                   static_cast<double>(sampled.pages);
    rel->tuples = std::round(static_cast<double>(sampled.rows) * growth);
    for (auto* index : pg::Each<IndexOptInfo>(rel->indexlist)) {
      index->tuples = index->indpred == NIL ? rel->tuples : std::min(index->tuples, rel->tuples);
    }
  }
  table_close(relation, NoLock);
}

}  // namespace

Scan* Scan::estimate(PlannerInfo* root, RelOptInfo* rel, TrackedTable& table) {
  Vector<Leaf> leaves;
  find_leaves(root, rel, rel->baserestrictinfo, table, leaves);
  if (std::all_of(leaves.begin(), leaves.end(),
                  [&](const Leaf& leaf) { return has_one_row(root, leaf); }))
    return nullptr;

  Vector<std::uint32_t> indexes;
  for (const Leaf& leaf : leaves) indexes.push_back(leaf.index);
  // A partitioned table often has no statistics of its own.
  const Leaf& largest =
      *std::max_element(leaves.begin(), leaves.end(),
                        [](const Leaf& a, const Leaf& b) { return a.rel->tuples < b.rel->tuples; });
  std::optional<Filter> filter =
      Filter::judge(root, rel, table, std::move(indexes), {root, largest.clauses});
  if (!filter) return nullptr;
  auto* scan = pg::create<Scan>(rel, table, std::move(leaves), std::move(*filter));
  for (const Leaf& leaf : scan->leaves_) scan->set_rows(root, leaf);
  return scan;
}

void Scan::set_rows(PlannerInfo* root, const Leaf& leaf) const {
  // A column that was dropped or retyped has changed the rows on a page.
  if (table_.has_all_columns()) {
    correct_tuples(root->simple_rte_array[leaf.rel->relid]->relid, leaf.rel,
                   table_.statistics().leaves[leaf.index]);
  }
  Vector<int> unjudged;
  for (int at = 0; at < list_length(leaf.clauses); ++at) {
    if (!filter_.is_judged(at)) unjudged.push_back(at);
  }
  leaf.rel->rows = clamp_row_est(leaf.rel->tuples * filter_.visible_share() *
                                 share_in(leaf, filter_.share(), filter_.outcome().matching) *
                                 Filter::Guesser{root, leaf.clauses}(unjudged));
}

// A leaf has the share of them all, until its own rows in the sample outweigh that.
double Scan::share_in(const Leaf& leaf, double share, const RowSet& matching) const {
  if (leaves_.size() == 1) return share;
  const RowRange own = table_.row_sample().rows().leaf(leaf.index);
  const double rows = filter_.outcome().population.count(own);
  if (table_.is_exact()) return matching.count(own) / std::max(rows, 1.0);
  return std::min(share * (matching.count(own) + 1) / (share * rows + 1), 1.0);
}

double Scan::sampled_rows() const {
  double rows = 0;
  for (const Leaf& leaf : leaves_)
    rows += static_cast<double>(table_.statistics().leaves[leaf.index].rows);
  return rows;
}

std::optional<int> Scan::comparison_at(const Leaf& leaf, const RestrictInfo* clause) const {
  for (int at = 0; at < list_length(leaf.clauses); ++at) {
    const auto* own = static_cast<const RestrictInfo*>(list_nth(leaf.clauses, at));
    if (filter_.is_comparison(at) && (own == clause || equal(own->clause, clause->clause)))
      return at;
  }
  return std::nullopt;
}

double Scan::selectivity(const Leaf& leaf, std::span<const int> comparisons) const {
  const auto [share, matching] = filter_.share_of(comparisons);
  return share_in(leaf, share, matching);
}

}  // namespace summaries::planner
