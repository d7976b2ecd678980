#include "pg/probes/cast.h"

extern "C" {
#include <executor/executor.h>
#include <optimizer/optimizer.h>
#include <parser/parse_coerce.h>
#include <parser/parse_collate.h>
#include <utils/lsyscache.h>
}

namespace summaries::pg {

bool casts_implicitly(Oid from, Oid to) {
  Oid function = InvalidOid;
  return find_coercion_pathway(to, from, COERCION_IMPLICIT, &function) != COERCION_PATH_NONE;
}

std::optional<Cast> Cast::find(SqlType from, SqlType to) {
  if (from.oid == to.oid && (to.typmod < 0 || to.typmod == from.typmod)) return Cast();

  // The executor reads a CaseTestExpr's value from its context.
  auto* input = static_cast<CaseTestExpr*>(palloc0(sizeof(CaseTestExpr)));
  NodeSetTag(input, T_CaseTestExpr);
  input->typeId = from.oid;
  input->typeMod = from.typmod;
  input->collation = get_typcollation(from.oid);
  Node* node = coerce_to_target_type(nullptr, reinterpret_cast<Node*>(input), from.oid, to.oid,
                                     to.typmod, COERCION_ASSIGNMENT, COERCE_IMPLICIT_CAST, -1);
  if (node == nullptr) return std::nullopt;
  assign_expr_collations(nullptr, node);

  Cast cast;
  cast.expression_ = ExecInitExpr(expression_planner(reinterpret_cast<Expr*>(node)), nullptr);
  cast.context_ = CreateStandaloneExprContext();
  return cast;
}

std::optional<Datum> Cast::apply(std::optional<Datum> value) const {
  if (expression_ == nullptr) return value;
  context_->caseValue_datum = value.value_or(0);
  context_->caseValue_isNull = !value;
  bool null = false;
  const Datum result = ExecEvalExpr(expression_, context_, &null);
  return null ? std::nullopt : std::optional(result);
}

}  // namespace summaries::pg
