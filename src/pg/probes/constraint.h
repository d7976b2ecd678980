// One argument of range_sum: what it admits on one dimension.
#pragma once

#include <cstdint>
#include <optional>

#include "core/keys/key_set.h"
#include "pg/context.h"
#include "pg/keys/decoder.h"
#include "pg/keys/encoder.h"
#include "pg/probes/lookalikes.h"

struct TypeCacheEntry;

namespace summaries::pg {

// The cut at one end of an interval that ends at a probe.
Cut cut_at(Bytes key, Fit fit, bool after_equal_key);

// Compiled once for an argument type and a dimension. It lives in the context that was current
// when it was made.
class Constraint {
 public:
  Constraint(SqlType source, TypeView dimension);

  // If not, ask admits() about each key instead of calling key_set().
  bool has_key_set() const { return !decoder_; }

  // Returns nothing for summary_all(). The lookalikes of its values are added to the list.
  std::optional<KeySet> key_set(Datum constraint, Vector<Lookalikes>& lookalikes);

  // `constraint` must be detoasted.
  bool admits(Datum constraint, Bytes value);

 private:
  enum class Form : std::uint8_t { kValue, kValues, kRange, kMultirange, kPrefix };

  void compile_range(Oid range_type);
  void add_value(Datum value, KeySet& set, Vector<Lookalikes>& lookalikes);
  void add_range(Datum range, KeySet& set);
  bool add_prefix(Datum prefix, KeySet& set) const;

  Form form_ = Form::kValue;
  KeyType dimension_;
  Oid value_type_ = InvalidOid;
  TypeCacheEntry* range_type_ = nullptr;
  std::optional<Encoder> encoder_;
  std::optional<Decoder> decoder_;
};

// The constraint arguments of a call. A member of a call site.
class Constraints {
 public:
  struct Bound {
    Constraint* constraint;
    Datum value;
  };

  // Matches the arguments from position `first` on with the dimensions of a key type. Returns
  // nothing if one of them is NULL.
  std::optional<Vector<Bound>> bind(FunctionCallInfo fcinfo, int first, const KeyType& key_type);

 private:
  struct Compiled {
    Compiled(const KeyType& key, const Vector<SqlType>& sources);
    KeyType key_type;
    Vector<Constraint> constraints;
  };
  Cached<Compiled> compiled_;
};

}  // namespace summaries::pg
