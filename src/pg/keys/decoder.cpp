#include "pg/keys/decoder.h"

#include "core/base/error.h"
#include "pg/keys/members.h"
#include "pg/probes/key_argument.h"

extern "C" {
#include <parser/parse_coerce.h>
#include <utils/builtins.h>
#include <utils/lsyscache.h>
#include <utils/typcache.h>
}

namespace summaries::pg {
namespace {

[[noreturn]] void fail_witness(TypeView type, SqlType target) {
  fail(Fault::kKeyMismatch,
       concat("keys of type ", type.sql_name(), " cannot be returned as ", target.name()),
       "Pass a NULL of the key's type as the witness. For rows, use a table or composite type with "
       "the same fields.");
}

// Whether values of the key type can be built as this type, which is no domain, with no cast.
bool builds_directly(TypeView type, SqlType target) {
  if (kind_of(target.oid) != type.kind()) return false;
  switch (type.kind()) {
    case Kind::kArray:
    case Kind::kEnum:  // any enum with these labels will do, so that a type can be renamed
      return true;
    case Kind::kRow:
      return target.oid != RECORDOID || target.typmod >= 0;
    case Kind::kOpaque:
      return scalar_key_type(target.oid) == KeyType(type);
    default:
      return false;
  }
}

bool loses_nothing_silently(TypeView type, SqlType built, SqlType target) {
  const Kind kind = kind_of(target.oid);
  return built.oid == target.oid || TypeCategory(target.oid) == TYPCATEGORY_STRING ||
         (kind != Kind::kOpaque && family(kind) == family(type.kind())) ||
         (type.kind() != Kind::kRow && casts_implicitly(built.oid, target.oid));
}

// As from double precision to real, from inet to cidr, or to a type with fewer decimals. Casts
// between integers fail by themselves.
bool may_round(SqlType built, SqlType target) {
  const Kind kind = family(kind_of(target.oid));
  return kind == family(kind_of(built.oid)) && kind != Kind::kInteger &&
         (built.oid != target.oid || target.typmod >= 0);
}

}  // namespace

Decoder::Decoder(TypeView type, SqlType target) : target_(target.oid) {
  const SqlType base = target.base();
  built_ = builds_directly(type, base) ? base : canonical_type(type);
  if (type.kind() == Kind::kOpaque && built_.oid == base.oid) built_.typmod = -1;
  const std::optional<Cast> cast =
      loses_nothing_silently(type, built_, base) ? Cast::find(built_, target) : std::nullopt;
  if (!cast || !compile_members(type)) fail_witness(type, target);
  cast_ = *cast;
  if (scalar_ && may_round(built_, base)) narrowed_.emplace(base.oid);
}

bool Decoder::compile_members(TypeView type) {
  if (type.kind() == Kind::kArray) {
    element_type_ = get_element_type(built_.oid);
    members_.emplace_back(type.element(), SqlType{element_type_, built_.typmod});
  } else if (type.kind() == Kind::kRow) {
    row_shape_ =
        lookup_rowtype_tupdesc_copy(built_.oid, built_.oid == RECORDOID ? built_.typmod : -1);
    const Vector<int> attributes = live_attributes(row_shape_);
    const Vector<TypeView> fields = type.dimensions();
    if (attributes.size() != fields.size()) return false;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      members_.emplace_back(fields[i], attribute_type(row_shape_, attributes[i]));
    }
  } else {
    if (kind_of(built_.oid) == Kind::kOpaque) check_opaque(built_.oid, false);
    scalar_.emplace(built_.oid);
  }
  return true;
}

Datum Decoder::decode(Bytes key) {
  KeyReader in(key);
  const std::optional<Datum> value = read(in);
  if (!value) fail(Fault::kNullParameter, "a cast turned the key into NULL");
  return *value;
}

std::optional<Datum> Decoder::read(KeyReader& in) {
  if (scalar_) return read_scalar(in);
  return cast_.apply(row_shape_ != nullptr ? read_row(in) : read_array(in));
}

// A NULL goes through the cast too, since a domain may forbid it.
std::optional<Datum> Decoder::read_member(Marker marker, KeyReader& in) {
  return marker == Marker::kNull ? cast_.apply(std::nullopt) : read(in);
}

std::optional<Datum> Decoder::read_scalar(KeyReader& in) {
  const Datum value = scalar_->read(in);
  const std::optional<Datum> result = cast_.apply(value);
  if (!narrowed_ || !result) return result;
  KeyWriter before;
  KeyWriter after;
  scalar_->write(value, before);
  narrowed_->write(*result, after);
  if (before.key() != after.key()) {
    fail(Fault::kKeyMismatch,
         concat("a key does not convert exactly to type ", SqlType{target_}.name()),
         "Use a wider type as the witness, and cast the result.");
  }
  return result;
}

Datum Decoder::read_array(KeyReader& in) {
  Array array;
  for (Marker marker = in.marker(); marker != Marker::kEnd; marker = in.marker()) {
    host::poll_at(array.elements.size());
    array.elements.push_back(members_[0].read_member(marker, in));
  }
  array.extents = in.extents(array.elements.size());
  return array_datum(element_type_, array);
}

Datum Decoder::read_row(KeyReader& in) {
  Members attributes(static_cast<std::size_t>(row_shape_->natts));
  auto field = members_.begin();
  for (const int attribute : live_attributes(row_shape_)) {
    attributes[static_cast<std::size_t>(attribute)] = (field++)->read_member(in.marker(), in);
  }
  return row_datum(row_shape_, attributes);
}

KeyOutput::KeyOutput(FunctionCallInfo fcinfo, int witness, const KeyType& type)
    : as_text_(witness >= PG_NARGS()),
      target_(as_text_ ? canonical_type(type.view()) : argument_type(fcinfo, witness)),
      decoder_(type.view(), target_) {
  if (!as_text_) return;
  Oid function = InvalidOid;
  bool is_varlena = false;
  getTypeOutputInfo(target_.oid, &function, &is_varlena);
  fmgr_info(function, &output_);
}

Datum KeyOutput::datum(Bytes key) {
  const Datum value = decoder_.decode(key);
  return as_text_ ? CStringGetTextDatum(OutputFunctionCall(&output_, value)) : value;
}

}  // namespace summaries::pg
