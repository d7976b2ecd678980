// Values of one SQL type that is no array, row or domain, to and from canonical bytes.
#pragma once

#include "core/keys/key_reader.h"
#include "core/keys/key_writer.h"
#include "pg/keys/sql_type.h"

namespace summaries::pg {

class ScalarCodec {
 public:
  explicit ScalarCodec(Oid type);

  void write(Datum value, KeyWriter& out) {
    switch (type_) {
      case INT4OID:
        return out.integer(DatumGetInt32(value));
      case INT8OID:
      case TIMESTAMPOID:
      case TIMESTAMPTZOID:
        return out.integer(DatumGetInt64(value));
      default:
        return write_any(value, out);
    }
  }

  // Only for a canonical type.
  Datum read(KeyReader& in);

 private:
  void write_any(Datum value, KeyWriter& out);
  void write_opaque(Datum value, KeyWriter& out);
  Datum read_opaque(KeyReader& in);

  Oid type_;
  Kind kind_;
  // Of an opaque type.
  FmgrInfo send_{};
  FmgrInfo receive_{};
  Oid io_parameter_ = InvalidOid;
};

}  // namespace summaries::pg
