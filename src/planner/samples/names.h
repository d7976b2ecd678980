// What the names in a table's Statistics mean inside this database. They hold numbers, so that they
// follow a rename and survive pg_upgrade. planner/samples/transfer.cpp turns them into words for a
// dump.
#pragma once

#include <optional>

#include "core/encoding/bytes.h"
#include "pg/keys/encoder.h"

namespace summaries::planner {

// A column as it was when it was sampled.
struct Attribute {
  AttrNumber number = InvalidAttrNumber;
  Oid type = InvalidOid;
  int32 typmod = -1;

  // As it is now. There is none if it has been dropped, or is a system column.
  static std::optional<Attribute> of(Oid table, AttrNumber number);
  static Attribute from_name(Bytes name);
  String name() const;

  bool is_unchanged_in(Oid table) const { return of(table, number) == *this; }
  // Whether its values can be kept, and made again without running code that a user wrote.
  bool is_usable() const;
  // Without its domains, so that no constraint of theirs runs.
  pg::SqlType sampled_type() const { return pg::SqlType{type, typmod}.base(); }
  // These two need a usable one.
  pg::Encoder encoder() const { return {sampled_type(), std::nullopt, {{}, false}}; }
  KeyType key_type() const { return encoder().key_type(); }

  bool operator==(const Attribute& other) const = default;
};

String leaf_name(Oid leaf);
Oid leaf_of(Bytes name);

}  // namespace summaries::planner
