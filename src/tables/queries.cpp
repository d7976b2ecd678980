#include "tables/queries.h"

#include "core/base/error.h"
#include "tables/session.h"

extern "C" {
#include <utils/builtins.h>
#include <utils/lsyscache.h>
}

namespace summaries::tables {
namespace {

using Kind = Aggregate::Kind;

// Each item followed by a comma.
template <class Item>
String each(std::size_t count, Item item) {
  String out;
  for (std::size_t i = 0; i < count; ++i) out += concat(item(i), ", ");
  return out;
}

template <class Item>
String listed(std::size_t count, Item item) {
  const String out = each(count, item);
  return out.substr(0, out.size() - std::min<std::size_t>(out.size(), 2));
}

String group_column(std::size_t index) { return concat("g", index + 1); }
String aggregate_column(std::size_t index) { return concat("a", index + 1); }
String rows_column(const Definition& d) { return aggregate_column(d.aggregates.size() - 1); }

String group_by(const Definition& d) {
  return d.groups.empty() ? "" : concat(" GROUP BY ", listed(d.groups.size(), [](std::size_t i) {
                                          return concat(i + 1);
                                        }));
}

String group_list(const Definition& d) {
  return each(d.groups.size(),
              [&](std::size_t i) { return concat(d.groups[i], " AS ", group_column(i)); });
}

String aggregate_list(const Definition& d) {
  return each(d.aggregates.size(), [&](std::size_t i) {
    return concat(d.aggregates[i].call, " AS ", aggregate_column(i));
  });
}

constexpr std::string_view kPlainFlags = "false AS stale, NULL::bigint AS layout";

String merged_column(const Definition& d, std::size_t index) {
  const Aggregate& aggregate = d.aggregates[index];
  const String column = aggregate_column(index);
  if (aggregate.kind == Kind::kLinear || aggregate.kind == Kind::kSummary) {
    return concat(d.extension_schema, ".summary_union_agg(", column, ") AS ", column);
  }
  const String sum = concat("sum(", column, ")::", format_type_be(aggregate.type));
  return concat(aggregate.kind == Kind::kCount ? concat("coalesce(", sum, ", 0)") : sum, " AS ",
                column);
}

String merged_groups(const Definition& d, Oid parts, std::string_view having) {
  return concat("SELECT ", each(d.groups.size(), group_column),
                each(d.aggregates.size(), [&](std::size_t i) { return merged_column(d, i); }),
                kPlainFlags, " FROM ", relation_name(parts), " p WHERE layout IS NULL", group_by(d),
                " HAVING bool_or(stale) IS NOT TRUE AND ", having);
}

// LIMIT 0 while such rows are not needed. Unlike a condition, it also tells the planner that the
// scan is free, which keeps it from compiling the query or starting workers.
String limit_of(const Definition& d, Oid parts, Needed needed) {
  return concat(d.extension_schema, ".summary_table_limit(", relation_literal(parts), ", ",
                static_cast<int>(needed), ")");
}

// Equality can use an index, but misses NULLs. Arrays compare NULLs as equal.
String stale_match(const Definition& d, Oid parts, Needed needed) {
  if (needed == Needed::kAll || d.groups.empty()) return "true";
  String match = concat("EXISTS (SELECT FROM ", relation_name(parts), " p WHERE p.stale");
  for (std::size_t i = 0; i < d.groups.size(); ++i) {
    const String& ours = d.groups[i];
    const String stored = concat("p.", group_column(i));
    match += needed == Needed::kStaleKeys
                 ? concat(" AND ", ours, " ", d.equalities[i], " ", stored)
                 : concat(" AND ARRAY[", ours, "] = ARRAY[", stored, "] AND num_nulls(", ours,
                          ") = num_nulls(", stored, ")");
  }
  match += ")";
  if (needed == Needed::kStaleKeys) return match;
  return concat("num_nulls(", listed(d.groups.size(), [&](std::size_t i) { return d.groups[i]; }),
                ") > 0 AND ", match);
}

String has_rows(const Definition& d) {
  return d.groups.empty() ? "true" : concat("sum(", rows_column(d), ") > 0");
}

}  // namespace

Definition with_counts(Definition definition) {
  for (std::size_t i = 0, own = definition.aggregates.size(); i < own && definition.subtracts();
       ++i) {
    const String count = definition.aggregates[i].count_call;
    if (!count.empty()) definition.aggregates.push_back({Kind::kCount, INT8OID, count, {}});
  }
  definition.aggregates.push_back({Kind::kCount, INT8OID, "count(*)", {}});
  return definition;
}

String added_parts(const Definition& d, std::string_view from) {
  return concat("SELECT ", group_list(d), aggregate_list(d), kPlainFlags, " FROM ", from,
                " t WHERE ", d.condition, group_by(d), " HAVING count(*) > 0");
}

String removed_parts(const Definition& d, std::string_view from) {
  const bool subtracts = d.subtracts();
  String stale = subtracts ? "false" : "true";
  const String negated = each(d.aggregates.size(), [&](std::size_t i) {
    const Aggregate& aggregate = d.aggregates[i];
    if (!subtracts) return concat("NULL::", format_type_be(aggregate.type));
    if (aggregate.kind == Kind::kLinear)
      return concat(aggregate.call, " OPERATOR(", d.extension_schema, ".*) (-1)::bigint");
    // NaN and infinity cannot be taken out again.
    if (aggregate.type == NUMERICOID)
      stale += concat(" OR (abs(", aggregate.call, ") >= 'Infinity') IS TRUE");
    return concat("-", aggregate.call);
  });
  return concat("SELECT ", group_list(d), negated, stale, ", NULL::bigint FROM ", from, " t WHERE ",
                d.condition, group_by(d), " HAVING count(*) > 0");
}

String parts_query(const Definition& d, const Coverage& coverage) {
  return concat(
      added_parts(d, relation_name(d.source)), " UNION ALL SELECT ",
      each(d.groups.size() + d.aggregates.size() + 1, [](std::size_t /*i*/) { return "NULL"; }),
      d.extension_schema, ".summary_table_layout(", relation_literal(coverage.source), ", ",
      quote_literal_cstr(coverage.token.c_str()), ")");
}

String view_query(const Definition& d, Oid parts) {
  const String outputs = listed(d.outputs.size(), [&](std::size_t i) {
    const Output& output = d.outputs[i];
    String value = output.is_group ? group_column(output.index) : aggregate_column(output.index);
    if (!output.is_group && d.subtracts() && !d.aggregates[output.index].count_call.empty()) {
      const auto count =
          std::find_if(d.aggregates.begin(), d.aggregates.end(), [&](const Aggregate& other) {
            return other.call == d.aggregates[output.index].count_call;
          });
      value = concat("CASE WHEN ",
                     aggregate_column(static_cast<std::size_t>(count - d.aggregates.begin())),
                     " > 0 THEN ", value, " END");
    }
    return concat(value, " AS ", output.name);
  });
  const String good =
      concat(has_rows(d), " AND (SELECT ", limit_of(d, parts, Needed::kAll), " IS NOT NULL)");
  return concat("SELECT ", outputs, " FROM (", merged_groups(d, parts, good), " UNION ALL ",
                reread_parts(d, parts), ") g");
}

String untidy_rows(const Definition& d, Oid parts) {
  const String window = concat("OVER (", d.groups.empty() ? "" : "PARTITION BY ",
                               listed(d.groups.size(), group_column), ")");
  return concat("SELECT place FROM (SELECT ctid AS place, stale OR count(*) ", window,
                " > 1 AS untidy FROM ", relation_name(parts),
                " WHERE layout IS NULL) p WHERE untidy");
}

String merged_parts(const Definition& d, Oid parts) {
  return merged_groups(d, parts, concat("count(*) > 1 AND sum(", rows_column(d), ") > 0"));
}

String reread_parts(const Definition& d, Oid parts) {
  const String columns = listed(d.used_columns.size(), [&](std::size_t i) {
    return concat("t.", quoted_name(get_attname(d.source, d.used_columns[i], false)));
  });
  String rows;
  for (const Needed needed : {Needed::kStaleKeys, Needed::kStaleNulls, Needed::kAll}) {
    if (needed == Needed::kStaleNulls && d.groups.empty()) continue;
    rows += concat(rows.empty() ? "" : " UNION ALL ", "(SELECT ", columns, " FROM ",
                   relation_name(d.source), " t WHERE ", d.condition, " AND ",
                   stale_match(d, parts, needed), " LIMIT ", limit_of(d, parts, needed), ")");
  }
  // Without GROUP BY there is a row even when nothing is read.
  const String having = d.groups.empty()
                            ? concat(" HAVING ", limit_of(d, parts, Needed::kStaleKeys),
                                     " IS NULL OR ", limit_of(d, parts, Needed::kAll), " IS NULL")
                            : "";
  return concat("SELECT ", group_list(d), aggregate_list(d), kPlainFlags, " FROM (", rows, ") t",
                group_by(d), having);
}

}  // namespace summaries::tables
