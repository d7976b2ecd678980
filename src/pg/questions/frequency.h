// estimate_frequency(s, key) and its twin, for any summary that answers it.
#pragma once

#include "pg/probes/key_argument.h"
#include "pg/questions/estimator.h"
#include "pg/summary/stored_argument.h"

namespace summaries::pg {

// S::Reading is made from an S::Value, and has header() and weight_of(key, confidence).
template <HasReading S, bool kBounds>
Datum frequency(FunctionCallInfo fcinfo) {
  using Call = Twin<kBounds>;
  struct Site {
    explicit Site(FunctionCallInfo call) : key(call, Call::kFirst) {}
    StoredArgument<S, typename S::Reading> summary;
    KeyArgument key;
    bool warned = false;
  };
  auto& site = call_site<Site>(fcinfo);
  const auto& summary = site.summary.open(PG_GETARG_DATUM(0));
  const std::optional<double> confidence = Call::confidence(fcinfo);
  const KeyType& type = summary.header().key_type;
  if (const std::optional<Lookalikes> lookalikes = site.key.lookalikes(fcinfo, type)) {
    if constexpr (requires { summary.key(0); }) {
      for (std::size_t i = 0; i < summary.size(); ++i) lookalikes->refuse(summary.key(i));
    } else {
      lookalikes->warn_once(site.warned);
    }
  }
  KeyWriter key;
  const bool may_occur = type.is_set() && site.key.encode_probe(fcinfo, type, key) == Fit::kExact;
  return Call::result(fcinfo, may_occur ? summary.weight_of(key.key(), confidence) : Estimate{});
}

}  // namespace summaries::pg
