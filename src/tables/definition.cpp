#include "tables/definition.h"

#include "core/base/error.h"
#include "tables/session.h"
#include "tables/user_query.h"

extern "C" {
#include <access/htup_details.h>
#include <catalog/dependency.h>
#include <catalog/pg_aggregate.h>
#include <catalog/pg_namespace.h>
#include <catalog/pg_operator.h>
#include <catalog/pg_proc.h>
#include <nodes/nodeFuncs.h>
#include <optimizer/optimizer.h>
#include <rewrite/rewriteManip.h>
#include <utils/builtins.h>
#include <utils/lsyscache.h>
#include <utils/ruleutils.h>
#include <utils/syscache.h>
}

namespace summaries::tables {
namespace {

// Turns the query's expressions into SQL, and notes the columns that they use.
class Printer {
 public:
  Printer(Oid source, int position)
      : context_(deparse_context_for("t", source)), position_(position) {}

  String operator()(const void* expression) {
    auto* copy = static_cast<Node*>(copyObjectImpl(expression));
    ChangeVarNodes(copy, position_, 1, 0);
    pull_varattnos(copy, 1, &used_);
    return deparse_expression(copy, context_, true, true);
  }

  Vector<AttrNumber> used_columns(Oid source) const {
    Vector<AttrNumber> columns;
    for (int bit = bms_next_member(used_, -1); bit >= 0; bit = bms_next_member(used_, bit)) {
      const auto column = static_cast<AttrNumber>(bit + FirstLowInvalidHeapAttributeNumber);
      if (column == 0)
        refuse("a whole row as a key",
               "Its type would change with the table's. List the columns, as in (a, b).");
      if (column < 0) refuse("a system column", "Triggers do not see it.");
      // From PostgreSQL 18 on.
      if (get_attgenerated(source, column) == 'v')
        refuse("a virtual generated column", "Triggers do not see it. Use its expression.");
      columns.push_back(column);
    }
    return columns;
  }

 private:
  List* context_;
  int position_;
  Bitmapset* used_ = nullptr;
};

// The parts hold a domain as its base type, and some comparisons do not mix the two.
String group_of(const Expr* expression, Printer& print) {
  const Oid type = exprType(reinterpret_cast<const Node*>(expression));
  const Oid base = getBaseType(type);
  const String group = concat("(", print(expression), ")");
  return base == type ? group : concat("(", group, "::", format_type_with_typemod(base, -1), ")");
}

// A bare = would miss an extension's operator, and compare citext as text.
String operator_name(Oid operation) {
  HeapTuple tuple = SearchSysCache1(OPEROID, ObjectIdGetDatum(operation));
  if (!HeapTupleIsValid(tuple)) elog(ERROR, "cache lookup failed for operator %u", operation);
  const Oid schema = reinterpret_cast<Form_pg_operator>(GETSTRUCT(tuple))->oprnamespace;
  ReleaseSysCache(tuple);
  return concat("OPERATOR(", quoted_name(get_namespace_name(schema)), ".", get_opname(operation),
                ")");
}

bool has_inverse(Oid aggregate) {
  HeapTuple tuple = SearchSysCache1(AGGFNOID, ObjectIdGetDatum(aggregate));
  if (!HeapTupleIsValid(tuple)) elog(ERROR, "cache lookup failed for aggregate %u", aggregate);
  const bool found =
      OidIsValid(reinterpret_cast<Form_pg_aggregate>(GETSTRUCT(tuple))->aggminvtransfn);
  ReleaseSysCache(tuple);
  return found;
}

Aggregate::Kind kind_of_call(const Aggref* call, Oid extension_function) {
  using Kind = Aggregate::Kind;
  const std::string_view name = get_func_name(call->aggfnoid);
  const Oid schema = get_func_namespace(call->aggfnoid);
  if (call->aggdistinct != NIL)
    refuse(concat(name, "(DISTINCT ...)"), "distinct_counter_agg can count distinct values.");
  if (schema == PG_CATALOG_NAMESPACE && name == "count") return Kind::kCount;
  if (schema == PG_CATALOG_NAMESPACE && name == "sum") {
    return call->aggtype == INT8OID || call->aggtype == NUMERICOID ? Kind::kExactSum
                                                                   : Kind::kInexactSum;
  }
  const bool is_ours = schema == get_func_namespace(extension_function) &&
                       getExtensionOfObject(ProcedureRelationId, call->aggfnoid) ==
                           getExtensionOfObject(ProcedureRelationId, extension_function);
  if (!is_ours || name == "range_sample_guided_agg") {
    refuse(concat("the aggregate ", name),
           "Only summary aggregates of one pass, count and sum can be merged. For avg, keep a sum "
           "and a count.");
  }
  // A union cannot undo a change of size.
  return name != "summary_union_agg" && has_inverse(call->aggfnoid) ? Kind::kLinear
                                                                    : Kind::kSummary;
}

Aggregate aggregate_of(const Aggref* call, Oid extension_function, Printer& print) {
  Aggregate aggregate{kind_of_call(call, extension_function), call->aggtype, print(call), {}};
  if (call->aggorder != NIL)
    refuse("ORDER BY in an aggregate", "Rows are summarised as they are written.");
  if (aggregate.kind == Aggregate::Kind::kCount) return aggregate;

  const auto argument = [&](int at) {
    return reinterpret_cast<Node*>(static_cast<TargetEntry*>(list_nth(call->args, at))->expr);
  };
  String taken = call->aggfilter != nullptr ? concat("(", print(call->aggfilter), ")") : "true";
  for (int at = 1; at < list_length(call->args); ++at) {
    if (exprType(argument(at)) == FLOAT8OID) {
      taken += concat(" AND (", print(argument(at)), ") IS NOT NULL");
    } else if (contain_var_clause(argument(at))) {
      refuse("a size or options that depend on the row",
             "Use constants. The weight goes before the size.");
    }
  }
  if (aggregate.subtracts())
    aggregate.count_call = concat("count(", print(argument(0)), ") FILTER (WHERE ", taken, ")");
  return aggregate;
}

}  // namespace

Definition::Definition(const Query* query, Oid extension_function, int columns)
    : extension_schema(quoted_name(get_namespace_name(get_func_namespace(extension_function)))) {
  const int position =
      static_cast<const RangeTblRef*>(linitial(query->jointree->fromlist))->rtindex;
  source = static_cast<const RangeTblEntry*>(list_nth(query->rtable, position - 1))->relid;
  Printer print(source, position);
  condition =
      query->jointree->quals != nullptr ? concat("(", print(query->jointree->quals), ")") : "true";

  List* entries = query->targetList;
#if PG_VERSION_NUM >= 180000
  if (query->hasGroupRTE) {
    entries = reinterpret_cast<List*>(
        flatten_group_exprs(nullptr, const_cast<Query*>(query), reinterpret_cast<Node*>(entries)));
  }
#endif
  const auto entry_at = [&](int at) {
    return static_cast<const TargetEntry*>(list_nth(entries, at));
  };
  columns = std::min(columns, list_length(entries));
  for (int at = 0; at < columns; ++at) {
    if (const SortGroupClause* clause =
            get_sortgroupref_clause_noerr(entry_at(at)->ressortgroupref, query->groupClause)) {
      groups.push_back(group_of(entry_at(at)->expr, print));
      equalities.push_back(operator_name(clause->eqop));
    }
  }
  for (int at = 0; at < columns; ++at) {
    const TargetEntry* entry = entry_at(at);
    if (entry->resjunk) continue;
    const String name = quoted_name(entry->resname);
    if (IsA(entry->expr, Aggref)) {
      outputs.push_back({name, false, aggregates.size()});
      aggregates.push_back(
          aggregate_of(reinterpret_cast<const Aggref*>(entry->expr), extension_function, print));
      continue;
    }
    const auto group = std::find(groups.begin(), groups.end(), group_of(entry->expr, print));
    if (group == groups.end()) {
      refuse(concat("the column ", name),
             "Each column must be one aggregate, or an expression of GROUP BY. Compute others when "
             "you read the summary table.");
    }
    outputs.push_back({name, true, static_cast<std::size_t>(group - groups.begin())});
  }
  used_columns = print.used_columns(source);
}

bool Definition::subtracts() const {
  return std::all_of(aggregates.begin(), aggregates.end(),
                     [](const Aggregate& aggregate) { return aggregate.subtracts(); });
}

}  // namespace summaries::tables
