// Runs generated SQL as a summary table's owner.
#pragma once

#include "core/base/memory.h"
#include "pg/relation.h"

extern "C" {
#include <executor/spi.h>
}

namespace summaries::tables {

using pg::relation_name;
using pg::require_owner;

// Until close(), SPI is connected, the current user is `owner`, and no setting of the caller's can
// change what a name or a literal means. After an error, the abort undoes all that.
class Session {
 public:
  explicit Session(Oid owner);
  void close() const;

 private:
  Oid user_ = InvalidOid;
  int security_ = 0;
  int settings_level_ = 0;
};

void run(const String& statement);

// Calls visit(slot) for each row of a query, under the active snapshot. `visit` may not throw.
using RowVisitor = void (*)(TupleTableSlot* row, void* argument);
void for_each_row(SPIPlanPtr plan, RowVisitor visit, void* argument);

SPIPlanPtr prepare(const String& query);

String quoted_name(const char* name);

// An expression that follows the relation through a rename or a restore.
String relation_literal(Oid relation);

}  // namespace summaries::tables
