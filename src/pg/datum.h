// Plain values to and from Datums.
#pragma once

#include <string_view>

#include "core/base/info.h"
#include "core/base/random.h"
#include "core/bounds/estimate.h"
#include "core/encoding/bytes.h"
#include "pg/server.h"

namespace summaries::pg {

// The contents of a varlena, detoasted into the current context if need be.
inline Bytes bytes_of(Datum datum) {
  auto* value = reinterpret_cast<varlena*>(DatumGetPointer(datum));
  if (VARATT_IS_COMPRESSED(value) || VARATT_IS_EXTERNAL(value))
    value = pg_detoast_datum_packed(value);
  return {VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value)};
}

Datum varlena_datum(Bytes bytes);

// Of a varlena. One that is in a TOAST table stays there.
Datum copy_datum(Datum datum);

// A palloc'd copy with a terminator.
char* c_string(Bytes bytes);

// Between the database's encoding and UTF-8. The result may be the argument.
Bytes to_utf8(Bytes text);
Bytes from_utf8(Bytes utf8);

// A jsonb object.
Datum info_datum(const Info& info);

// The function's result, a summary_bounds row.
Datum bounds_datum(FunctionCallInfo fcinfo, const Estimate& estimate);

// Refuses NULL for an argument that says how to build a summary.
[[noreturn]] void fail_null(std::string_view parameter);

Origin fresh_origin(std::uint64_t lane = 0);

}  // namespace summaries::pg
