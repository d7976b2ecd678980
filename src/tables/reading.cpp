// The functions in a summary table's two queries.
#include "pg/boundary.h"
#include "pg/datum.h"
#include "tables/parts.h"
#include "tables/queries.h"

extern "C" {
#include <miscadmin.h>
#include <storage/lmgr.h>
}

namespace summaries::tables {
namespace {

// summary_table_layout(source, token)
Datum present_layout(FunctionCallInfo fcinfo) {
  const Coverage coverage{PG_GETARG_OID(0), String(pg::bytes_of(PG_GETARG_DATUM(1)))};
  return Int64GetDatum(coverage.layout(GetUserId()).value_or(kNoLayout));
}

// summary_table_limit(parts, needed): NULL if those rows of the source are needed, and else 0.
Datum source_limit(FunctionCallInfo fcinfo) {
  const Parts parts(PG_GETARG_OID(0), AccessShareLock);
  const Parts::Health health = parts.health();
  parts.close();
  const auto needed = static_cast<Needed>(PG_GETARG_INT32(1));
  const bool stale = needed == Needed::kStaleKeys ? health.has_stale_keys : health.has_stale_nulls;
  if (needed == Needed::kAll ? !health.is_good : health.is_good && stale) PG_RETURN_NULL();
  return Int64GetDatum(0);
}

}  // namespace
}  // namespace summaries::tables

SUMMARIES_FUNCTION(summary_table_layout, summaries::tables::present_layout)
SUMMARIES_FUNCTION(summary_table_limit, summaries::tables::source_limit)
