#include "tables/query/select.h"

#include "pg/backend/background.h"
#include "pg/context.h"

extern "C" {
#include <access/sysattr.h>
#include <access/table.h>
#include <catalog/pg_authid.h>
#include <executor/executor.h>
#include <miscadmin.h>
#include <optimizer/clauses.h>
#include <optimizer/cost.h>
#include <optimizer/optimizer.h>
#include <optimizer/tlist.h>
#include <parser/analyze.h>
#include <parser/parse_oper.h>
#include <parser/parse_relation.h>
#include <rewrite/rewriteHandler.h>
#include <tcop/tcopprot.h>
#include <utils/queryenvironment.h>
#include <utils/rel.h>
#include <utils/snapmgr.h>
}

namespace summaries::tables {
namespace {

char* rows_name() { return const_cast<char*>("rows"); }
constexpr const char* kQueryText = "(a query of a summary table)";

Expressions outputs_of(const Query* query) {
  Expressions outputs;
  for (const auto* entry : pg::Each<TargetEntry>(query->targetList))
    outputs.push_back(as_node(entry->expr));
  return outputs;
}

RangeTblRef* reference_to(int place) {
  auto* reference = new_node<RangeTblRef>(T_RangeTblRef);
  reference->rtindex = place;
  return reference;
}

void check_rights_as(Oid user, const ParseNamespaceItem* table) {
#if PG_VERSION_NUM >= 160000
  table->p_perminfo->checkAsUser = user;
#else
  table->p_rte->checkAsUser = user;
#endif
}

Query* empty_select() {
  auto* query = new_node<Query>(T_Query);
  query->commandType = CMD_SELECT;
  query->querySource = QSRC_ORIGINAL;
  query->canSetTag = true;
  query->jointree = makeFromExpr(NIL, nullptr);
  return query;
}

// Of the subqueries from `first` to `last`. It is balanced, since the planner recurses into it.
Node* union_tree(int first, int last, const Expressions& outputs) {
  if (first == last) return as_node(reference_to(first));
  auto* both = new_node<SetOperationStmt>(T_SetOperationStmt);
  both->op = SETOP_UNION;
  both->all = true;
  both->larg = union_tree(first, (first + last) / 2, outputs);
  both->rarg = union_tree((first + last) / 2 + 1, last, outputs);
  for (const Node* output : outputs) {
    both->colTypes = lappend_oid(both->colTypes, exprType(output));
    both->colTypmods = lappend_int(both->colTypmods, -1);
    both->colCollations = lappend_oid(both->colCollations, exprCollation(output));
  }
  return as_node(both);
}

Query* union_of(const Vector<Query*>& queries) {
  ParseState* parser = make_parsestate(nullptr);
  for (Query* query : queries)
    addRangeTableEntryForSubquery(parser, query, makeAlias("arm", NIL), false, false);
  const Expressions outputs = outputs_of(queries[0]);
  Query* all = empty_select();
  all->rtable = parser->p_rtable;
  all->setOperations = union_tree(1, static_cast<int>(queries.size()), outputs);
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    all->targetList = lappend(
        all->targetList, makeTargetEntry(reinterpret_cast<Expr*>(column_like(outputs[i], i)), i + 1,
                                         psprintf("c%zu", i + 1), false));
  }
  return all;
}

SortGroupClause* clause_for(const Query* query, SortKey key) {
  auto* entry =
      static_cast<TargetEntry*>(list_nth(query->targetList, static_cast<int>(key.output)));
  auto* clause = new_node<SortGroupClause>(T_SortGroupClause);
  Oid less = InvalidOid;
  Oid greater = InvalidOid;
  get_sort_group_operators(exprType(as_node(entry->expr)), false, true, false, &less, &clause->eqop,
                           &greater, &clause->hashable);
  clause->tleSortGroupRef = entry->ressortgroupref = entry->resno;
  clause->sortop = key.descending ? greater : less;
  clause->nulls_first = key.nulls_first;
#if PG_VERSION_NUM >= 180000
  clause->reverse_sort = key.descending;
#endif
  return clause;
}

struct Receiver {
  DestReceiver base;
  bool (*visit)(TupleTableSlot* row, void* argument);
  void* argument;
  MemoryContext context;  // the caller's, since the executor's goes with it
};

bool receive_row(TupleTableSlot* row, DestReceiver* self) {
  const auto* receiver = reinterpret_cast<Receiver*>(self);
  slot_getallattrs(row);
  const pg::InContext in(receiver->context);
  return pg::guard([&] { return receiver->visit(row, receiver->argument); });
}

void give_way_now_and_then() {
  constexpr unsigned kRowsBetweenLooks = 256;
  static unsigned rows = 0;
  if (++rows % kRowsBetweenLooks == 0) pg::Worker::current()->give_way();
}

// A worker looks whether it is in someone's way in the filter of each scan, which sees every row
// even if none passes.
Datum filter_and_give_way(ExprState* filter, ExprContext* context, bool* null) {
  give_way_now_and_then();
  *null = false;
  return BoolGetDatum(ExecQual(static_cast<ExprState*>(filter->evalfunc_private), context));
}

// And at each row that comes out of a sort.
ExecProcNodeMtd next_sorted_row = nullptr;
TupleTableSlot* sort_and_give_way(PlanState* sort) {
  give_way_now_and_then();
  return next_sorted_row(sort);
}

bool make_nodes_give_way(PlanState* node, void* context) {
  if (IsA(node, SortState))
    next_sorted_row = std::exchange(node->ExecProcNodeReal, sort_and_give_way);
  if (IsA(node, SeqScanState) || IsA(node, IndexScanState) || IsA(node, IndexOnlyScanState) ||
      IsA(node, BitmapHeapScanState)) {
    auto* filter = new_node<ExprState>(T_ExprState);
    filter->flags = EEO_FLAG_IS_QUAL;
    filter->evalfunc = filter_and_give_way;
    filter->evalfunc_private = std::exchange(node->qual, filter);
  }
  return planstate_tree_walker(node, pg::callback(make_nodes_give_way), context);
}

}  // namespace

Rows::Rows(TupleDesc shape) : shape_(shape), store_(tuplestore_begin_heap(false, false, work_mem)) {
  tuplestore_set_eflags(store_, EXEC_FLAG_REWIND);
}

void Rows::end() { tuplestore_end(store_); }

QueryEnvironment* Rows::environment() const {
  // A plan is kept for sets of any size, so it should suit one that is neither tiny nor huge.
  constexpr double kPlannedRows = 1000;
  auto* named = static_cast<EphemeralNamedRelation>(palloc0(sizeof(EphemeralNamedRelationData)));
  named->md = {rows_name(), InvalidOid, shape_, ENR_NAMED_TUPLESTORE, kPlannedRows};
  named->reldata = store_;
  QueryEnvironment* environment = create_queryEnv();
  register_ENR(environment, named);
  return environment;
}

TupleDesc shape_of(const Expressions& columns) {
  TupleDesc shape = CreateTemplateTupleDesc(static_cast<int>(columns.size()));
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const auto number = static_cast<AttrNumber>(i + 1);
    TupleDescInitEntry(shape, number, psprintf("c%d", number), exprType(columns[i]), -1, 0);
    TupleDescInitEntryCollation(shape, number, exprCollation(columns[i]));
  }
  return shape;
}

Select::Select() : parser_(make_parsestate(nullptr)), query_(empty_select()) {}

Select Select::from_table(Oid table) {
  Select select;
  Relation relation = table_open(table, AccessShareLock);
  select.shape_ = CreateTupleDescCopy(RelationGetDescr(relation));
  const ParseNamespaceItem* item = addRangeTableEntryForRelation(
      select.parser_, relation, AccessShareLock, nullptr, false, true);
  // This user also chooses a foreign table's user mapping.
  if (relation->rd_rel->relkind != RELKIND_FOREIGN_TABLE)
    check_rights_as(BOOTSTRAP_SUPERUSERID, item);
  table_close(relation, NoLock);
  // Always true. From PostgreSQL 18 on, a scan that starts with no filter cannot be given one.
  if (pg::Worker::current() != nullptr) {
    select.where(
        negation(equals(as_node(makeVar(1, TableOidAttributeNumber, OIDOID, -1, InvalidOid, 0)),
                        ObjectIdGetDatum(InvalidOid))));
  }
  return select;
}

Select Select::from_source(Oid table, Oid owner) {
  Select select;
  Relation relation = table_open(table, AccessShareLock);
  select.shape_ = CreateTupleDescCopy(RelationGetDescr(relation));
  check_rights_as(owner, addRangeTableEntryForRelation(select.parser_, relation, AccessShareLock,
                                                       nullptr, true, true));
  select.checks_rights_ = true;
  table_close(relation, NoLock);
  return select;
}

Select Select::from_rows(const Rows& rows) {
  Select select;
  select.shape_ = rows.shape();
  select.parser_->p_queryEnv = rows.environment();
  addRangeTableEntryForENR(select.parser_, makeRangeVar(nullptr, rows_name(), -1), true);
  return select;
}

Select Select::from_all(const Vector<Query*>& queries) {
  Select select;
  select.shape_ = shape_of(outputs_of(queries[0]));
  addRangeTableEntryForSubquery(select.parser_,
                                queries.size() == 1 ? queries[0] : union_of(queries),
                                makeAlias("arms", NIL), false, true);
  return select;
}

Node* Select::column(std::size_t index) const {
  const auto* column = TupleDescAttr(shape_, static_cast<int>(index));
  return as_node(makeVar(1, static_cast<AttrNumber>(index + 1), column->atttypid, column->atttypmod,
                         column->attcollation, 0));
}

void Select::output(Node* value) {
  const int number = list_length(query_->targetList) + 1;
  query_->targetList =
      lappend(query_->targetList, makeTargetEntry(reinterpret_cast<Expr*>(copy_tree(value)), number,
                                                  psprintf("c%d", number), false));
}

void Select::where(Node* condition) { conditions_.push_back(copy_tree(condition)); }

// The planner weighs the cost of a subquery's first row only if it has a LIMIT.
void Select::start_fast() {
  query_->limitCount = integer_constant(PG_INT64_MAX);
  query_->limitOption = LIMIT_OPTION_COUNT;
}

Query* Select::finish() {
  query_->rtable = parser_->p_rtable;
#if PG_VERSION_NUM >= 160000
  query_->rteperminfos = parser_->p_rteperminfos;
#endif
  query_->jointree = makeFromExpr(lappend(NIL, reference_to(1)), all_of(conditions_));
  query_->hasAggs =
      contain_agg_clause(as_node(query_->targetList)) || contain_agg_clause(query_->havingQual);
  for (const SortKey key : order_)
    query_->sortClause = lappend(query_->sortClause, clause_for(query_, key));
  if (groups_ > 0) query_->groupClause = copy_tree(query_->sortClause);
  for (std::size_t i = 0; order_.empty() && i < groups_; ++i)
    query_->groupClause = lappend(query_->groupClause, clause_for(query_, {i}));
  if (further_group_)
    query_->groupClause = lappend(query_->groupClause, clause_for(query_, {*further_group_}));
  if (!checks_rights_) return query_;

  pg::any_node(lappend(list_copy(query_->targetList), query_->jointree->quals), [&](Node* node) {
    if (auto* column = SUMMARIES_AS(Var, node)) markVarForSelectPriv(parser_, column);
    return false;
  });
  return static_cast<Query*>(linitial(QueryRewrite(query_)));  // for row security
}

Query* with_hashed_groups(Query* query) {
  if (!grouping_is_hashable(query->groupClause)) return query;
  for (auto* clause : pg::Each<SortGroupClause>(query->groupClause)) clause->sortop = InvalidOid;
  return query;
}

PlannedStmt* plan_query(Query* query, int options) {
  // A leaf is named directly, so only this setting lets its bounds rule it out. That locks
  // the source, which a worker has no need to.
  const int setting = std::exchange(constraint_exclusion, pg::Worker::current() != nullptr
                                                              ? CONSTRAINT_EXCLUSION_OFF
                                                              : CONSTRAINT_EXCLUSION_ON);
  PlannedStmt* volatile plan = nullptr;
  PG_TRY();
  { plan = pg_plan_query(query, kQueryText, options, nullptr); }
  PG_FINALLY();
  { constraint_exclusion = setting; }
  PG_END_TRY();
  plan->jitFlags = 0;  // most of these queries read far less than the planner expects
  return plan;
}

Execution::Execution(PlannedStmt* plan, Snapshot snapshot, const Rows* rows) {
  PushActiveSnapshot(snapshot);
  description_ =
      CreateQueryDesc(plan, kQueryText, GetActiveSnapshot(), InvalidSnapshot, None_Receiver,
                      nullptr, rows != nullptr ? rows->environment() : nullptr, 0);
  ExecutorStart(description_, 0);
  if (pg::Worker::current() != nullptr) make_nodes_give_way(description_->planstate, nullptr);
  PopActiveSnapshot();
}

void Execution::end() {
  ExecutorFinish(description_);
  ExecutorEnd(description_);
  FreeQueryDesc(description_);
}

bool Execution::fetch(Rows& into, std::uint64_t count) {
  const auto keep = [](TupleTableSlot* row, void* rows) {
    static_cast<Rows*>(rows)->add(row->tts_values, row->tts_isnull);
    return true;
  };
  run(count, keep, &into);
  return count != 0 && description_->estate->es_processed == count;
}

void Execution::run(std::uint64_t count, Visitor visit, void* argument) {
  const auto ignore = [](DestReceiver* /*self*/) {};
  const auto start = [](DestReceiver* /*self*/, int /*operation*/, TupleDesc /*shape*/) {};
  Receiver receiver{
      {receive_row, start, ignore, ignore, DestTuplestore}, visit, argument, CurrentMemoryContext};
  description_->dest = &receiver.base;
  PushActiveSnapshot(description_->snapshot);
#if PG_VERSION_NUM >= 180000
  ExecutorRun(description_, ForwardScanDirection, count);
#else
  ExecutorRun(description_, ForwardScanDirection, count, count == 0);
#endif
  PopActiveSnapshot();
  description_->dest = None_Receiver;
}

}  // namespace summaries::tables
