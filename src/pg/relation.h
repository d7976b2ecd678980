// Names and owners of relations.
#pragma once

#include "core/base/memory.h"
#include "pg/server.h"

namespace summaries::pg {

// Quoted, and with its schema.
String relation_name(Oid relation);

// In just that mode.
bool holds_lock(Oid relation, int mode);

bool owns_relation(Oid relation);
void require_owner(Oid relation);

}  // namespace summaries::pg
