#include "pg/keys/sql_order.h"

#include "core/base/error.h"

extern "C" {
#include <catalog/pg_collation.h>
#include <utils/typcache.h>
}

namespace summaries::pg {
namespace {

void check_named_types_exist(TypeView type) {
  if (type.kind() == Kind::kArray) return check_named_types_exist(type.element());
  if (type.kind() == Kind::kRow) {
    for (const TypeView field : type.dimensions()) check_named_types_exist(field);
  } else if ((type.kind() == Kind::kEnum || type.kind() == Kind::kOpaque) &&
             !OidIsValid(find_named_type(type))) {
    fail(Fault::kKeyMismatch,
         concat("cannot order keys of type ", type.name(), ", which is not found"),
         "Put its schema in search_path, or pass a value of the type.");
  }
}

// The keys' own type, or the caller's if that is the only way to find their enum.
SqlType ordering_type(TypeView type, SqlType as) {
  if (type.kind() == Kind::kEnum && OidIsValid(as.oid) && kind_of(as.base().oid) == Kind::kEnum) {
    return as.base();
  }
  check_named_types_exist(type);
  return canonical_type(type);
}

}  // namespace

Oid call_collation(FunctionCallInfo fcinfo) {
  return OidIsValid(PG_GET_COLLATION()) ? PG_GET_COLLATION() : DEFAULT_COLLATION_OID;
}

SqlOrder::SqlOrder(TypeView type, Oid collation, SqlType as)
    : type_(ordering_type(type, as)),
      collation_(collation),
      decoder_(type, type_),
      compare_(&lookup_type_cache(type_.oid, TYPECACHE_CMP_PROC_FINFO)->cmp_proc_finfo) {
  if (!OidIsValid(compare_->fn_oid)) {
    fail(Fault::kUnsupported, concat("keys of type ", type.sql_name(), " have no order"));
  }
}

int SqlOrder::compare(Datum a, Datum b) const {
  return DatumGetInt32(FunctionCall2Coll(compare_, collation_, a, b));
}

}  // namespace summaries::pg
