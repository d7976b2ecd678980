// Values of one SQL type that is no array, row or domain, to and from canonical bytes.
#pragma once

#include "core/keys/key_reader.h"
#include "core/keys/key_writer.h"
#include "pg/datum.h"
#include "pg/keys/sql_type.h"

extern "C" {
#include <sys/socket.h>

#include <utils/inet.h>
}

namespace summaries::pg {

class ScalarCodec {
 public:
  explicit ScalarCodec(Oid type);

  // 4 or 8 if a Datum is an integer of that many bytes whose key is a WordKey, and otherwise 0.
  int word_bytes() const { return word_bytes_; }

  void write(Datum value, KeyWriter& out) {
    if (is_plain_text_) return out.text(bytes_of(value));
    if (kind_ == Kind::kAddress) {
      const auto* parts = reinterpret_cast<const inet_struct*>(bytes_of(value).data());
      if (parts->family == PGSQL_AF_INET && parts->bits == 32) return out.ipv4_host(parts->ipaddr);
    }
    if (word_bytes_ == 0) return write_any(value, out);
    out.integer(word_bytes_ == 4 ? DatumGetInt32(value) : DatumGetInt64(value));
  }

  // Only for a canonical type.
  Datum read(KeyReader& in);

 private:
  void write_any(Datum value, KeyWriter& out);
  void write_opaque(Datum value, KeyWriter& out);
  Datum read_opaque(KeyReader& in);

  Oid type_;
  Kind kind_;
  int word_bytes_ = 0;
  bool is_plain_text_;  // it needs no conversion and no trimming
  // Of an opaque type.
  FmgrInfo send_{};
  FmgrInfo receive_{};
  Oid io_parameter_ = InvalidOid;
};

}  // namespace summaries::pg
