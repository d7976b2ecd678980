// What the questions about a sample's order share.
#pragma once

#include <cstdint>
#include <string_view>

#include "core/sampling/sample.h"
#include "pg/keys/sql_type.h"

namespace summaries::pg {

// Refuses row keys.
void check_one_dimension(const Sample& sample, std::string_view function);

// The entries in SQL's order, or nothing if they are in it already. `witness` may be invalid.
Vector<std::uint32_t> sql_ranking(const Sample& sample, Oid collation, SqlType witness);

}  // namespace summaries::pg
