#include "tables/definition/user_query.h"

#include "core/base/error.h"
#include "pg/backend/nodes.h"
#include "pg/datum.h"

extern "C" {
#include <catalog/pg_collation.h>
#include <catalog/pg_namespace.h>
#include <catalog/pg_proc.h>
#include <optimizer/optimizer.h>
#include <parser/analyze.h>
#include <parser/parser.h>
#include <parser/parsetree.h>
#include <pgtime.h>
#include <rewrite/rewriteManip.h>
#include <utils/fmgroids.h>
#include <utils/lsyscache.h>
}

namespace summaries::tables {
namespace {

Node* text_constant(const char* value) { return constant(TEXTOID, pg::varlena_datum(value)); }

// Functions would take the zone CET for the abbreviation, which has no summer time. After a colon
// it can only be a zone.
Node* present_zone() {
  const char* name = pg_get_timezone_name(session_timezone);
  long offset = 0;
  if (strchr(name, '/') == nullptr && !pg_get_timezone_offset(session_timezone, &offset)) {
    const char* as_file = psprintf(":%s", name);
    if (pg_tzset(as_file) != nullptr) name = as_file;
  }
  return text_constant(name);
}

Node* time_in(Node* zone, Node* moment) {
  return call_of(F_TIMEZONE_TEXT_TIMESTAMPTZ, {zone, moment}, DEFAULT_COLLATION_OID);
}

Node* local_time(Node* moment) { return time_in(present_zone(), moment); }

// When the present zone's clock shows that time.
Node* moment_of(Node* local) {
  return call_of(F_TIMEZONE_TEXT_TIMESTAMP, {present_zone(), local}, DEFAULT_COLLATION_OID);
}

// The zone whose clock shows a field of extract, or null if none does.
Node* zone_of_field(const Node* field) {
  if (!IsA(field, Const) || reinterpret_cast<const Const*>(field)->constisnull) return nullptr;
  const char* name = pg::c_string(pg::bytes_of(reinterpret_cast<const Const*>(field)->constvalue));
  if (pg_strncasecmp(name, "timezone", 8) == 0) return nullptr;
  return pg_strcasecmp(name, "epoch") == 0 ? text_constant("UTC") : present_zone();
}

Node* tie_to_zone(Node* node, void* context) {
  if (node == nullptr) return nullptr;
  node = expression_tree_mutator(node, pg::callback(tie_to_zone), context);
  if (!IsA(node, FuncExpr)) return node;
  const auto* call = reinterpret_cast<FuncExpr*>(node);
  const auto argument = [&](int at) { return static_cast<Node*>(list_nth(call->args, at)); };
  switch (call->funcid) {
    case F_DATE_TRUNC_TEXT_TIMESTAMPTZ:
      return call_of(F_DATE_TRUNC_TEXT_TIMESTAMPTZ_TEXT, {argument(0), argument(1), present_zone()},
                     DEFAULT_COLLATION_OID);
    case F_TIMESTAMP_TIMESTAMPTZ:
      return local_time(argument(0));
    case F_DATE_TIMESTAMPTZ:
      return call_of(F_DATE_TIMESTAMP, {local_time(argument(0))});
    case F_TIMESTAMPTZ_TIMESTAMP:
      return moment_of(argument(0));
    case F_TIMESTAMPTZ_DATE:  // which date_trunc puts on a date
      return moment_of(call_of(F_TIMESTAMP_DATE, {argument(0)}));
    case F_EXTRACT_TEXT_TIMESTAMPTZ:
    case F_DATE_PART_TEXT_TIMESTAMPTZ: {
      Node* zone = zone_of_field(argument(0));
      if (zone == nullptr) return node;
      return call_of(call->funcid == F_EXTRACT_TEXT_TIMESTAMPTZ ? F_EXTRACT_TEXT_TIMESTAMP
                                                                : F_DATE_PART_TEXT_TIMESTAMP,
                     {argument(0), time_in(zone, argument(1))}, DEFAULT_COLLATION_OID);
    }
    default:
      return node;
  }
}

bool note_if_mutable(Oid function, void* context) {
  // PostgreSQL 15 calls date_trunc stable even when it is given its zone.
  if (function == F_DATE_TRUNC_TEXT_TIMESTAMPTZ_TEXT ||
      func_volatile(function) == PROVOLATILE_IMMUTABLE)
    return false;
  *static_cast<const char**>(context) = psprintf("the function %s", get_func_name(function));
  return true;
}

// Stops at the first thing whose value could differ between a write and a read, and names it.
bool find_unsteady(Node* node, void* context) {
  if (node == nullptr) return false;
  if (IsA(node, SQLValueFunction) || IsA(node, NextValueExpr)) {
    *static_cast<const char**>(context) = "the current time, user or database";
    return true;
  }
#if PG_VERSION_NUM >= 160000
  // These call output functions, which no node names.
  bool is_json = IsA(node, JsonConstructorExpr);
#if PG_VERSION_NUM >= 170000
  is_json |= IsA(node, JsonExpr);
#endif
  if (is_json && contain_mutable_functions(node)) {
    *static_cast<const char**>(context) = "a JSON expression that depends on settings";
    return true;
  }
#endif
  return check_functions_in_node(node, note_if_mutable, context) ||
         expression_tree_walker(node, pg::callback(find_unsteady), context);
}

// These forms have no place for their operator's schema, so a restore would find another
// operator.
bool hides_operator(Node* node) {
  const auto is_foreign = [](Oid operation) {
    return get_func_namespace(get_opcode(operation)) != PG_CATALOG_NAMESPACE;
  };
  if ((IsA(node, DistinctExpr) || IsA(node, NullIfExpr)) &&
      is_foreign(reinterpret_cast<OpExpr*>(node)->opno))
    return true;
  if (IsA(node, RowCompareExpr)) {
    const List* operations = reinterpret_cast<RowCompareExpr*>(node)->opnos;
    for (int at = 0; at < list_length(operations); ++at) {
      if (is_foreign(list_nth_oid(operations, at))) return true;
    }
  }
  if (const auto* choice = reinterpret_cast<CaseExpr*>(node);
      IsA(node, CaseExpr) && choice->arg != nullptr) {
    for (int at = 0; at < list_length(choice->args); ++at) {
      const Expr* test = static_cast<CaseWhen*>(list_nth(choice->args, at))->expr;
      if (IsA(test, OpExpr) && is_foreign(reinterpret_cast<const OpExpr*>(test)->opno)) return true;
    }
  }
  return false;
}

// Returns the place of the source among the query's relations.
int check_clauses(const Query* query) {
  const auto refuse_if = [](bool present, std::string_view clause) {
    if (present) refuse(clause, "Leave it out, and apply it when you read the summary table.");
  };
  constexpr std::string_view kOneTable =
      "Only the changes of one table are followed. Join to the summary table when you read it.";
  if (query->setOperations != nullptr) refuse("UNION, INTERSECT or EXCEPT", kOneTable);
  if (query->cteList != NIL || query->hasSubLinks) refuse("a subquery", kOneTable);
  if (query->jointree->fromlist == NIL)
    refuse("a query without FROM", "Name the table to summarise.");
  if (list_length(query->jointree->fromlist) > 1 ||
      !IsA(linitial(query->jointree->fromlist), RangeTblRef)) {
    refuse("a join", kOneTable);
  }
  const int place = static_cast<const RangeTblRef*>(linitial(query->jointree->fromlist))->rtindex;
  const RangeTblEntry* source = rt_fetch(place, query->rtable);
  if (source->rtekind != RTE_RELATION) refuse("a subquery or a function in FROM", kOneTable);
  if (!source->inh) refuse("ONLY", "The whole table is summarised.");
  if (source->tablesample != nullptr)
    refuse("TABLESAMPLE", "It would choose other rows each time.");
  refuse_if(query->sortClause != NIL, "ORDER BY");
  refuse_if(query->distinctClause != NIL, "DISTINCT");
  refuse_if(query->limitCount != nullptr || query->limitOffset != nullptr, "LIMIT or OFFSET");
  refuse_if(query->groupingSets != NIL, "grouping sets");
  refuse_if(query->hasWindowFuncs, "a window function");
  refuse_if(query->hasTargetSRFs, "a set-returning function");
  refuse_if(query->rowMarks != NIL, "a locking clause");
  if (!query->hasAggs)
    refuse("a query without aggregates", "Use a summary aggregate, or one such as count or sum.");
  return place;
}

// For what is computed from each row. The rest is computed when the summary table is read.
void check_steady(Node* expression) {
  const char* unsteady = nullptr;
  if (find_unsteady(expression, static_cast<void*>(&unsteady))) {
    refuse(unsteady,
           "It is volatile or stable, so a row might count differently when it is written and when "
           "it is deleted. Use immutable functions.");
  }
}

void check_and_tie(Node*& expression) {
  expression = tie_to_zone(expression, nullptr);
  if (pg::any_node(expression, hides_operator)) {
    refuse(
        "IS DISTINCT FROM, NULLIF, CASE x WHEN or a row comparison on a type with its own "
        "operators",
        "Compare single values, with an operator such as =.");
  }
  Expressions calls;
  pg::any_node(expression, [&](Node* node) {
    if (IsA(node, Aggref)) calls.push_back(node);
    return false;
  });
  for (Node* call : calls) check_steady(call);
}

}  // namespace

UserQuery::UserQuery(const Query* query) {
  const int place = check_clauses(query);
  source = rt_fetch(place, query->rtable)->relid;
  const auto own_copy = [&](const void* expression) {
    auto* copy = static_cast<Node*>(copyObjectImpl(expression));
#if PG_VERSION_NUM >= 180000
    if (query->hasGroupRTE) copy = flatten_group_exprs(nullptr, const_cast<Query*>(query), copy);
#endif
    ChangeVarNodes(copy, place, 1, 0);
    return copy;
  };
  condition = own_copy(query->jointree->quals);
  having = own_copy(query->havingQual);
  for (auto* clause : pg::Each<SortGroupClause>(query->groupClause))
    groups.push_back(own_copy(get_sortgroupclause_expr(clause, query->targetList)));
  for (const auto* entry : pg::Each<TargetEntry>(query->targetList)) {
    if (!entry->resjunk) outputs.push_back({entry->resname, own_copy(entry->expr)});
  }
}

UserQuery UserQuery::parse(const char* text) {
  List* statements = raw_parser(text, RAW_PARSE_DEFAULT);
  auto* statement =
      list_length(statements) == 1 ? static_cast<RawStmt*>(linitial(statements)) : nullptr;
  const bool is_select = statement != nullptr && IsA(statement->stmt, SelectStmt) &&
                         reinterpret_cast<SelectStmt*>(statement->stmt)->intoClause == nullptr;
  const Query* query =
      is_select ? parse_analyze_fixedparams(statement, text, nullptr, 0, nullptr) : nullptr;
  if (query == nullptr || query->commandType != CMD_SELECT)
    fail(Fault::kInvalidParameter, "the query of a summary table must be one SELECT");

  UserQuery parsed(query);
  for (Output& output : parsed.outputs) check_and_tie(output.value);
  for (Node*& group : parsed.groups) {
    check_and_tie(group);
    check_steady(group);
  }
  check_and_tie(parsed.having);
  check_and_tie(parsed.condition);
  check_steady(parsed.condition);
  return parsed;
}

}  // namespace summaries::tables
