// Works as a summary table's owner.
#pragma once

#include "tables/summary_table.h"

namespace summaries::tables {

// Until close(), the current user is the owner, who can leave nothing behind in the session, and no
// setting of the caller's changes what a name or a value means. After an error, the abort undoes
// that.
class AsOwner {
 public:
  // Settings would be a large part of the cost of a small write. Work that runs no code but the
  // definition's and the parts' own can mostly do without them.
  enum class Settings : std::uint8_t { kFixed, kIfNeeded };

  explicit AsOwner(const SummaryTable& table, Settings settings = Settings::kFixed);
  explicit AsOwner(Oid owner);
  void close() const;

 private:
  void become(Oid owner);

  Oid user_ = InvalidOid;
  int security_ = 0;
  int settings_level_ = 0;
};

}  // namespace summaries::tables
