// The triggers on a source and its partitions, and whether they can have missed a change.
#pragma once

#include <cstdint>
#include <optional>

#include "core/base/memory.h"
#include "pg/server.h"

extern "C" {
#include <utils/reltrigger.h>
}

namespace summaries::tables {

// A summary table's triggers are known by the token that is their argument.
struct Coverage {
  Oid source;
  String token;

  // A fingerprint of the partitions and their triggers, or nothing if some write could go unseen.
  // It changes when a partition is attached, detached or dropped, or a trigger is disabled, even if
  // that is undone again. It is taken under the active snapshot, so all parts of a query agree on
  // it.
  std::optional<std::int64_t> layout(Oid owner) const;

  // Refuses a source that triggers cannot follow.
  void check_source() const;

  // Refuses to go on in the middle of a write, when the source has rows that the parts yet lack.
  void check_idle() const;

  // Whether a trigger is as complete() makes them, and the only such one for its event.
  bool includes(Oid table, const Trigger& trigger) const;

  // Keeps writers out until the transaction ends, and adds the triggers that are missing. It needs
  // a Session.
  void complete(const String& extension_schema, Oid parts, Oid view) const;
};

// Whether a table is the source or, at any depth, one of its partitions.
bool is_within(Oid table, Oid source);

}  // namespace summaries::tables
