#include "planner/join_rows.h"

#include "pg/backend/nodes.h"

extern "C" {
#include <optimizer/cost.h>
#include <optimizer/optimizer.h>
}

namespace summaries::planner {
namespace {

// The columns of one equivalence class that are linked.
struct Variable {
  const EquivalenceClass* equals;
  std::size_t values;
  Vector<std::pair<std::size_t, std::uint32_t>> columns;  // each with its table
};

// With the most values first.
Vector<Variable> variables_of(std::span<const Link> links) {
  Vector<Variable> variables;
  for (const Link& link : links) {
    for (const Equality& equality : link.equalities) {
      const EquivalenceClass* equals = equality.clauses[0]->parent_ec;
      if (equals == nullptr) continue;
      const std::pair left(link.tables[0]->position(), equality.columns[0]);
      const std::pair right(link.tables[1]->position(), equality.columns[1]);
      const auto same =
          std::find_if(variables.begin(), variables.end(), [&](const Variable& other) {
            return other.equals == equals &&
                   std::any_of(other.columns.begin(), other.columns.end(), [&](const auto& column) {
                     return column == left || column == right;
                   });
          });
      Variable& variable =
          same != variables.end() ? *same : variables.emplace_back(Variable{equals, 0, {}});
      variable.columns.insert(variable.columns.end(), {left, right});
      variable.values = std::max(variable.values, equality.values);
    }
  }
  std::sort(variables.begin(), variables.end(), [](const Variable& a, const Variable& b) {
    return std::tie(b.values, a.columns) < std::tie(a.values, b.columns);
  });
  return variables;
}

// Two tables may share a variable through a third, and yet have no link, as when only a part of a
// foreign key is tracked. A graph would take their join for a product, and so go far wrong.
bool is_fully_linked(const Variable& variable, std::span<const TableSet> neighbours) {
  TableSet tables = 0;
  for (const auto& [table, column] : variable.columns) tables |= only(table);
  for (TableSet rest = tables; rest != 0; rest &= rest - 1) {
    if ((tables & ~neighbours[first_of(rest)]) != only(first_of(rest))) return false;
  }
  return true;
}

// A foreign key that the samples have not replaced knows more than a product of pairs.
bool has_foreign_key(const PlannerInfo* root, const RelOptInfo* outer, const RelOptInfo* inner) {
  for (const auto* key : pg::Each<ForeignKeyOptInfo>(root->fkey_list)) {
    if (is_between(key, outer, inner)) return true;
  }
  return false;
}

// All of a join's paths so far come from one pair of inputs. Their costs hardly depend on its rows.
void set_join_rows(RelOptInfo* join, double rows) {
  const double factor = rows / std::exchange(join->rows, rows);
  for (auto* parameters : pg::Each<ParamPathInfo>(join->ppilist))
    parameters->ppi_rows = std::min(clamp_row_est(parameters->ppi_rows * factor), rows);
  for (auto* path : pg::Each<Path>(join->pathlist))
    path->rows = path->param_info != nullptr ? path->param_info->ppi_rows : rows;
  for (auto* path : pg::Each<Path>(join->partial_pathlist))
    path->rows = clamp_row_est(path->rows * factor);
}

}  // namespace

void JoinRows::count(Vector<ScannedTable*> tables, std::span<const Link> links, Budget& budget) {
  tables_ = std::move(tables);
  const Vector<Variable> variables = variables_of(links);
  if (variables.empty() || variables.size() > kMostJoined) return;

  Vector<double> pairs(tables_.size() * tables_.size(), 1);
  Vector<TableSet> neighbours(tables_.size());
  for (const Link& link : links) {
    const std::size_t left = link.tables[0]->position();
    const std::size_t right = link.tables[1]->position();
    pairs[left * tables_.size() + right] = pairs[right * tables_.size() + left] = link.selectivity;
    neighbours[left] |= only(right);
    neighbours[right] |= only(left);
  }
  for (const Variable& variable : variables) {
    if (!is_fully_linked(variable, neighbours)) return;
  }
  Vector<JoinedTable> joined;
  for (ScannedTable* table : tables_) joined.push_back({table});
  for (const Variable& variable : variables) {
    for (const auto& [table, column] : variable.columns) {
      joined[table].variables |= only(variables_.size());
      joined[table].columns[variables_.size()] = column;
    }
    variables_.push_back(variable.equals);
  }
  graph_.emplace(JoinShape(std::move(joined)), std::move(pairs)).count_joins(budget);
}

TableSet JoinRows::tables_in(const RelOptInfo* rel) const {
  TableSet tables = 0;
  for (std::size_t at = 0; at < tables_.size(); ++at) {
    if (bms_is_subset(tables_[at]->rel()->relids, rel->relids)) tables |= only(at);
  }
  return tables;
}

double JoinRows::log_rows_of(TableSet tables) const {
  double sum = 0;
  while (tables != 0) {
    const TableSet component = graph_->shape().component_of(tables);
    double joined = graph_->log_selectivity(component);
    for (TableSet rest = component; rest != 0; rest &= rest - 1)
      joined += std::log(tables_[first_of(rest)]->rel()->rows);
    sum += std::log(clamp_row_est(std::exp(joined)));
    tables &= ~component;
  }
  return sum;
}

// PostgreSQL's own formula takes care of the other clauses, and of what is not tracked.
void JoinRows::resize(RelOptInfo* join, RelOptInfo* outer, RelOptInfo* inner,
                      const JoinPathExtraData& extra) const {
  if (!graph_ || extra.sjinfo->jointype != JOIN_INNER) return;
  const TableSet left = tables_in(outer);
  const TableSet right = tables_in(inner);
  const VariableSet linking =
      graph_->shape().variables_of(left) & graph_->shape().variables_of(right);
  if (linking == 0 || has_foreign_key(root_, outer, inner)) return;

  List* others = NIL;
  for (auto* clause : pg::Each<RestrictInfo>(extra.restrictlist)) {
    VariableSet rest = linking;
    while (rest != 0 && variables_[first_of(rest)] != clause->parent_ec) rest &= rest - 1;
    if (rest == 0) others = lappend(others, clause);
  }
  const double before = join->rows;
  set_joinrel_size_estimates(root_, join, outer, inner, extra.sjinfo, others);
  const double unlinked = std::exchange(join->rows, before);
  const double linked =
      std::exp(log_rows_of(left | right) - log_rows_of(left) - log_rows_of(right));
  set_join_rows(join, clamp_row_est(unlinked * linked));
}

}  // namespace summaries::planner
