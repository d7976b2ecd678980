// One column of a sample of rows: its distinct values in byte order, and a code for each row.
#pragma once

#include <cstdint>

#include "core/estimation/row_set.h"
#include "core/keys/key_type.h"
#include "core/lists/entry_list.h"

namespace summaries {

struct KeyDraw {
  double table_rows;  // that have the key
  double chance;      // that it had of being drawn
};

struct SampledColumn {
  static constexpr std::uint32_t kNull = 0;
  // The value is not NULL, but was too long to keep.
  static constexpr std::uint32_t kUnknown = 1;
  static constexpr std::uint32_t kFirstValue = 2;

  KeyType type;
  EntryList values;  // only their keys count
  // One for each value, in the column by which a sample was drawn. Other columns have none.
  Vector<KeyDraw> draws;
  Vector<std::uint32_t> codes;
  // By code.
  Vector<std::uint32_t> row_counts;

  bool has_unknown() const { return row_counts[kUnknown] > 0; }
  std::size_t code_count() const { return kFirstValue + values.size(); }
  Bytes value(std::uint32_t code) const { return values.key(code - kFirstValue); }
  const KeyDraw& draw_of(std::uint32_t code) const { return draws[code - kFirstValue]; }

  // The first code whose value is at least `key`, or above it. It may be code_count().
  std::uint32_t code_from(Bytes key) const;
  std::uint32_t code_after(Bytes key) const;

  // Those of some rows whose code is at least `first` and below `end`.
  RowSet rows_with(const RowSet& among, std::uint32_t first, std::uint32_t end) const;

  String store(bool with_weights) const;
  // Checks every invariant, or if `was_checked` only those that cost no pass of their own.
  static SampledColumn load(Bytes stored, std::size_t rows, bool with_weights, bool was_checked);
};

class ColumnBuilder {
 public:
  // Once the distinct values take `budget` bytes, all further ones are unknown.
  ColumnBuilder(KeyType type, std::size_t budget) : type_(std::move(type)), budget_(budget) {}

  void add(Bytes key);
  void add_code(std::uint32_t null_or_unknown) { codes_.push_back(null_or_unknown); }
  SampledColumn finish() &&;

 private:
  KeyType type_;
  std::size_t budget_;
  EntryList values_;
  KeyTable table_;
  Vector<std::uint32_t> codes_;
};

}  // namespace summaries
