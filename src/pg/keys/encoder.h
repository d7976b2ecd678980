// Turns SQL values into canonical keys.
#pragma once

#include <optional>

#include "core/keys/key_type.h"
#include "core/keys/key_writer.h"
#include "pg/keys/scalar_codec.h"
#include "pg/keys/sql_type.h"
#include "pg/probes/conversion.h"

struct TypeCacheEntry;

namespace summaries::pg {

// Compiled once for a type, with a child for an array's elements and for each field of a row. It
// lives in the context that was current when it was made.
class Encoder {
 public:
  struct Plan {
    // The key type to convert to. If it is unset, values keep their own.
    KeyType target;
    // Whether the keys will be compared, and not just carried.
    bool compared = true;
  };

  // An anonymous row has no type but its value's, so one is needed as an example.
  Encoder(SqlType source, std::optional<Datum> example, const Plan& plan);

  const KeyType& key_type() const { return key_type_; }

  Shortcut shortcut() const {
    return scalar_ && !conversion_ ? scalar_->shortcut() : Shortcut::kNone;
  }

  // Without a target the fit is always exact. What it allocates is left in the current context.
  Fit encode(Datum value, KeyWriter& out) {
    if (!scalar_ || conversion_) return encode_any(value, out);
    scalar_->write(value, out);
    return Fit::kExact;
  }

  // As a field of a row, or an element of an array. Returns whether it fits exactly.
  bool encode_member(std::optional<Datum> value, KeyWriter& out) {
    out.marker(value ? Marker::kValue : Marker::kNull);
    return !value || encode(*value, out) == Fit::kExact;
  }

  // For rows of the example's shape. Such a row's key is its fields, each encoded as a member.
  std::span<Encoder> fields() { return shapes_.front().fields; }

 private:
  // The rows of one column can differ in their shape, for instance in the branches of a UNION.
  struct RowShape {
    Oid type;
    int32 typmod;
    const TypeCacheEntry* named;  // null for an anonymous row
    uint64 version;
    TupleDesc description;
    Vector<int> attributes;  // those not dropped
    Vector<Encoder> fields;
  };

  void compile_array(std::optional<Datum> example);
  void compile_row(std::optional<Datum> example);
  RowShape& add_shape(Oid type, int32 typmod, std::optional<Datum> example);
  RowShape& shape_of(Datum row);

  Fit encode_any(Datum value, KeyWriter& out);
  Fit encode_array(Datum value, KeyWriter& out);
  Fit encode_row(Datum value, KeyWriter& out);

  std::optional<ScalarCodec> scalar_;
  std::optional<Conversion> conversion_;
  SqlType source_;  // after the conversion
  Plan plan_;
  KeyType key_type_;
  MemoryContext context_ = CurrentMemoryContext;
  Vector<Encoder> element_;  // one, for an array
  Vector<RowShape> shapes_;
};

}  // namespace summaries::pg
