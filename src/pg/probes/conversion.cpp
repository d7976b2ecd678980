#include "pg/probes/conversion.h"

#include "core/base/error.h"
#include "pg/datum.h"

extern "C" {
#include <utils/builtins.h>
#include <utils/lsyscache.h>
#include <utils/numeric.h>
}

namespace summaries::pg {
namespace {

double float_of(Datum value, Oid type) {
  return type == FLOAT4OID ? DatumGetFloat4(value) : DatumGetFloat8(value);
}

Fit clamp_to_integer(Datum& value, bool above) {
  value = Int64GetDatum(above ? PG_INT64_MAX : PG_INT64_MIN);
  return above ? Fit::kJustAbove : Fit::kJustBelow;
}

// In SQL, NaN is above every number.
Fit float_to_integer(Datum& value, Oid from) {
  const double number = float_of(value, from);
  if (!(number >= -0x1p63 && number < 0x1p63)) return clamp_to_integer(value, !(number < 0));
  value = Int64GetDatum(static_cast<int64>(std::floor(number)));
  return std::floor(number) == number ? Fit::kExact : Fit::kJustAbove;
}

Fit numeric_to_integer(Datum& value, Oid /*from*/) {
  const Datum number = value;
  const auto compare = [&](Datum other) {
    return DatumGetInt32(DirectFunctionCall2(numeric_cmp, number, other));
  };
  if (compare(NumericGetDatum(int64_to_numeric(PG_INT64_MAX))) > 0)
    return clamp_to_integer(value, true);
  if (compare(NumericGetDatum(int64_to_numeric(PG_INT64_MIN))) < 0)
    return clamp_to_integer(value, false);
  const Datum whole = DirectFunctionCall1(numeric_floor, number);
  value = DirectFunctionCall1(numeric_int8, whole);
  return compare(whole) == 0 ? Fit::kExact : Fit::kJustAbove;
}

// Through the shortest digits that give the float back. The SQL cast keeps only 15.
Fit float_to_numeric(Datum& value, Oid from) {
  value = DirectFunctionCall3(numeric_in, CStringGetDatum(concat(float_of(value, from)).c_str()),
                              ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1));
  return Fit::kExact;
}

Fit timestamp_to_date(Datum& value, Oid from) {
  const bool zoned = from == TIMESTAMPTZOID;
  const Datum moment = value;
  value = DirectFunctionCall1(zoned ? timestamptz_date : timestamp_date, moment);
  const int order = DatumGetInt32(
      DirectFunctionCall2(zoned ? timestamptz_cmp_date : timestamp_cmp_date, moment, value));
  if (order == 0) return Fit::kExact;
  return order > 0 ? Fit::kJustAbove : Fit::kJustBelow;
}

bool needs_no_conversion(SqlType from, TypeView to) {
  const Kind kind = kind_of(from.oid);
  if (from.oid == UNKNOWNOID) return to.kind() == Kind::kText;
  if (to.kind() == Kind::kEnum || to.kind() == Kind::kOpaque) {
    if (kind == to.kind() && scalar_key_type(from.oid) == KeyType(to)) return true;
    // The enum has been renamed or dropped, and labels are all that there is to go by.
    return to.kind() == Kind::kEnum && (kind == Kind::kEnum || kind == Kind::kText) &&
           !OidIsValid(find_named_type(to));
  }
  // SQL compares varchar with char(n) as char(n), and text with it as text.
  return family(kind) == family(to.kind()) && !(from.oid == VARCHAROID && to.kind() == Kind::kChar);
}

}  // namespace

std::optional<Conversion> Conversion::find(SqlType from, TypeView to) {
  if (needs_no_conversion(from, to)) return std::nullopt;
  const Kind kind = family(kind_of(from.oid));
  const bool is_timestamp = kind == Kind::kTimestamp || kind == Kind::kTimestampTz;
  Conversion conversion(from, canonical_type(to));
  const bool is_missing = to.kind() == Kind::kOpaque && conversion.to_.oid == BYTEAOID;
  if (is_missing) fail_conversion(from, to);

  if (from.oid == UNKNOWNOID || (kind == Kind::kText && to.kind() == Kind::kEnum)) {
    conversion.parses_ = true;
  } else if (to.kind() == Kind::kInteger && is_number(kind)) {
    conversion.function_ = kind == Kind::kFloat ? float_to_integer : numeric_to_integer;
  } else if (to.kind() == Kind::kNumeric && kind == Kind::kFloat) {
    conversion.function_ = float_to_numeric;
  } else if (to.kind() == Kind::kDate && is_timestamp) {
    conversion.function_ = timestamp_to_date;
  } else {
    // SQL compares real with any other number as double precision.
    if (to.kind() == Kind::kReal) conversion.to_ = {FLOAT8OID};
    const bool comparable = (is_timestamp && to.kind() == Kind::kTimestamp) ||
                            (kind != Kind::kRow && casts_implicitly(from.oid, conversion.to_.oid));
    const std::optional<Cast> cast = comparable ? Cast::find(from, conversion.to_) : std::nullopt;
    if (!cast) fail_conversion(from, to);
    conversion.cast_ = *cast;
  }
  return conversion;
}

Fit Conversion::apply(Datum& value) const {
  if (parses_) {
    Oid input = InvalidOid;
    Oid parameter = InvalidOid;
    getTypeInputInfo(to_.oid, &input, &parameter);
    const bool is_c_string = from_ == UNKNOWNOID || from_ == NAMEOID;
    value = OidInputFunctionCall(input,
                                 is_c_string ? DatumGetCString(value) : c_string(bytes_of(value)),
                                 parameter, to_.typmod);
    return Fit::kExact;
  }
  if (function_ != nullptr) return function_(value, from_);
  const std::optional<Datum> result = cast_.apply(value);
  if (!result) fail(Fault::kNullParameter, "a cast turned the key into NULL");
  value = *result;
  return Fit::kExact;
}

void fail_conversion(SqlType from, TypeView to) {
  fail(Fault::kKeyMismatch,
       concat("a value of type ", from.name(), " cannot be compared with keys of type ",
              to.sql_name()),
       "Cast the value to the key's type.");
}

}  // namespace summaries::pg
