#include "scan/aggregates/aggregate.h"

#include "pg/keys/members.h"
#include "scan/aggregates/summary_call.h"

extern "C" {
#include <executor/executor.h>
#include <funcapi.h>
#include <miscadmin.h>
}

namespace summaries::scan {
namespace {

const pg::SummaryType* directly_fed_type(const Aggref* call, FunctionCallInfo step) {
  const pg::SummaryType* type = summary_type_of(call);
  if (type == nullptr || step->flinfo->fn_addr != type->step) return nullptr;
  for (const auto* argument : pg::Each<TargetEntry>(call->args)) {
    const auto* value = reinterpret_cast<const Node*>(argument->expr);
    if (argument->resno > 1 && exprType(value) != FLOAT8OID && !pg::is_constant(value))
      return nullptr;
  }
  return type;
}

List* fields_of_key(List* arguments) {
  const auto* key = SUMMARIES_AS(RowExpr, linitial(arguments));
  return key != nullptr && key->row_typeid == RECORDOID ? key->args : NIL;
}

}  // namespace

Aggregate::Aggregate(Aggref* call, List* arguments, Expr* filter, const Rows& rows, PlanState* node,
                     AggState* caller)
    : caller_(caller),
      functions_(call, caller),
      summary_(directly_fed_type(call, functions_.step_call())),
      key_shape_(summary_ != nullptr && fields_of_key(arguments) != NIL
                     ? BlessTupleDesc(ExecTypeFromExprList(fields_of_key(arguments)))
                     : nullptr),
      arguments_(key_shape_ == nullptr
                     ? arguments
                     : list_concat_copy(fields_of_key(arguments), list_copy_tail(arguments, 1)),
                 filter, rows, node),
      scratch_(caller->tmpcontext->ecxt_per_tuple_memory) {
  weights_.fill(1);
  if (summary_ != nullptr && list_length(arguments) > 1 &&
      exprType(static_cast<Node*>(lsecond(arguments))) == FLOAT8OID) {
    weight_ = &arguments_[key_shape_ == nullptr ? 1 : key_shape_->natts];
  }
}

void Aggregate::step(RowNumber row, Transition& state) {
  NullableDatum* next = &functions_.step_call()->args[1];
  std::size_t at = 0;
  if (key_shape_ != nullptr) {
    const pg::InContext in(scratch_);
    pg::Members fields;
    for (; at < static_cast<std::size_t>(key_shape_->natts); ++at) {
      const Column& field = arguments_[at];
      fields.push_back(field.nulls[row] ? std::nullopt : std::optional(field.values[row]));
    }
    *next++ = {pg::row_datum(key_shape_, fields), false};
  }
  for (; at < arguments_.size(); ++at)
    *next++ = {arguments_[at].values[row], arguments_[at].nulls[row]};
  functions_.step(state);
}

void Aggregate::add(std::size_t begin, std::size_t end, Transition& state) {
  while (begin < end) {
    begin = arguments_.evaluate(begin, end);
    if (summary_ != nullptr) {
      add_to_summary(state);
      continue;
    }
    for (const RowNumber row : arguments_.chosen()) {
      CHECK_FOR_INTERRUPTS();
      step(row, state);
    }
  }
}

void Aggregate::add_to_summary(Transition& state) {
  // Rows with a NULL key or weight are skipped. A row of NULLs is a key like any other.
  const Column& key = arguments_[0];
  const bool key_may_be_null = key_shape_ == nullptr;
  std::size_t count = 0;
  for (const RowNumber row : arguments_.chosen()) {
    bool is_skipped = key_may_be_null & key.nulls[row];
    if (weight_ != nullptr) {
      if (weight_->nulls[row]) continue;
      weights_[count] = DatumGetFloat8(weight_->values[row]);
    }
    rows_[count] = row;
    count += static_cast<std::size_t>(!is_skipped);
  }
  if (count == 0) return;

  const std::size_t first = state.transValueIsNull ? 1 : 0;
  if (first == 1) {
    step(rows_[0], state);
    encoder_ = &summary_->encoder(functions_.step_call());
  }
  const std::span<const RowNumber> rows(rows_.data() + first, count - first);
  const double* weights = weights_.data() + first;
  const pg::InContext in(transition_context(caller_));
  if (summary_->add == nullptr) {
    add_undropped(state.transValue, rows, weights);
  } else if (encoder_->word_bytes() != 0) {
    add_words(state.transValue, rows, weights);
  } else {
    add_keys(state.transValue, rows, weights);
  }
}

// A key that outgrows the writer's room is in the scratch context.
[[gnu::always_inline]] inline void Aggregate::encode(RowNumber row, KeyWriter& out) {
  const pg::InContext in(scratch_);
  if (key_shape_ == nullptr) {
    encoder_->encode(arguments_[0].values[row], out);
    return;
  }
  std::size_t at = 0;
  for (pg::Encoder& encoder : encoder_->fields()) {
    const Column& field = arguments_[at++];
    encoder.encode_member(field.nulls[row] ? std::nullopt : std::optional(field.values[row]), out);
  }
}

void Aggregate::add_words(Datum state, std::span<const RowNumber> rows, const double* weights) {
  const Datum* values = arguments_[0].values.data();
  const bool is_narrow = encoder_->word_bytes() == 4;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Datum value = values[rows[i]];
    const WordKey key(is_narrow ? DatumGetInt32(value) : DatumGetInt64(value));
    char* place = &key_bytes_[i * sizeof key];
    std::memcpy(place, key.bytes().data(), sizeof key);
    keys_[i] = {place, sizeof key};
  }
  summary_->add(state, {{keys_.data(), rows.size()}, {weights, rows.size()}});
}

void Aggregate::add_keys(Datum state, std::span<const RowNumber> rows, const double* weights) {
  std::span<char> room = key_bytes_;
  std::size_t count = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    {
      KeyWriter out(room);
      encode(rows[i], out);
      const Bytes key = keys_[count++] = out.key();
      if (key.data() == room.data() && i + 1 < rows.size()) [[likely]] {
        room = room.subspan(key.size());
      } else {
        summary_->add(state, {{keys_.data(), count}, {weights + i + 1 - count, count}});
        room = key_bytes_;
        count = 0;
        host::poll();
      }
    }
    reset_if_used(scratch_);
  }
}

void Aggregate::add_undropped(Datum state, std::span<const RowNumber> rows, const double* weights) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    i += summary_->drop(state, {weights + i, rows.size() - i});
    if (i == rows.size()) return;
    {
      KeyWriter out(key_bytes_);
      encode(rows[i], out);
      summary_->insert(state, out.key(), weights[i]);
    }
    reset_if_used(scratch_);
    CHECK_FOR_INTERRUPTS();
  }
}

}  // namespace summaries::scan
