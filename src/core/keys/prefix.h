// The value of summary_prefix() and summary_all().
#pragma once

#include "core/encoding/bytes.h"
#include "core/keys/key_type.h"

namespace summaries {

struct Prefix {
  KeyType type;  // text or an array; unset for summary_all()
  String key;

  String store() const;
  static Prefix load(Bytes stored);
};

// What the keys that start with a text or array key all start with.
Bytes shared_start(TypeView type, Bytes key);

}  // namespace summaries
