// The elements of an array and the fields of a row. std::nullopt is NULL.
#pragma once

#include <optional>
#include <span>

#include "core/base/memory.h"
#include "core/keys/key_values.h"
#include "pg/keys/sql_type.h"

namespace summaries::pg {

using Members = Vector<std::optional<Datum>>;

// As PostgreSQL takes them.
struct Unpacked {
  explicit Unpacked(std::span<const std::optional<Datum>> members);
  Datum* values;
  bool* nulls;
};

struct Array {
  Members elements;
  Vector<Extent> extents;
};

Array open_array(Datum array);
Datum array_datum(Oid element_type, const Array& array);

// The attributes of a row type that have not been dropped.
Vector<int> live_attributes(TupleDesc shape);

// Every attribute, dropped or not. The row is not toasted.
class OpenRow {
 public:
  OpenRow(Datum row, TupleDesc shape);
  OpenRow(const OpenRow&) = delete;
  OpenRow& operator=(const OpenRow&) = delete;
  ~OpenRow() = default;

  std::optional<Datum> operator[](int attribute) const {
    return nulls_[attribute] ? std::nullopt : std::optional(values_[attribute]);
  }

 private:
  static constexpr int kInline = 16;
  std::array<Datum, kInline> inline_values_;
  std::array<bool, kInline> inline_nulls_;
  Datum* values_;
  bool* nulls_;
};

Datum row_datum(TupleDesc shape, const Members& attributes);

}  // namespace summaries::pg
