#include "pg/probes/lookalikes.h"

#include "core/base/error.h"
#include "pg/boundary.h"
#include "pg/keys/scalar_codec.h"
#include "pg/probes/conversion.h"

extern "C" {
#include <utils/builtins.h>
}

namespace summaries::pg {
namespace {

String key_of(Datum value, Oid type) {
  KeyWriter key;
  ScalarCodec(type).write(value, key);
  return String(key.key());
}

}  // namespace

std::optional<Lookalikes> Lookalikes::of(Datum probe, Oid type, TypeView keys) {
  if (type == BPCHAROID && keys.kind() == Kind::kText) {
    Lookalikes found(type, keys);
    found.low_ = found.own_ = found.high_ = key_of(probe, type);
    found.low_.back() = ' ';  // in place of the terminator
    found.high_.back() = ' ' + 1;
    return found;
  }
  if (type != FLOAT8OID && type != FLOAT4OID) return std::nullopt;
  const double number = type == FLOAT4OID ? DatumGetFloat4(probe) : DatumGetFloat8(probe);
  const bool rounds = keys.kind() == Kind::kInteger
                          ? std::abs(number) >= 0x1p53 && std::abs(number) <= 0x1p63
                          : keys.kind() == Kind::kNumeric && std::isfinite(number) && number != 0;
  const std::optional<Conversion> conversion =
      rounds ? Conversion::find({FLOAT8OID}, keys) : std::nullopt;
  if (!conversion) return std::nullopt;

  // A float beyond all integers has no key.
  const auto key_at = [&](double at, Bytes beyond) {
    Datum value = Float8GetDatum(at);
    const bool exact = conversion->apply(value) == Fit::kExact;
    return exact ? key_of(value, conversion->result_type().oid) : String(beyond);
  };
  Lookalikes found(type, keys);
  found.number_ = number;
  found.own_ = key_at(number, "");
  found.low_ = key_at(std::nextafter(number, -INFINITY), "");
  found.high_ = key_at(std::nextafter(number, INFINITY), String(sizeof(int64) + 1, '\xff'));
  return found;
}

void Lookalikes::refuse_if_equal(Bytes held) const {
  KeyReader in(held);
  const Kind kind = keys_.view().kind();
  const bool is_equal =
      kind == Kind::kText ? held.find_first_not_of(' ', low_.size()) == held.size() - 1
      : kind == Kind::kInteger
          ? static_cast<double>(in.integer()) == number_
          : DatumGetFloat8(DirectFunctionCall1(numeric_float8_no_overflow,
                                               ScalarCodec(NUMERICOID).read(in))) == number_;
  if (!is_equal) return;
  fail(Fault::kKeyMismatch,
       concat("a key of type ", keys_.view().sql_name(),
              " differs from this probe, but equals it as ", SqlType{type_}.name()),
       hint());
}

void Lookalikes::warn_once(bool& warned) const {
  if (std::exchange(warned, true)) return;
  warn(concat("a probe of type ", SqlType{type_}.name(), " finds only one of the ",
              keys_.view().sql_name(), " keys that may equal it"),
       hint());
}

String Lookalikes::hint() const {
  return concat("Cast the probe to ", keys_.view().sql_name(), ".");
}

}  // namespace summaries::pg
