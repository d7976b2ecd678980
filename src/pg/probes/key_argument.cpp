#include "pg/probes/key_argument.h"

#include "core/base/error.h"
#include "core/keys/key_reader.h"

extern "C" {
#include <utils/lsyscache.h>
}

namespace summaries::pg {

SqlType argument_type(FunctionCallInfo fcinfo, int at) {
  const Oid type = get_fn_expr_argtype(fcinfo->flinfo, at);
  if (!OidIsValid(type)) fail(Fault::kInvalidParameter, "could not determine an argument's type");
  return {type, -1, PG_GET_COLLATION()};
}

KeyArgument::KeyArgument(FunctionCallInfo fcinfo, int at, bool compared)
    : at_(at), compared_(compared), type_(argument_type(fcinfo, at).base()) {}

Encoder& KeyArgument::encoder_for(FunctionCallInfo fcinfo, const KeyType& target) {
  Compiled* compiled = compiled_.get();
  // Without a target, each row value brings its own key type.
  if (compiled == nullptr || compiled->target != target ||
      (!target.is_set() && compiled->encoder.key_type().view().contains(Kind::kRow))) {
    compiled = &compiled_.replace(type_, PG_GETARG_DATUM(at_), Encoder::Plan{target, compared_});
  }
  return compiled->encoder;
}

Fit KeyArgument::encode_probe(FunctionCallInfo fcinfo, const KeyType& target, KeyWriter& out) {
  return encoder_for(fcinfo, target).encode(PG_GETARG_DATUM(at_), out);
}

KeyType KeyArgument::encode_new_key(FunctionCallInfo fcinfo, const KeyType& current,
                                    KeyWriter& out) {
  Encoder& encoder = encoder_for(fcinfo, current);
  const KeyType& type = encoder.key_type();
  if (encoder.encode(PG_GETARG_DATUM(at_), out) != Fit::kExact) {
    fail(Fault::kKeyMismatch,
         concat("this ", type_.name(), " value is not equal to any key of type ",
                type.view().sql_name()),
         "Round it, or cast it to the key's type.");
  }
  return fits_narrow_type(type.view(), out.key()) ? type : type.widened();
}

}  // namespace summaries::pg
