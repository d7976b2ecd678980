// The type of a summary's keys, described without OIDs so that it survives dump and restore.
#pragma once

#include <cstdint>
#include <utility>

#include "core/base/memory.h"
#include "core/encoding/bytes.h"

namespace summaries {

// These numbers are stored. Never change or reuse one.
enum class Kind : std::uint8_t {
  kInteger = 1,
  kFloat = 2,
  kReal = 3,  // a kFloat whose values all fit float4
  kNumeric = 4,
  kBool = 5,
  kText = 6,
  kChar = 7,  // a kText whose trailing blanks were dropped
  kBytea = 8,
  kUuid = 9,
  kDate = 10,
  kTime = 11,
  kTimestamp = 12,
  kTimestampTz = 13,
  kInterval = 14,
  kAddress = 15,
  kMacaddr = 16,
  kMacaddr8 = 17,
  kEnum = 18,
  kOpaque = 19,
  kArray = 20,
  kRow = 21,
};

// Kinds of one family encode their values alike, and so can merge.
inline Kind family(Kind kind) {
  if (kind == Kind::kReal) return Kind::kFloat;
  return kind == Kind::kChar ? Kind::kText : kind;
}

inline bool is_number(Kind kind) {
  return kind == Kind::kInteger || family(kind) == Kind::kFloat || kind == Kind::kNumeric;
}

// One type inside a valid description.
class TypeView {
 public:
  // `description` starts with the type, and may run on past it.
  explicit TypeView(Bytes description) : from_(description) {}

  Kind kind() const { return static_cast<Kind>(from_[0]); }
  Bytes description() const;

  // Of an enum or an opaque type, in UTF-8.
  Bytes name() const { return from_.substr(2, byte_at(from_, 1)); }
  TypeView element() const { return TypeView(from_.substr(1)); }

  std::size_t field_count() const {
    return byte_at(from_, 1) | std::size_t{byte_at(from_, 2)} << 8;
  }
  TypeView first_field() const { return TypeView(from_.substr(3)); }
  TypeView next_field() const { return TypeView(from_.substr(description().size())); }

  // A row's fields, or else the type itself.
  Vector<TypeView> dimensions() const;

  // Whether this type, or one inside it, is of the given family.
  bool contains(Kind wanted) const;

  // As SQL would write it, such as "(inet, bigint[])".
  String sql_name() const;

 private:
  Bytes from_;
};

// Owns a description. A summary made empty has an unset type until its first key.
class KeyType {
 public:
  KeyType() = default;
  explicit KeyType(TypeView type) : description_(type.description()) {}

  static KeyType scalar(Kind kind);
  static KeyType named(Kind kind, Bytes name);
  static KeyType array(const KeyType& element);
  static KeyType row(const Vector<KeyType>& fields);

  // Refuses to go on with a description that would be too long.
  static void check_length(std::size_t bytes);

  // Checks a description that comes from outside.
  static KeyType parse(Bytes description);

  bool is_set() const { return !description_.empty(); }
  bool is_row() const { return is_set() && view().kind() == Kind::kRow; }
  TypeView view() const { return TypeView(description_); }
  Bytes description() const { return description_; }

  // Every kind replaced by its family.
  KeyType widened() const;
  bool merges_with(const KeyType& other) const;

  // Becomes the type that holds the keys of both, or fails naming both.
  void merge(const KeyType& other);

  bool operator==(const KeyType& other) const = default;

 private:
  explicit KeyType(String description) : description_(std::move(description)) {}
  static KeyType within_limits(String description);

  String description_;
};

}  // namespace summaries
