// An estimator f(s, ...) and its twin f_bounds(s, confidence, ...) share one body.
#pragma once

#include <optional>

#include "core/bounds/estimate.h"
#include "pg/boundary.h"
#include "pg/datum.h"

namespace summaries::pg {

template <bool kBounds>
struct Twin {
  // The position of the first argument after the summary and any confidence.
  static constexpr int kFirst = kBounds ? 2 : 1;

  // Checked here, so that a bad one is refused even where there is nothing to bound.
  static std::optional<double> confidence(FunctionCallInfo fcinfo) {
    if (!kBounds) return std::nullopt;
    miss_chance(PG_GETARG_FLOAT8(1));
    return PG_GETARG_FLOAT8(1);
  }

  static Datum result(FunctionCallInfo fcinfo, std::optional<Estimate> estimate) {
    if (!estimate) PG_RETURN_NULL();
    return kBounds ? bounds_datum(fcinfo, *estimate) : Float8GetDatum(estimate->value);
  }
};

inline Datum float_result(FunctionCallInfo fcinfo, std::optional<double> value) {
  if (!value) PG_RETURN_NULL();
  return Float8GetDatum(*value);
}

}  // namespace summaries::pg

// Defines `name` and `name_bounds` from a function template over a summary and kBounds.
#define SUMMARIES_TWINS(name, function, Class)                      \
  SUMMARIES_FUNCTION(name, ::summaries::pg::function<Class, false>) \
  SUMMARIES_FUNCTION(name##_bounds, ::summaries::pg::function<Class, true>)
