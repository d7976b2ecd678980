// Between SQL types and key types.
#pragma once

#include "core/keys/key_type.h"
#include "pg/server.h"

extern "C" {
#include <access/tupdesc.h>
}

namespace summaries::pg {

struct SqlType {
  Oid oid = InvalidOid;
  int32 typmod = -1;
  Oid collation = InvalidOid;

  // The type under any domains. For summary_literal that is unknown.
  SqlType base() const;
  String name() const;
};

SqlType attribute_type(TupleDesc shape, int index);

// How a type, which is no domain, is encoded.
Kind kind_of(Oid type);

// The key type of a scalar type that is no domain.
KeyType scalar_key_type(Oid type);

// Whether an opaque type has a binary form that means the same in another database.
bool has_portable_bytes(Oid type);

// Refuses an opaque type that cannot serve as a key. If `compared`, it must also be one whose equal
// values have equal bytes.
void check_opaque(Oid type, bool compared);

// The type in this database that an enum or opaque key type names, or InvalidOid.
Oid find_named_type(TypeView type);

// The SQL type that holds every key of a type. An enum that no longer exists becomes text, and an
// opaque type bytea.
SqlType canonical_type(TypeView type);

// Refuses a collation under which different bytes can be equal.
void check_deterministic(Oid collation);

// Whether the order of canonical bytes is SQL's order under this collation.
bool sorts_by_bytes(TypeView type, Oid collation);

}  // namespace summaries::pg
