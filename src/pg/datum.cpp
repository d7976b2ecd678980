#include "pg/datum.h"

#include "core/base/error.h"
#include "pg/context.h"

extern "C" {
#include <access/htup_details.h>
#include <common/pg_prng.h>
#include <funcapi.h>
#include <mb/pg_wchar.h>
#include <utils/builtins.h>
#include <utils/datum.h>
#include <utils/json.h>
#include <utils/typcache.h>
}

namespace summaries::pg {
namespace {

Bytes converted(Bytes source, char* (*convert)(const char*, int, int)) {
  if (GetDatabaseEncoding() == PG_UTF8) return source;
  const char* result = convert(source.data(), static_cast<int>(source.size()), PG_UTF8);
  return result == source.data() ? source : Bytes(result);
}

void append_json(StringInfo out, std::monostate /*null*/) { appendStringInfoString(out, "null"); }
void append_json(StringInfo out, bool value) {
  appendStringInfoString(out, value ? "true" : "false");
}
void append_json(StringInfo out, const String& value) {
  escape_json(out, c_string(from_utf8(value)));
}
template <class Number>
void append_json(StringInfo out, Number value) {
  appendStringInfoString(out, concat(value).c_str());
}

}  // namespace

Datum varlena_datum(Bytes bytes) {
  return PointerGetDatum(cstring_to_text_with_len(bytes.data(), static_cast<int>(bytes.size())));
}

Datum copy_datum(Datum datum) {
  const char* value = DatumGetPointer(datum);
  if (VARATT_IS_EXTERNAL(value) && !VARATT_IS_EXTERNAL_ONDISK(value))
    return varlena_datum(bytes_of(datum));
  return datumCopy(datum, false, -1);
}

char* c_string(Bytes bytes) { return pnstrdup(bytes.data(), bytes.size()); }

Bytes to_utf8(Bytes text) { return converted(text, pg_server_to_any); }
Bytes from_utf8(Bytes utf8) { return converted(utf8, pg_any_to_server); }

Datum info_datum(const Info& info) {
  StringInfo json = makeStringInfo();
  for (const Fact& fact : info) {
    appendStringInfo(json, "%c\"%s\":", json->len == 0 ? '{' : ',', c_string(fact.name));
    std::visit([&](const auto& value) { append_json(json, value); }, fact.value);
  }
  appendStringInfoChar(json, '}');
  return DirectFunctionCall1(jsonb_in, CStringGetDatum(json->data));
}

Datum bounds_datum(FunctionCallInfo fcinfo, const Estimate& estimate) {
  TupleDesc shape = lookup_rowtype_tupdesc(get_fn_expr_rettype(fcinfo->flinfo), -1);
  std::array values{Float8GetDatum(estimate.value), Float8GetDatum(estimate.low),
                    Float8GetDatum(estimate.high)};
  std::array nulls{false, false, false};
  bool intact = shape->natts == static_cast<int>(values.size());
  for (int i = 0; intact && i < shape->natts; ++i) {
    intact = TupleDescAttr(shape, i)->atttypid == FLOAT8OID;
  }
  HeapTuple row = intact ? heap_form_tuple(shape, values.data(), nulls.data()) : nullptr;
  ReleaseTupleDesc(shape);
  if (!intact) fail(Fault::kUnsupported, "type summary_bounds has been altered");
  return HeapTupleGetDatum(row);
}

void fail_null(std::string_view parameter) {
  fail(Fault::kNullParameter, concat(parameter, " must not be NULL"));
}

Origin fresh_origin(std::uint64_t lane) { return {pg_prng_uint64(&pg_global_prng_state), lane}; }

}  // namespace summaries::pg
