#include "pg/probes/prefix_type.h"

#include "core/base/error.h"
#include "core/keys/prefix.h"
#include "pg/boundary.h"
#include "pg/keys/members.h"
#include "pg/probes/key_argument.h"
#include "pg/summary/io.h"

extern "C" {
#include <access/transam.h>
#include <utils/lsyscache.h>
}

namespace summaries::pg {
namespace {

Datum accept_prefix(Bytes stored) {
  Prefix::load(stored);
  return varlena_datum(stored);
}

Datum prefix_input(FunctionCallInfo fcinfo) {
  return accept_prefix(text_argument(fcinfo, Tag::kConstraint));
}

Datum prefix_receive(FunctionCallInfo fcinfo) { return accept_prefix(binary_argument(fcinfo)); }

Datum all(FunctionCallInfo /*fcinfo*/) { return varlena_datum(Prefix().store()); }

Datum prefix(FunctionCallInfo fcinfo) {
  KeyWriter key;
  KeyType type = call_site<KeyAt<0>>(fcinfo).encode_new_key(fcinfo, {}, key);
  if (type.view().kind() == Kind::kArray && open_array(PG_GETARG_DATUM(0)).extents.size() > 1) {
    fail(Fault::kInvalidParameter, "a prefix must be a one-dimensional array");
  }
  if (type.view().kind() != Kind::kText && type.view().kind() != Kind::kArray) {
    fail(Fault::kKeyMismatch, concat("a prefix cannot be of type ", type.view().sql_name()));
  }
  return varlena_datum(Prefix{std::move(type), String(key.key())}.store());
}

}  // namespace
}  // namespace summaries::pg

SUMMARIES_INPUT_FUNCTION(summary_constraint_in, summaries::pg::prefix_input)
SUMMARIES_FUNCTION(summary_constraint_recv, summaries::pg::prefix_receive)
SUMMARIES_FUNCTION(summary_all, summaries::pg::all)
SUMMARIES_FUNCTION(summary_prefix, summaries::pg::prefix)

// The type is known by its input function, which holds in any schema and under any name.
bool summaries::pg::is_prefix_type(Oid type) {
  if (type < FirstNormalObjectId) return false;
  Oid function = InvalidOid;
  Oid parameter = InvalidOid;
  getTypeInputInfo(type, &function, &parameter);
  FmgrInfo input;
  fmgr_info(function, &input);
  return input.fn_addr == summary_constraint_in;
}
