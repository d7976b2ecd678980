// Parses the query of a new summary table, and refuses what cannot be maintained.
#pragma once

#include <string_view>

#include "pg/server.h"

extern "C" {
#include <nodes/parsenodes.h>
}

namespace summaries::tables {

// Functions that depend on the time zone are tied to the session's present one.
Query* parse_user_query(const char* source);

[[noreturn]] void refuse(std::string_view what, std::string_view why);

}  // namespace summaries::tables
