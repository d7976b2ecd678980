// Turns canonical keys into SQL values.
#pragma once

#include <optional>

#include "core/keys/key_reader.h"
#include "pg/keys/scalar_codec.h"
#include "pg/keys/sql_type.h"
#include "pg/probes/cast.h"

namespace summaries::pg {

// Compiled once for a key type and a target, with a child for an array's elements and for each
// field of a row. It lives in the context that was current when it was made.
class Decoder {
 public:
  // The target may be of the key's own family, a type that it casts to implicitly, or a string.
  // A key that a narrower type of its family would change is an error.
  Decoder(TypeView type, SqlType target);

  Datum decode(Bytes key);

 private:
  bool compile_members(TypeView type);
  std::optional<Datum> read(KeyReader& in);
  std::optional<Datum> read_member(Marker marker, KeyReader& in);
  std::optional<Datum> read_scalar(KeyReader& in);
  Datum read_array(KeyReader& in);
  Datum read_row(KeyReader& in);

  SqlType built_;  // what is made before the cast
  Cast cast_;
  std::optional<ScalarCodec> scalar_;
  std::optional<ScalarCodec> narrowed_;  // of the target, if the cast may round
  Oid target_;
  TupleDesc row_shape_ = nullptr;
  Vector<Decoder> members_;
  Oid element_type_ = InvalidOid;
};

// Returns keys as a function's caller asked: as its type witness, or as text if it passed none.
class KeyOutput {
 public:
  // `witness` is an argument's position, which may be past the last.
  KeyOutput(FunctionCallInfo fcinfo, int witness, const KeyType& type);

  Datum datum(Bytes key);

 private:
  bool as_text_;
  SqlType target_;
  Decoder decoder_;
  FmgrInfo output_{};
};

}  // namespace summaries::pg
