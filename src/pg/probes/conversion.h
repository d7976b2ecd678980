// Converts a probe to a summary's key type, so that it matches the keys that SQL would match.
#pragma once

#include <cstdint>
#include <optional>

#include "pg/keys/sql_type.h"
#include "pg/probes/cast.h"

namespace summaries::pg {

// Where a probe lies relative to the key that it became. 1.5 becomes the integer 1, and is just
// above it: no key is equal to it, and none lies between them.
enum class Fit : std::uint8_t { kExact, kJustAbove, kJustBelow, kNowhere };

class Conversion {
 public:
  // Returns nothing if values of `from`, which is no domain, need no conversion of their own.
  // Fails if they cannot be compared with such keys.
  static std::optional<Conversion> find(SqlType from, TypeView to);

  SqlType result_type() const { return to_; }
  Fit apply(Datum& value) const;

 private:
  using Function = Fit (*)(Datum& value, Oid from);

  Conversion(SqlType from, SqlType to) : from_(from.oid), to_(to) {}

  Oid from_;
  SqlType to_;
  // The first of these that is set does the work.
  bool parses_ = false;
  Function function_ = nullptr;
  Cast cast_;
};

[[noreturn]] void fail_conversion(SqlType from, TypeView to);

}  // namespace summaries::pg
