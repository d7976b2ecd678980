// SQL's order of keys, for the types whose bytes sort differently: text under most collations,
// enums and opaque types.
#pragma once

#include "pg/keys/decoder.h"

namespace summaries::pg {

// The collation of a call, or the database's if its arguments have none.
Oid call_collation(FunctionCallInfo fcinfo);

class SqlOrder {
 public:
  // `as` is the type of the caller's probe or witness, if there is one.
  SqlOrder(TypeView type, Oid collation, SqlType as = {});

  Datum decode(Bytes key) { return decoder_.decode(key); }
  int compare(Datum a, Datum b) const;

 private:
  SqlType type_;
  Oid collation_;
  Decoder decoder_;
  FmgrInfo* compare_;
};

}  // namespace summaries::pg
