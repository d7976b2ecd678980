// The scalar functions that every summary has.
#pragma once

#include "core/summary.h"
#include "pg/context.h"
#include "pg/probes/key_argument.h"
#include "pg/summary/io.h"
#include "pg/types/time_argument.h"

namespace summaries::pg {

template <Summary S>
typename S::Value summary_argument(FunctionCallInfo fcinfo, int at) {
  return reload<S>(bytes_of(PG_GETARG_DATUM(at)));
}

template <Summary S>
S empty_summary(std::uint32_t size, Bytes options) {
  const Options parsed(options, S::kTraits.name(), S::kTraits.options);
  return S(typename S::Config(size, parsed), fresh_origin());
}

// T_new([size [, options]])
template <Summary S>
Datum make_empty(FunctionCallInfo fcinfo) {
  if (PG_NARGS() > 0 && PG_ARGISNULL(0)) fail_null("size");
  if (PG_NARGS() > 1 && PG_ARGISNULL(1)) fail_null("options");
  const std::uint32_t size =
      PG_NARGS() > 0 ? S::kTraits.checked_size(PG_GETARG_INT32(0)) : S::kTraits.default_size;
  return summary_datum(empty_summary<S>(size, PG_NARGS() > 1 ? bytes_of(PG_GETARG_DATUM(1)) : ""));
}

inline Datum pass_argument(FunctionCallInfo fcinfo, int at) {
  fcinfo->isnull = PG_ARGISNULL(at);
  return PG_GETARG_DATUM(at);
}

// The last argument of summary_add, as the summary takes it.
template <Summary S>
double added_weight(FunctionCallInfo fcinfo, S& summary) {
  if constexpr (Timed<S>) {
    const TimeArgument at = time_argument(fcinfo, 2, summary.clock());
    summary.bind_clock(at.clock);
    return as_weight(at.time);
  } else {
    return PG_NARGS() > 2 ? PG_GETARG_FLOAT8(2) : 1;
  }
}

// summary_add(s, key [, weight]) and summary_add(s, key, at)
template <Summary S>
Datum add_one(FunctionCallInfo fcinfo) {
  using Site = KeyAt<1, S::kTraits.compares_keys>;
  if (PG_ARGISNULL(1) || (PG_NARGS() > 2 && PG_ARGISNULL(2))) return pass_argument(fcinfo, 0);

  KeyType key_type;
  S summary = [&] {
    if (PG_ARGISNULL(0)) return empty_summary<S>(S::kTraits.default_size, "");
    const typename S::Value value = summary_argument<S>(fcinfo, 0);
    key_type = value.header.key_type;
    return S(value, fresh_origin());
  }();
  KeyWriter key;
  summary.bind(call_site<Site>(fcinfo).encode_new_key(fcinfo, key_type, key));
  const double weight = added_weight(fcinfo, summary);
  if constexpr (Removes<S>) {
    if (weight < 0) {
      summary.remove(key.key(), -weight);
      return summary_datum(summary);
    }
  }
  add_row(summary, key.key(), weight);
  return summary_datum(summary);
}

// a || b
template <Summary S>
Datum merge_two(FunctionCallInfo fcinfo) {
  if (PG_ARGISNULL(0)) return pass_argument(fcinfo, 1);
  if (PG_ARGISNULL(1)) return pass_argument(fcinfo, 0);
  S summary(summary_argument<S>(fcinfo, 0), fresh_origin());
  summary.merge(summary_argument<S>(fcinfo, 1));
  return summary_datum(summary);
}

// summary_union(a, b, seed): a || b, with every random choice fixed by the three arguments.
template <Summary S>
Datum merge_seeded(FunctionCallInfo fcinfo) {
  if (PG_ARGISNULL(2)) fail_null("seed");
  if (PG_ARGISNULL(0) || PG_ARGISNULL(1)) return merge_two<S>(fcinfo);
  const std::array parts{bytes_of(PG_GETARG_DATUM(0)), bytes_of(PG_GETARG_DATUM(1))};
  const auto seed = static_cast<std::uint64_t>(PG_GETARG_INT64(2));
  const std::uint64_t entropy = hash_bytes(parts[1], hash_bytes(parts[0], scramble(seed)));
  const auto open = [&](Bytes stored) {
    typename S::Value value = reload<S>(stored);
    // A part with a seed of its own would otherwise decide alone.
    if constexpr (requires { value.random_state; }) {
      if (value.random_state) value.random_state = scramble(*value.random_state ^ entropy);
    }
    return value;
  };
  S summary(open(parts[0]), Origin{entropy});
  summary.merge(open(parts[1]));
  return summary_datum(summary);
}

template <Summary S>
Datum total(FunctionCallInfo fcinfo) {
  return Float8GetDatum(summary_argument<S>(fcinfo, 0).total);
}

template <Summary S>
Datum info(FunctionCallInfo fcinfo) {
  const Bytes stored = bytes_of(PG_GETARG_DATUM(0));
  const std::uint8_t version = unwrap_envelope(stored, S::kTraits.format()).version();
  return info_datum(describe<S>(reload<S>(stored), version));
}

// summary_resize(s, size), for the types that can shrink.
template <Summary S>
Datum resize(FunctionCallInfo fcinfo) {
  if (PG_ARGISNULL(0)) return pass_argument(fcinfo, 0);
  if (PG_ARGISNULL(1)) fail_null("size");
  const typename S::Value value = summary_argument<S>(fcinfo, 0);
  S summary(value, fresh_origin());
  summary.shrink(checked_smaller_size(S::kTraits, value.header.size, PG_GETARG_INT32(1)));
  return summary_datum(summary);
}

}  // namespace summaries::pg
