// range_sum and range_sum_bounds, for a summary of one dimension that keeps no keys.
#pragma once

#include "core/base/error.h"
#include "pg/probes/constraint.h"
#include "pg/questions/estimator.h"
#include "pg/summary/stored_argument.h"

namespace summaries::pg {

// Besides header() and total(), an S::Reading has weight_in(set, confidence), and may have
// require_ranges(function).
template <HasReading S, bool kBounds>
Datum sketch_range_sum(FunctionCallInfo fcinfo) {
  using Call = Twin<kBounds>;
  struct Site {
    StoredArgument<S, typename S::Reading> sketch;
    Constraints constraints;
    bool warned = false;
  };
  auto& site = call_site<Site>(fcinfo);
  const auto& reader = site.sketch.open(PG_GETARG_DATUM(0));
  const auto bound = site.constraints.bind(fcinfo, Call::kFirst, reader.header().key_type);
  if (!bound) PG_RETURN_NULL();
  if constexpr (requires { reader.require_ranges(""); }) reader.require_ranges("range_sum");
  const std::optional<double> confidence = Call::confidence(fcinfo);

  std::optional<KeySet> set;
  if (!bound->empty()) {
    const auto [constraint, value] = bound->front();
    if (!constraint->has_key_set()) {
      fail(Fault::kUnsupported, concat(name_with_article(S::kTraits.tag),
                                       " cannot answer a range type that has an order of its own"));
    }
    Vector<Lookalikes> lookalikes;
    set = constraint->key_set(value, lookalikes);
    if (!lookalikes.empty()) lookalikes[0].warn_once(site.warned);
  }
  const double total = reader.total();
  return Call::result(fcinfo,
                      set ? reader.weight_in(*set, confidence) : Estimate{total, total, total});
}

}  // namespace summaries::pg
