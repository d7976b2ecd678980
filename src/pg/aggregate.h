// The support functions of T_agg and summary_union_agg, for any summary.
#pragma once

#include <cstdint>

#include "core/summary.h"
#include "pg/boundary.h"
#include "pg/context.h"
#include "pg/datum.h"
#include "pg/keys/key_argument.h"
#include "pg/row_arguments.h"

namespace summaries::pg {

template <Summary S>
struct State {
  template <class Source>
  State(std::uint64_t parameters, const Source& source, Origin origin)
      : fingerprint(parameters), summary(source, origin) {}

  std::uint64_t fingerprint;  // of the rows' size and options; 0 in a union
  S summary;
};

// What a worker's state becomes in the leader. Combine functions get it as their second argument.
template <Summary S>
struct Partial {
  std::uint64_t fingerprint;
  typename S::Value value;
};

template <Summary S>
State<S>* state_argument(FunctionCallInfo fcinfo) {
  return PG_ARGISNULL(0) ? nullptr : reinterpret_cast<State<S>*>(PG_GETARG_POINTER(0));
}

inline Datum state_result(FunctionCallInfo fcinfo, void* state) {
  fcinfo->isnull = state == nullptr;
  return PointerGetDatum(state);
}

// Takes the rows of a T_agg call.
template <Summary S>
class RowFeeder {
 public:
  explicit RowFeeder(FunctionCallInfo fcinfo) : arguments_(fcinfo, S::kTraits) {}

  bool skips_row(FunctionCallInfo fcinfo) const { return arguments_.skips_row(fcinfo); }

  // The row's group, which it starts if it is the first.
  State<S>& group(FunctionCallInfo fcinfo) {
    const std::uint64_t fingerprint = arguments_.fingerprint(fcinfo);
    if (PG_ARGISNULL(0)) [[unlikely]] {
      return start(fcinfo, fingerprint);
    }
    auto& state = *reinterpret_cast<State<S>*>(PG_GETARG_POINTER(0));
    if (state.fingerprint != fingerprint) [[unlikely]] {
      fail_changed_parameters(S::kTraits);
    }
    return state;
  }

  // Whether the row needs none of the checks in group().
  bool continues_group(FunctionCallInfo fcinfo) const noexcept {
    return !PG_ARGISNULL(0) && arguments_.has_constant_parameters() && !skips_row(fcinfo);
  }

  bool drops(FunctionCallInfo fcinfo, S& summary) const noexcept {
    return summary.drops(arguments_.weight(fcinfo));
  }

  void insert(FunctionCallInfo fcinfo, S& summary) {
    KeyWriter key;
    encoder_->encode(PG_GETARG_DATUM(RowArguments::kKey), key);
    const InContext in(state_context(fcinfo));
    summary.insert(key.key(), arguments_.weight(fcinfo));
  }

 private:
  [[gnu::noinline]] State<S>& start(FunctionCallInfo fcinfo, std::uint64_t fingerprint) {
    if (encoder_ == nullptr) {
      const InContext in(fcinfo->flinfo->fn_mcxt);
      encoder_ = create<Encoder>(argument_type(fcinfo, RowArguments::kKey),
                                 PG_GETARG_DATUM(RowArguments::kKey),
                                 Encoder::Plan{{}, S::kTraits.compares_keys});
    }
    const typename S::Config config(arguments_.size(), arguments_.options());
    const InContext in(state_context(fcinfo));
    auto* state = create<State<S>>(fingerprint, config, arguments_.origin(fcinfo));
    state->summary.bind(encoder_->key_type());
    return *state;
  }

  RowArguments arguments_;
  Encoder* encoder_ = nullptr;
};

template <Summary S>
Datum add_row(FunctionCallInfo fcinfo) {
  auto& feeder = call_site<RowFeeder<S>>(fcinfo);
  if (feeder.skips_row(fcinfo)) return state_result(fcinfo, state_argument<S>(fcinfo));
  State<S>& state = feeder.group(fcinfo);
  if (!feeder.drops(fcinfo, state.summary)) feeder.insert(fcinfo, state.summary);
  return PointerGetDatum(&state);
}

template <Summary S>
Datum insert_row(FunctionCallInfo fcinfo) {
  static_cast<RowFeeder<S>*>(fcinfo->flinfo->fn_extra)
      ->insert(fcinfo, state_argument<S>(fcinfo)->summary);
  return PG_GETARG_DATUM(0);
}

// The transition function. It is add_row() with a short cut for most rows, which saves no
// registers and calls nothing.
template <Summary S>
Datum step(FunctionCallInfo fcinfo) noexcept {
  const auto* feeder = static_cast<const RowFeeder<S>*>(fcinfo->flinfo->fn_extra);
  if (feeder == nullptr || !feeder->continues_group(fcinfo)) [[unlikely]] {
    return guarded<add_row<S>>(fcinfo);
  }
  if (feeder->drops(fcinfo, state_argument<S>(fcinfo)->summary)) return PG_GETARG_DATUM(0);
  return guarded<insert_row<S>>(fcinfo);
}

template <Summary S>
Datum merge_into_state(FunctionCallInfo fcinfo, const Partial<S>& other) {
  State<S>* state = state_argument<S>(fcinfo);
  const InContext in(state_context(fcinfo));
  if (state == nullptr)
    return PointerGetDatum(create<State<S>>(other.fingerprint, other.value, fresh_origin()));
  if (state->fingerprint != other.fingerprint) fail_changed_parameters(S::kTraits);
  state->summary.merge(other.value);
  return PointerGetDatum(state);
}

template <Summary S>
Datum add_stored(FunctionCallInfo fcinfo) {
  if (PG_ARGISNULL(1)) return state_result(fcinfo, state_argument<S>(fcinfo));
  return merge_into_state<S>(fcinfo, {0, load<S>(bytes_of(PG_GETARG_DATUM(1)))});
}

template <Summary S>
Datum combine(FunctionCallInfo fcinfo) {
  if (PG_ARGISNULL(1)) return state_result(fcinfo, state_argument<S>(fcinfo));
  return merge_into_state<S>(fcinfo, *reinterpret_cast<const Partial<S>*>(PG_GETARG_POINTER(1)));
}

template <Summary S>
Datum serialize(FunctionCallInfo fcinfo) {
  const State<S>& state = *state_argument<S>(fcinfo);
  Writer out;
  out.word(state.fingerprint);
  out.raw(store<S>(state.summary.finish(Form::kPartial)));
  return varlena_datum(out.written());
}

template <Summary S>
Datum deserialize(FunctionCallInfo fcinfo) {
  Reader in(bytes_of(PG_GETARG_DATUM(0)));
  const std::uint64_t fingerprint = in.word();
  return PointerGetDatum(
      create<Partial<S>>(Partial<S>{fingerprint, load<S>(in.rest(), Form::kPartial)}));
}

// Reads back what it wrote. A fault of ours must show now, and not once the rows are gone.
template <Summary S>
Datum summary_datum(const S& summary) {
  const String stored = store<S>(summary.finish(Form::kStored));
  load<S>(stored);
  return varlena_datum(stored);
}

// Leaves the state as it is: a window goes on adding rows to it.
template <Summary S>
Datum finalize(FunctionCallInfo fcinfo) {
  return summary_datum(state_argument<S>(fcinfo)->summary);
}

}  // namespace summaries::pg
