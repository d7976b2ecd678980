// Remembers the summary that a call site last opened, since queries often repeat it on every row.
#pragma once

#include <utility>

#include "core/summary.h"
#include "pg/context.h"
#include "pg/datum.h"

namespace summaries::pg {

// The bytes that identify a varlena as it is passed: itself, or its pointer into a TOAST table.
// Empty for a pointer into memory, whose target may change.
inline Bytes identity_of(Datum datum) {
  const auto* value = reinterpret_cast<const varlena*>(DatumGetPointer(datum));
  if (VARATT_IS_EXTERNAL(value) && !VARATT_IS_EXTERNAL_ONDISK(value)) return {};
  return {reinterpret_cast<const char*>(value), VARSIZE_ANY(value)};
}

// `Opened` is made from an S::Value.
template <Summary S, class Opened = typename S::Value>
class StoredArgument {
 public:
  const Opened& open(Datum datum) {
    const Bytes identity = identity_of(datum);
    const Held* held = held_.get();
    if (held == nullptr || identity.empty() || held->identity != identity) {
      held = &held_.replace(identity, bytes_of(datum));
    }
    return held->opened;
  }

 private:
  struct Held {
    Held(Bytes passed, Bytes stored) : identity(passed), opened(load<S>(stored)) {}
    String identity;
    Opened opened;
  };
  Cached<Held> held_;
};

}  // namespace summaries::pg
