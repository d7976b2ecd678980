// A function argument that is a key, or a probe for one.
#pragma once

#include "pg/context.h"
#include "pg/keys/encoder.h"
#include "pg/probes/lookalikes.h"

namespace summaries::pg {

// The type that the query passes at this position.
SqlType argument_type(FunctionCallInfo fcinfo, int at);

// A member of a call site.
class KeyArgument {
 public:
  KeyArgument(FunctionCallInfo fcinfo, int at, bool compared = true);

  // Converts the argument to a summary's key type, which is set.
  Fit encode_probe(FunctionCallInfo fcinfo, const KeyType& target, KeyWriter& out);

  std::optional<Lookalikes> lookalikes(FunctionCallInfo fcinfo, const KeyType& keys) const {
    if (!keys.is_set()) return std::nullopt;
    return Lookalikes::of(PG_GETARG_DATUM(at_), type_.oid, keys.view());
  }

  // For a key that is added to a summary. Returns the key type that the summary must then have:
  // the argument's own if `current` is unset, and a wider one if the key needs it.
  KeyType encode_new_key(FunctionCallInfo fcinfo, const KeyType& current, KeyWriter& out);

 private:
  struct Compiled {
    Compiled(SqlType source, Datum example, const Encoder::Plan& plan)
        : target(plan.target), encoder(source, example, plan) {}
    KeyType target;
    Encoder encoder;
  };

  Encoder& encoder_for(FunctionCallInfo fcinfo, const KeyType& target);

  int at_;
  bool compared_;
  SqlType type_;
  Cached<Compiled> compiled_;
};

// A call site that has nothing else to remember.
template <int kAt, bool kCompared = true>
struct KeyAt : KeyArgument {
  explicit KeyAt(FunctionCallInfo fcinfo) : KeyArgument(fcinfo, kAt, kCompared) {}
};

}  // namespace summaries::pg
