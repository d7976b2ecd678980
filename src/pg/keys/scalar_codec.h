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

// The kinds of value whose keys can mostly be written with no call and no allocation.
enum class Shortcut : std::uint8_t { kNone, kInt4, kInt8, kFloat8, kText, kAddress };

// Returns the end of what it wrote, or null if this value, or this much room, will not do.
[[gnu::always_inline]] inline char* put_value(Shortcut shortcut, Datum value, char* out,
                                              std::size_t room) {
  if (shortcut == Shortcut::kNone || room < sizeof(WordKey)) return nullptr;
  if (shortcut == Shortcut::kInt8) return put_integer(out, DatumGetInt64(value));
  if (shortcut == Shortcut::kInt4) return put_integer(out, DatumGetInt32(value));
  if (shortcut == Shortcut::kFloat8) return put_floating(out, DatumGetFloat8(value));
  const char* stored = DatumGetPointer(value);
  if (VARATT_IS_COMPRESSED(stored) || VARATT_IS_EXTERNAL(stored)) return nullptr;
  const Bytes bytes(VARDATA_ANY(stored), VARSIZE_ANY_EXHDR(stored));
  if (shortcut == Shortcut::kText) return bytes.size() < room ? put_text(out, bytes) : nullptr;
  const auto* address = reinterpret_cast<const inet_struct*>(bytes.data());
  if (address->family != PGSQL_AF_INET || address->bits != 32) return nullptr;
  return put_ipv4_host(out, reinterpret_cast<const char*>(address->ipaddr));
}

class ScalarCodec {
 public:
  explicit ScalarCodec(Oid type);

  Shortcut shortcut() const { return shortcut_; }

  [[gnu::always_inline]] void write(Datum value, KeyWriter& out) {
    const auto put = [&](char* place, std::size_t room) {
      return put_value(shortcut_, value, place, room);
    };
    if (!out.try_put(put)) write_any(value, out);
  }

  // Only for a canonical type.
  Datum read(KeyReader& in);

 private:
  void write_any(Datum value, KeyWriter& out);
  void write_opaque(Datum value, KeyWriter& out);
  Datum read_opaque(KeyReader& in);

  Oid type_;
  Kind kind_;
  Shortcut shortcut_;
  // Of an opaque type.
  FmgrInfo send_{};
  FmgrInfo receive_{};
  Oid io_parameter_ = InvalidOid;
};

}  // namespace summaries::pg
