// The support functions of T_agg and summary_union_agg, for any summary.
#pragma once

#include <cstdint>

#include "core/group.h"
#include "pg/boundary.h"
#include "pg/context.h"
#include "pg/datum.h"
#include "pg/probes/key_argument.h"
#include "pg/summary/io.h"
#include "pg/summary/row_arguments.h"

namespace summaries::pg {

template <Summary S>
struct State : Group<S> {
  template <class... Sources>
  explicit State(std::uint64_t parameters, const Sources&... sources)
      : Group<S>(sources...), fingerprint(parameters) {}

  std::uint64_t fingerprint;  // of the rows' size and options; 0 in a union
  // The union of one summary is that summary. So the first stays unopened until a second comes.
  Datum sole = 0;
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

  // The row's group. If there is none yet, it starts one.
  State<S>& group(FunctionCallInfo fcinfo, State<S>* state) {
    const std::uint64_t fingerprint = arguments_.fingerprint(fcinfo);
    if (encoder_ == nullptr) compile_encoder(fcinfo);
    if (state == nullptr) return start(fcinfo, fingerprint);
    if (state->fingerprint != fingerprint) fail_changed_parameters(S::kTraits, !Timed<S>);
    return *state;
  }

  // There is one once a group has started.
  Encoder& encoder() const { return *encoder_; }

  // Whether the row needs none of the checks in group().
  bool continues_group(FunctionCallInfo fcinfo) const noexcept {
    return !PG_ARGISNULL(0) && arguments_.has_constant_parameters() && !skips_row(fcinfo);
  }

  // Returns true if it has dealt with the row.
  [[gnu::always_inline]] bool takes_short_cut(FunctionCallInfo fcinfo,
                                              State<S>& state) const noexcept {
    S* summary = state.started();
    if (summary == nullptr) return false;
    if constexpr (TriesInsert<S>) {
      if (shortcut_ != Shortcut::kInt4 && shortcut_ != Shortcut::kInt8) return false;
      const Datum value = PG_GETARG_DATUM(RowArguments::kKey);
      const WordKey key(shortcut_ == Shortcut::kInt4 ? DatumGetInt32(value) : DatumGetInt64(value));
      return summary->try_insert(key.bytes(), arguments_.weight(fcinfo));
    } else {
      return summary->try_drop(arguments_.weight(fcinfo));
    }
  }

  void insert(FunctionCallInfo fcinfo, State<S>& state, double sign = 1) {
    KeyWriter key;
    encoder_->encode(PG_GETARG_DATUM(RowArguments::kKey), key);
    const InContext in(state_context(fcinfo));
    const double weight = arguments_.weight(fcinfo);
    state.insert(key.key(), Timed<S> ? weight : sign * weight);
  }

 private:
  void compile_encoder(FunctionCallInfo fcinfo) {
    const InContext in(fcinfo->flinfo->fn_mcxt);
    encoder_ = create<Encoder>(argument_type(fcinfo, RowArguments::kKey),
                               PG_GETARG_DATUM(RowArguments::kKey),
                               Encoder::Plan{{}, S::kTraits.compares_keys});
    shortcut_ = encoder_->shortcut();
  }

  State<S>& start(FunctionCallInfo fcinfo, std::uint64_t fingerprint) {
    static_assert(sizeof(State<S>) <= 256, "palloc would round a group up to 512 bytes");
    typename S::Config config(arguments_.size(), arguments_.options());
    if constexpr (Timed<S>) config.clock = arguments_.clock();
    const InContext in(state_context(fcinfo));
    return *create<State<S>>(fingerprint, config, arguments_.origin(fcinfo), encoder_->key_type());
  }

  RowArguments arguments_;
  Shortcut shortcut_ = Shortcut::kNone;
  Encoder* encoder_ = nullptr;
};

template <Summary S>
Datum take_row(FunctionCallInfo fcinfo) {
  auto& feeder = call_site<RowFeeder<S>>(fcinfo);
  if (feeder.skips_row(fcinfo)) return state_result(fcinfo, state_argument<S>(fcinfo));
  State<S>& state = feeder.group(fcinfo, state_argument<S>(fcinfo));
  if (!feeder.takes_short_cut(fcinfo, state)) feeder.insert(fcinfo, state);
  return PointerGetDatum(&state);
}

template <Summary S>
Datum insert_row(FunctionCallInfo fcinfo) {
  static_cast<RowFeeder<S>*>(fcinfo->flinfo->fn_extra)->insert(fcinfo, *state_argument<S>(fcinfo));
  return PG_GETARG_DATUM(0);
}

// The transition function. It is take_row() with a short cut for most rows, which saves no
// registers and calls nothing.
template <Summary S>
Datum step(FunctionCallInfo fcinfo) noexcept {
  const auto* feeder = static_cast<const RowFeeder<S>*>(fcinfo->flinfo->fn_extra);
  if (feeder == nullptr || !feeder->continues_group(fcinfo)) [[unlikely]] {
    return guarded<take_row<S>>(fcinfo);
  }
  if (feeder->takes_short_cut(fcinfo, *state_argument<S>(fcinfo))) {
    return PG_GETARG_DATUM(0);
  }
  return guarded<insert_row<S>>(fcinfo);
}

template <Summary S>
Datum merge_into_state(FunctionCallInfo fcinfo, const Partial<S>& other) {
  State<S>* state = state_argument<S>(fcinfo);
  if (state != nullptr && state->sole != 0) {
    const typename S::Value first = reload<S>(bytes_of(state->sole));
    const InContext in(state_context(fcinfo));
    pfree(DatumGetPointer(state->sole));
    *state = State<S>(0, first, fresh_origin());
  }
  const InContext in(state_context(fcinfo));
  if (state == nullptr)
    return PointerGetDatum(create<State<S>>(other.fingerprint, other.value, fresh_origin()));
  if (state->fingerprint != other.fingerprint) fail_changed_parameters(S::kTraits, !Timed<S>);
  state->summary().merge(other.value);
  return PointerGetDatum(state);
}

template <Summary S>
Datum add_stored(FunctionCallInfo fcinfo) {
  if (PG_ARGISNULL(1)) return state_result(fcinfo, state_argument<S>(fcinfo));
  if (!PG_ARGISNULL(0))
    return merge_into_state<S>(fcinfo, {0, reload<S>(bytes_of(PG_GETARG_DATUM(1)))});
  const InContext in(state_context(fcinfo));
  auto* state = create<State<S>>(0);
  state->sole = copy_datum(PG_GETARG_DATUM(1));
  return PointerGetDatum(state);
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
  if (state.sole != 0) {
    out.raw(bytes_of(state.sole));
  } else {
    out.raw(store<S>(state.finish(Form::kPartial)));
  }
  return varlena_datum(out.written());
}

template <Summary S>
Datum deserialize(FunctionCallInfo fcinfo) {
  Reader in(bytes_of(PG_GETARG_DATUM(0)));
  const std::uint64_t fingerprint = in.word();
  return PointerGetDatum(
      create<Partial<S>>(Partial<S>{fingerprint, load<S>(in.rest(), Form::kPartial)}));
}

// Leaves the state as it is: a window goes on adding rows to it.
template <Summary S>
Datum finalize(FunctionCallInfo fcinfo) {
  const State<S>& state = *state_argument<S>(fcinfo);
  return state.sole != 0 ? copy_datum(state.sole) : value_datum<S>(state.finish(Form::kStored));
}

}  // namespace summaries::pg
