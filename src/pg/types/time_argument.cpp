#include "pg/types/time_argument.h"

#include "pg/probes/key_argument.h"

extern "C" {
#include <utils/fmgrprotos.h>
}

namespace summaries::pg {
namespace {

Datum cast_time(Datum value, Oid from, Clock to) {
  if (clock_of(from) == to) return value;
  const bool zoned = to == Clock::kTimestampTz;
  if (from == DATEOID) return DirectFunctionCall1(zoned ? date_timestamptz : date_timestamp, value);
  if (from == UNKNOWNOID) {
    return DirectFunctionCall3(zoned ? timestamptz_in : timestamp_in, value,
                               ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1));
  }
  return DirectFunctionCall1(zoned ? timestamp_timestamptz : timestamptz_timestamp, value);
}

}  // namespace

Clock clock_of(Oid type) {
  if (type == TIMESTAMPOID) return Clock::kTimestamp;
  return type == TIMESTAMPTZOID ? Clock::kTimestampTz : Clock::kUnset;
}

TimeArgument time_argument(FunctionCallInfo fcinfo, int at, Clock summary_clock) {
  const Oid type = argument_type(fcinfo, at).base().oid;
  Clock clock = summary_clock;
  if (clock == Clock::kUnset)
    clock = type == TIMESTAMPOID ? Clock::kTimestamp : Clock::kTimestampTz;
  return {DatumGetInt64(cast_time(PG_GETARG_DATUM(at), type, clock)), clock};
}

}  // namespace summaries::pg
