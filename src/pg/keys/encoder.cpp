#include "pg/keys/encoder.h"

#include "core/base/error.h"
#include "pg/context.h"
#include "pg/keys/members.h"

extern "C" {
#include <access/htup_details.h>
#include <miscadmin.h>
#include <utils/lsyscache.h>
#include <utils/typcache.h>
}

namespace summaries::pg {
namespace {

HeapTupleHeader row_header(Datum row) { return DatumGetHeapTupleHeader(row); }

}  // namespace

Encoder::Encoder(SqlType source, std::optional<Datum> example, const Plan& plan)
    : source_(source.base()), plan_(plan), key_type_(plan.target) {
  check_stack_depth();
  if (plan.target.is_set()) conversion_ = Conversion::find(source_, plan.target.view());
  if (conversion_) {
    const Oid collation = source_.collation;
    source_ = conversion_->result_type();
    source_.collation = collation;
    example = std::nullopt;
  }

  const Kind kind = kind_of(source_.oid);
  if (kind == Kind::kArray) {
    compile_array(example);
  } else if (kind == Kind::kRow) {
    compile_row(example);
  } else {
    if (family(kind) == Kind::kText) check_deterministic(source_.collation);
    if (kind == Kind::kOpaque) check_opaque(source_.oid, plan.compared);
    scalar_.emplace(source_.oid);
    if (!key_type_.is_set()) key_type_ = scalar_key_type(source_.oid);
  }
}

void Encoder::compile_array(std::optional<Datum> example) {
  const SqlType element{get_element_type(source_.oid), source_.typmod, source_.collation};
  std::optional<Datum> first;
  if (example && element.oid == RECORDOID) {
    for (const std::optional<Datum>& value : open_array(*example).elements)
      first = first ? first : value;
  }
  const KeyType target = key_type_.is_set() ? KeyType(key_type_.view().element()) : KeyType();
  element_.emplace_back(element, first, Plan{target, plan_.compared});
  if (!key_type_.is_set()) key_type_ = KeyType::array(element_[0].key_type());
}

void Encoder::compile_row(std::optional<Datum> example) {
  if (example) {
    shape_of(PointerGetDatum(row_header(*example)));
  } else if (source_.oid != RECORDOID || source_.typmod >= 0) {
    add_shape(source_.oid, source_.oid == RECORDOID ? source_.typmod : -1, std::nullopt);
  } else if (!key_type_.is_set()) {
    fail(Fault::kUnsupported, "cannot tell the fields of an anonymous row inside the first key",
         "Cast the row to a named composite type.");
  }
}

Encoder::RowShape& Encoder::add_shape(Oid type, int32 typmod, std::optional<Datum> example) {
  const InContext in(context_);
  RowShape shape{type, typmod, nullptr, 0, lookup_rowtype_tupdesc_copy(type, typmod), {}, {}};
  if (type != RECORDOID) {
    shape.named = lookup_type_cache(type, TYPECACHE_TUPDESC);
    shape.version = shape.named->tupDesc_identifier;
  }
  shape.attributes = live_attributes(shape.description);
  const Vector<TypeView> targets =
      plan_.target.is_set() ? plan_.target.view().dimensions() : Vector<TypeView>();
  if (plan_.target.is_set() && targets.size() != shape.attributes.size()) {
    fail(Fault::kKeyMismatch,
         concat("a row of ", shape.attributes.size(),
                " fields cannot be compared with keys of type ", plan_.target.view().sql_name()));
  }

  std::optional<OpenRow> values;
  if (example) values.emplace(*example, shape.description);
  Vector<KeyType> field_types;
  std::size_t described = 0;
  for (const int attribute : shape.attributes) {
    const KeyType target = targets.empty() ? KeyType() : KeyType(targets[shape.fields.size()]);
    shape.fields.emplace_back(attribute_type(shape.description, attribute),
                              values ? (*values)[attribute] : std::nullopt,
                              Plan{target, plan_.compared});
    field_types.push_back(shape.fields.back().key_type());
    KeyType::check_length(described += field_types.back().description().size());
  }

  const KeyType own = KeyType::row(field_types);
  if (key_type_.is_set() && key_type_ != own) {
    fail(Fault::kKeyMismatch, concat("key type changes from ", key_type_.view().sql_name(), " to ",
                                     own.view().sql_name(), " between rows"));
  }
  key_type_ = own;
  return shapes_.emplace_back(std::move(shape));
}

Encoder::RowShape& Encoder::shape_of(Datum row) {
  const auto* header = reinterpret_cast<const HeapTupleHeaderData*>(DatumGetPointer(row));
  const Oid type = HeapTupleHeaderGetTypeId(header);
  const int32 typmod = HeapTupleHeaderGetTypMod(header);
  for (RowShape& shape : shapes_) {
    const bool current = shape.named == nullptr || shape.named->tupDesc_identifier == shape.version;
    if (shape.type == type && shape.typmod == typmod && current) return shape;
  }
  return add_shape(type, typmod, row);
}

Fit Encoder::encode_any(Datum value, KeyWriter& out) {
  const Fit fit = conversion_ ? conversion_->apply(value) : Fit::kExact;
  if (!scalar_) return element_.empty() ? encode_row(value, out) : encode_array(value, out);
  scalar_->write(value, out);
  return fit;
}

Fit Encoder::encode_array(Datum value, KeyWriter& out) {
  const Array array = open_array(value);
  bool exact = true;
  for (std::size_t i = 0; i < array.elements.size(); ++i) {
    host::poll_at(i);
    exact &= element_[0].encode_member(array.elements[i], out);
  }
  out.end_array(array.extents);
  return exact ? Fit::kExact : Fit::kNowhere;
}

Fit Encoder::encode_row(Datum value, KeyWriter& out) {
  const Datum row = PointerGetDatum(row_header(value));
  RowShape& shape = shape_of(row);
  const OpenRow values(row, shape.description);
  bool exact = true;
  for (std::size_t i = 0; i < shape.fields.size(); ++i) {
    exact &= shape.fields[i].encode_member(values[shape.attributes[i]], out);
  }
  return exact ? Fit::kExact : Fit::kNowhere;
}

}  // namespace summaries::pg
