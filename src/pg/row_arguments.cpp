#include "pg/row_arguments.h"

#include "core/base/error.h"
#include "core/base/hash.h"

extern "C" {
#include <access/parallel.h>
#include <nodes/execnodes.h>
}

namespace summaries::pg {
namespace {

String weight_hint(const Traits& traits) {
  return concat("The weight goes before the size: ", traits.name(), "_agg(key, weight, size).");
}

// A window function has no Aggref, and so checks every row.
bool is_constant(FunctionCallInfo fcinfo, int at) {
  const Aggref* call = AggGetAggref(fcinfo);
  if (call == nullptr || list_length(call->args) != PG_NARGS() - 1) return false;
  const Expr* value = static_cast<const TargetEntry*>(list_nth(call->args, at - 1))->expr;
  return IsA(value, Const) ||
         (IsA(value, Param) && reinterpret_cast<const Param*>(value)->paramkind == PARAM_EXTERN);
}

}  // namespace

RowArguments::RowArguments(FunctionCallInfo fcinfo, const Traits& traits) : traits_(traits) {
  for (int at = kKey + 1; at < PG_NARGS(); ++at) {
    const Oid type = get_fn_expr_argtype(fcinfo->flinfo, at);
    if (type == FLOAT8OID) weight_at_ = at;
    if (type == INT4OID) size_at_ = at;
    if (type == TEXTOID) options_at_ = at;
    if (type == INT4OID || type == TEXTOID) constant_ &= is_constant(fcinfo, at);
  }
}

RowArguments::Parsed::Parsed(const Traits& traits, std::uint32_t checked_size, Bytes written)
    : size(checked_size),
      source(written),
      options(written, traits.name(), traits.options),
      fingerprint(scramble(options.fingerprint() + size)) {}

const RowArguments::Parsed& RowArguments::parse(FunctionCallInfo fcinfo) {
  std::uint32_t size = traits_.default_size;
  if (size_at_ != 0) {
    if (PG_ARGISNULL(size_at_)) fail_null("size");
    size = traits_.checked_size(PG_GETARG_INT32(size_at_),
                                weight_at_ == kKey ? weight_hint(traits_) : "");
  }
  if (options_at_ != 0 && PG_ARGISNULL(options_at_)) fail_null("options");
  return parsed_.replace(traits_, size,
                         options_at_ != 0 ? bytes_of(PG_GETARG_DATUM(options_at_)) : "");
}

// A plain aggregate and a window frame take lane 0, so that with a seed they agree.
Origin RowArguments::origin(FunctionCallInfo fcinfo) {
  if (AggCheckCallContext(fcinfo, nullptr) != AGG_CONTEXT_AGGREGATE) return fresh_origin();
  const auto* node = reinterpret_cast<const AggState*>(fcinfo->context);
  const bool partial = DO_AGGSPLIT_SKIPFINAL(node->aggsplit);
  if (!partial && node->aggstrategy == AGG_PLAIN && node->maxsets <= 1) return fresh_origin();

  std::uint64_t lane = groups_++;
  if (partial || IsParallelWorker()) {
    const auto worker = static_cast<std::uint64_t>(ParallelWorkerNumber) + 2;
    lane += scramble(worker << 32 | static_cast<std::uint32_t>(node->ss.ps.plan->plan_node_id));
  }
  return fresh_origin(lane);
}

void fail_changed_parameters(const Traits& traits) {
  fail(Fault::kInvalidParameter,
       "size and options must be the same on every row of a group; the weight goes before the size",
       concat("To weight the rows, write ", traits.name(), "_agg(key, weight, size)."));
}

void fail_outside_aggregate() {
  fail(Fault::kUnsupported, "aggregate support function called outside an aggregate");
}

}  // namespace summaries::pg
