// The SQL type summary_constraint, which summary_prefix() and summary_all() return.
#pragma once

#include "pg/server.h"

namespace summaries::pg {

bool is_prefix_type(Oid type);

}  // namespace summaries::pg
