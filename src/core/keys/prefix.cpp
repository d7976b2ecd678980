#include "core/keys/prefix.h"

#include "core/encoding/envelope.h"
#include "core/keys/key_reader.h"

namespace summaries {

String Prefix::store() const {
  Writer out = open_envelope(kConstraintFormat);
  out.blob(type.description());
  out.raw(key);
  return seal_envelope(std::move(out));
}

Prefix Prefix::load(Bytes stored) {
  Reader in = unwrap_envelope(stored, kConstraintFormat);
  Prefix prefix{KeyType::parse(in.blob()), {}};
  prefix.key = in.rest();
  if (!prefix.type.is_set()) {
    require_stored(in.done(), "it has bytes left over");
    return prefix;
  }
  const Kind kind = prefix.type.view().kind();
  require_stored(kind == Kind::kText || kind == Kind::kArray, "its prefix is not text or an array");
  check_key(prefix.type.view(), prefix.key);
  return prefix;
}

Bytes shared_start(TypeView type, Bytes key) {
  return type.kind() == Kind::kArray ? array_elements(type, key) : key.substr(0, key.size() - 1);
}

}  // namespace summaries
