// The SQL of a summary table. parts.h describes the columns.
#pragma once

#include <string_view>

#include "tables/coverage.h"
#include "tables/definition.h"

namespace summaries::tables {

// Which rows of the source a reader needs. These numbers are in users' views.
enum class Needed : int { kStaleKeys = 1, kStaleNulls = 2, kAll = 3 };

// The user's definition with the counts that maintenance needs. Its outputs stay as they were.
Definition with_counts(Definition definition);

// Rows of the parts, for rows that `from` has gained or lost.
String added_parts(const Definition& definition, std::string_view from);
String removed_parts(const Definition& definition, std::string_view from);

// The query of the materialized view, and that of the view that users read.
String parts_query(const Definition& definition, const Coverage& coverage);
String view_query(const Definition& definition, Oid parts);

// A refresh replaces the rows of untidy groups with merged ones, and with ones from the source.
String untidy_rows(const Definition& definition, Oid parts);
String merged_parts(const Definition& definition, Oid parts);
String reread_parts(const Definition& definition, Oid parts);

}  // namespace summaries::tables
