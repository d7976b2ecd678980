// estimate_quantile and estimate_quantiles, for any summary that has quantiles.
#pragma once

#include <optional>

#include "core/bounds/estimate.h"
#include "pg/keys/members.h"
#include "pg/probes/key_argument.h"

namespace summaries::pg {

// The type of the witness at this position. If the call ends before that, it is float8, which only
// number keys may be. `call` is what to write then, up to the witness.
SqlType quantile_type(FunctionCallInfo fcinfo, int witness, TypeView keys, std::string_view call);

// The fractions of estimate_quantiles, each checked.
Array fractions_argument(FunctionCallInfo fcinfo);

// A `Finder` is made of a summary that has a key type, the call and the type of the result. Unless
// it is `empty()`, it has `Datum at(double fraction)`.

// estimate_quantile(s, fraction [, witness])
template <class Finder, class Reading>
Datum one_quantile(FunctionCallInfo fcinfo, const Reading& summary, const KeyType& keys) {
  if (PG_ARGISNULL(1)) PG_RETURN_NULL();
  const double fraction = PG_GETARG_FLOAT8(1);
  check_fraction(fraction);
  if (!keys.is_set()) PG_RETURN_NULL();
  const SqlType type = quantile_type(fcinfo, 2, keys.view(), "estimate_quantile(s, fraction");
  Finder finder(summary, fcinfo, type);
  if (finder.empty()) PG_RETURN_NULL();
  return finder.at(fraction);
}

// estimate_quantiles(s, fractions [, witness]). As in percentile_disc, the result has the shape of
// the fractions, with a NULL for each NULL, and is itself NULL if there are no rows.
template <class Finder, class Reading>
Datum many_quantiles(FunctionCallInfo fcinfo, const Reading& summary, const KeyType& keys) {
  if (PG_ARGISNULL(1)) PG_RETURN_NULL();
  Array array = fractions_argument(fcinfo);
  if (!keys.is_set()) PG_RETURN_NULL();
  const SqlType type = quantile_type(fcinfo, 2, keys.view(), "estimate_quantiles(s, fractions");
  Finder finder(summary, fcinfo, type);
  if (finder.empty()) PG_RETURN_NULL();
  for (std::optional<Datum>& element : array.elements) {
    host::poll();
    if (element) element = finder.at(DatumGetFloat8(*element));
  }
  return array_datum(type.oid, array);
}

}  // namespace summaries::pg
