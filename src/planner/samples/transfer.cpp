// The type summary_statistics, which takes a table's samples through dump and restore.
//
// pg_dump reads an extension's table as whoever runs it, so everyone must be able to read it. Hence
// summary_tracked holds only handles. The output of a handle is the table's statistics, with as
// much as the reader may see and with words for names. A trigger stores them when they come back.
#include "core/base/error.h"
#include "core/encoding/envelope.h"
#include "pg/backend/relation.h"
#include "pg/boundary.h"
#include "pg/summary/io.h"
#include "planner/samples/freshness.h"
#include "planner/samples/names.h"
#include "planner/samples/store.h"
#include "planner/samples/tracking.h"
#include "planner/scans/rights.h"

extern "C" {
#include <access/htup_details.h>
#include <catalog/namespace.h>
#include <commands/trigger.h>
#include <replication/logicalworker.h>
#include <utils/builtins.h>
#include <utils/lsyscache.h>
#include <utils/rel.h>
#include <utils/snapmgr.h>
#include <utils/timestamp.h>
}

namespace summaries::planner {
namespace {

// The schema's name, a zero byte and the relation's name. It is empty if there is no such relation.
String words_for(Oid relation) {
  const char* name = get_rel_name(relation);
  if (name == nullptr) return {};
  return concat(pg::to_utf8(get_namespace_name(get_rel_namespace(relation))), String(1, '\0'),
                pg::to_utf8(name));
}

const char* identifier(Bytes utf8) {
  const Bytes name = pg::from_utf8(utf8);
  return name.size() < NAMEDATALEN ? pg::c_string(name) : "";
}

Oid relation_called(Bytes words) {
  const std::size_t cut = words.find('\0');
  if (cut == Bytes::npos) return InvalidOid;
  const Oid schema = get_namespace_oid(identifier(words.substr(0, cut)), true);
  return get_relname_relid(identifier(words.substr(cut + 1)), schema);
}

void forget_column(Statistics& statistics, std::uint32_t column) {
  std::erase_if(statistics.samples,
                [&](const TableSample& sample) { return sample.key_column() == column; });
  for (TableSample& sample : statistics.samples) sample.forget_column(column);
}

// Without a `table` if there is nothing to restore. Logical decoding cannot read the samples.
Statistics exported(Oid table) {
  std::optional<Statistics> found;
  if (!HistoricSnapshotActive() && get_rel_name(table) != nullptr) {
    // The rows of a FETCH are sent with no snapshot.
    found = Store::require().read_all(
        table, ActiveSnapshotSet() ? GetActiveSnapshot() : GetTransactionSnapshot());
  }
  if (!found) {
    found.emplace().size = 1;
    return std::move(*found);
  }

  Statistics& statistics = *found;
  statistics.table = words_for(table);
  for (Statistics::Leaf& leaf : statistics.leaves)
    leaf = {words_for(leaf_of(leaf.name)), leaf.rows, 0};
  bool readable = true;
  bool has_columns = false;
  for (std::uint32_t column = 0; column < statistics.columns.size(); ++column) {
    const Attribute attribute = Attribute::from_name(statistics.columns[column]);
    const bool exists = Attribute::of(table, attribute.number).has_value();
    statistics.columns[column] =
        exists ? pg::to_utf8(get_attname(table, attribute.number, false)) : "";
    if (!attribute.is_unchanged_in(table)) forget_column(statistics, column);
    readable = readable && (!exists || may_read_samples(table, attribute.number));
    has_columns |= exists;
  }
  // Which rows were drawn depends on all columns.
  if (!readable || !has_columns) {
    statistics.samples.clear();
    statistics.leaves.clear();
  }
  return std::move(statistics);
}

Statistics statistics_in(Datum value) {
  const Bytes bytes = pg::bytes_of(value);
  const std::optional<Oid> table = table_of_handle(bytes);
  return table ? exported(*table) : Statistics::load(bytes, true);
}

void restore(Statistics statistics) {
  if (statistics.table.empty()) return;
  const Oid table = relation_called(statistics.table);
  if (!OidIsValid(table)) {
    std::replace(statistics.table.begin(), statistics.table.end(), '\0', '.');
    ereport(WARNING, errcode(ERRCODE_UNDEFINED_TABLE),
            errmsg("table \"%s\" does not exist, so its summaries are skipped",
                   pg::c_string(pg::from_utf8(statistics.table))));
    return;
  }
  // A stronger lock could deadlock with the foreign keys of a parallel restore.
  lock_for_tracking(table, AccessShareLock);
  statistics.table.clear();
  statistics.stamp = pg::fresh_origin().entropy;
  for (Statistics::Leaf& leaf : statistics.leaves)
    leaf = {leaf_name(relation_called(leaf.name)), leaf.rows, 0};
  for (std::uint32_t column = 0; column < statistics.columns.size(); ++column) {
    const std::optional<Attribute> attribute =
        Attribute::of(table, get_attnum(table, identifier(statistics.columns[column])));
    statistics.columns[column] = attribute.value_or(Attribute()).name();
    const auto fits = [&](const TableSample& sample) {
      return sample.has_column(column) && sample.column(column).type == attribute->key_type();
    };
    if (!attribute || !attribute->is_usable() ||
        !std::all_of(statistics.samples.begin(), statistics.samples.end(), fits)) {
      forget_column(statistics, column);
    }
  }
  Store::require().replace(table, statistics);
}

// On both tables. Rows that logical replication brings hold another database's OIDs.
Datum restore_trigger(FunctionCallInfo fcinfo) {
  if (!CALLED_AS_TRIGGER(fcinfo))
    fail(Fault::kUnsupported, "only a trigger may call this function");
  const auto* call = reinterpret_cast<TriggerData*>(fcinfo->context);
  if (IsLogicalWorker() || !TRIGGER_FIRED_BY_INSERT(call->tg_event) ||
      !TRIGGER_FIRED_FOR_ROW(call->tg_event) ||
      RelationGetRelid(call->tg_relation) != Store::require().tracked_oid()) {
    return PointerGetDatum(nullptr);
  }
  bool null = false;
  const Datum value =
      heap_getattr(call->tg_trigtuple, 2, RelationGetDescr(call->tg_relation), &null);
  if (null) pg::fail_null("statistics");
  restore(statistics_in(value));
  return PointerGetDatum(nullptr);
}

Datum accept_statistics(Bytes stored) {
  Statistics::load(stored);
  return pg::varlena_datum(stored);
}

Datum statistics_input(FunctionCallInfo fcinfo) {
  return accept_statistics(pg::text_argument(fcinfo, Tag::kStatistics));
}
Datum statistics_receive(FunctionCallInfo fcinfo) {
  return accept_statistics(pg::binary_argument(fcinfo));
}
Datum statistics_output(FunctionCallInfo fcinfo) {
  return pg::text_form(statistics_in(PG_GETARG_DATUM(0)).store());
}
Datum statistics_send(FunctionCallInfo fcinfo) {
  return pg::varlena_datum(statistics_in(PG_GETARG_DATUM(0)).store());
}

// For a value of summary_tracked. Everyone can see as much in pg_stat_all_tables.
void describe_wear(Info& info, Oid table) {
  const std::optional<Statistics> stored = Store::require().read(table, std::nullopt);
  if (!stored) return;
  Fact age{"age", {}};
  Fact changed_rows{"changed_rows", {}};
  Fact in_use{"in_use", {}};
  if (stored->drawn != 0)
    age.value = std::max<std::int64_t>(GetCurrentTimestamp() - stored->drawn, 0) / USECS_PER_SEC;
  if (const std::optional<TableWear> wear = wear_of(table, *stored)) {
    changed_rows.value = std::round(wear->changed_rows);
    in_use.value = wear->is_in_use && !stored->samples.empty();
  }
  info.insert(info.end(), {age, changed_rows, in_use});
}

Datum statistics_info(FunctionCallInfo fcinfo) {
  const Statistics statistics = statistics_in(PG_GETARG_DATUM(0));
  if (statistics.table.empty()) PG_RETURN_NULL();
  const auto add_name = [](String& list, Bytes name) {
    if (!name.empty())
      list += concat(list.empty() ? "" : ", ", pg::to_utf8(quote_identifier(identifier(name))));
  };
  String columns;
  for (const String& name : statistics.columns) add_name(columns, name);
  Info info{{"type", concat(tag_name(Tag::kStatistics))},
            {"size", std::int64_t{statistics.size}},
            {"format_version", std::int64_t{kStatisticsFormat.version}},
            {"columns", columns}};
  if (const std::optional<Oid> table = table_of_handle(pg::bytes_of(PG_GETARG_DATUM(0))))
    describe_wear(info, *table);
  if (statistics.samples.empty()) return pg::info_datum(info);

  String keys;
  for (const TableSample& sample : statistics.samples) {
    if (sample.key_column()) add_name(keys, statistics.columns[*sample.key_column()]);
  }
  info.insert(info.end(), {{"join_columns", keys},
                           {"total", statistics.rows()},
                           {"exact", statistics.samples[0].rows() == statistics.rows()}});
  return pg::info_datum(info);
}

}  // namespace
}  // namespace summaries::planner

SUMMARIES_INPUT_FUNCTION(summary_statistics_in, summaries::planner::statistics_input)
SUMMARIES_FUNCTION(summary_statistics_recv, summaries::planner::statistics_receive)
SUMMARIES_FUNCTION(summary_statistics_out, summaries::planner::statistics_output)
SUMMARIES_FUNCTION(summary_statistics_send, summaries::planner::statistics_send)
SUMMARIES_FUNCTION(summary_statistics_info, summaries::planner::statistics_info)
SUMMARIES_FUNCTION(summary_statistics_restore, summaries::planner::restore_trigger)
