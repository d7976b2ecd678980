// summary_table_create, summary_table_refresh and summary_table_drop.
#include <climits>

#include "core/base/error.h"
#include "pg/boundary.h"
#include "pg/datum.h"
#include "tables/parts.h"
#include "tables/queries.h"
#include "tables/user_query.h"

extern "C" {
#include <access/xact.h>
#include <catalog/dependency.h>
#include <catalog/namespace.h>
#include <catalog/pg_trigger.h>
#include <commands/defrem.h>
#include <miscadmin.h>
#include <nodes/makefuncs.h>
#include <storage/lmgr.h>
#include <tcop/utility.h>
#include <utils/builtins.h>
#include <utils/lsyscache.h>
#include <utils/snapmgr.h>
#include <utils/varlena.h>
}

namespace summaries::tables {
namespace {

// As SQL writes a name. Text that is no such name, such as 'Daily totals', is the name itself.
RangeVar* parse_name(Datum name) {
  const Bytes given = pg::bytes_of(name);
  if (given.empty())
    fail(Fault::kInvalidParameter, "the name of a summary table must not be empty");
  List* words = NIL;
  const bool parses = SplitIdentifierString(pg::c_string(given), '.', &words) && words != NIL &&
                      list_length(words) <= 2;
  RangeVar* relation =
      parses ? makeRangeVar(list_length(words) == 2 ? static_cast<char*>(linitial(words)) : nullptr,
                            static_cast<char*>(llast(words)), -1)
             : makeRangeVar(nullptr, pg::c_string(given), -1);
  if (strlen(relation->relname) >= NAMEDATALEN) {
    fail(Fault::kInvalidParameter,
         concat("name ", quoted(given), " is longer than ", NAMEDATALEN - 1, " bytes"));
  }
  return relation;
}

// Writers must be locked out, and the active snapshot must see all that they committed.
void fill(const Parts& parts, const Definition& definition) {
  parts.insert(prepare(added_parts(definition, relation_name(definition.source))));
  parts.insert_marker(parts.coverage().layout(parts.owner()).value_or(kNoLayout));
}

// A hash of which row versions the active snapshot sees.
std::int64_t visible_rows(Oid source) {
  std::int64_t hash = 0;
  for_each_row(
      prepare(concat("SELECT coalesce(bit_xor(hashtidextended(ctid, tableoid::bigint)), 0) FROM ",
                     relation_name(source))),
      [](TupleTableSlot* row, void* out) {
        bool null = false;
        *static_cast<std::int64_t*>(out) = DatumGetInt64(slot_getattr(row, 1, &null));
      },
      &hash);
  return hash;
}

Datum create(FunctionCallInfo fcinfo) {
  if (PG_ARGISNULL(0)) pg::fail_null("name");
  if (PG_ARGISNULL(1)) pg::fail_null("query");
  const RangeVar* name = parse_name(PG_GETARG_DATUM(0));
  const Oid schema = RangeVarGetCreationNamespace(name);
  if (isAnyTempNamespace(schema))
    refuse("a temporary name", "Every session's writes must reach it.");
  const Query* query = parse_user_query(pg::c_string(pg::bytes_of(PG_GETARG_DATUM(1))));

  const Session session(GetUserId());
  {
    const Definition definition = with_counts(Definition(query, fcinfo->flinfo->fn_oid, INT_MAX));
    const Coverage coverage{definition.source,
                            concat("summaries_", pg::fresh_origin().entropy >> 1)};
    require_owner(definition.source);
    coverage.check_source();
    LockRelationOid(definition.source, ShareRowExclusiveLock);

    const auto create_relation = [&](std::string_view kind, const char* own_name,
                                     const String& body) {
      run(concat("CREATE ", kind, " ",
                 quote_qualified_identifier(get_namespace_name(schema), own_name), " AS ", body));
      return get_relname_relid(own_name, schema);
    };
    const Oid parts_oid = create_relation(
        "MATERIALIZED VIEW", ChooseRelationName(name->relname, nullptr, "parts", schema, false),
        parts_query(definition, coverage) + " WITH NO DATA");
    const Oid view = create_relation("VIEW", name->relname, view_query(definition, parts_oid));
    coverage.complete(definition.extension_schema, parts_oid, view);

    const Parts parts(parts_oid, AccessExclusiveLock);
    parts.set_populated();
    PushCopiedSnapshot(GetLatestSnapshot());
    fill(parts, parts.definition(fcinfo->flinfo->fn_oid));
    const std::int64_t filled = IsolationUsesXactSnapshot() ? visible_rows(definition.source) : 0;
    PopActiveSnapshot();
    // This transaction will see the parts that it wrote. They are no good to it if they hold
    // changes that its own snapshot cannot see.
    if (IsolationUsesXactSnapshot()) {
      PushCopiedSnapshot(GetTransactionSnapshot());
      UpdateActiveSnapshotCommandId();
      if (visible_rows(definition.source) != filled) parts.insert_marker(kNoLayout);
      PopActiveSnapshot();
    }
    parts.close();
  }
  session.close();
  CommandCounterIncrement();
  PG_RETURN_VOID();
}

// The materialized view that a summary table's view reads. Only the owner gets this far.
Oid parts_of_view(Oid view) {
  const String name = relation_name(view);
  require_owner(view);
  const Session session(GetUserId());
  run(concat(
      "SELECT DISTINCT d.refobjid FROM pg_rewrite r JOIN pg_depend d ON d.objid = r.oid AND "
      "d.classid = r.tableoid"
      " JOIN pg_class c ON c.oid = d.refobjid AND c.tableoid = d.refclassid WHERE c.relkind = 'm' "
      "AND c.oid <> r.ev_class"
      " AND r.ev_class = ",
      view,
      " AND EXISTS (SELECT FROM pg_depend f JOIN pg_proc p ON p.oid = f.refobjid"
      " WHERE f.objid = r.oid AND f.classid = r.tableoid AND p.proname = 'summary_table_limit')"));
  bool null = false;
  const Oid parts =
      SPI_processed == 1
          ? DatumGetObjectId(SPI_getbinval(SPI_tuptable->vals[0], SPI_tuptable->tupdesc, 1, &null))
          : InvalidOid;
  session.close();
  if (!OidIsValid(parts)) fail(Fault::kInvalidParameter, concat(name, " is not a summary table"));
  require_owner(parts);
  return parts;
}

// Every query here sees the same rows, and none that this refresh writes. Changes that the snapshot
// cannot see stay in the parts, just as they stay out of what is read from the source.
void compact(const Parts& parts, const Definition& definition, std::int64_t layout) {
  if (!parts.remove_markers()) return;
  parts.insert(prepare(merged_parts(definition, parts.oid())));
  parts.insert(prepare(reread_parts(definition, parts.oid())));
  parts.remove(untidy_rows(definition, parts.oid()));
  parts.insert_marker(layout);
}

void rebuild(const Parts& parts, const Definition& definition, Oid view) {
  if (IsolationUsesXactSnapshot()) {
    fail(Fault::kUnsupported,
         concat("summary table ", relation_name(view),
                " must be rebuilt, which needs READ COMMITTED"),
         "Its triggers could not follow a change, such as one of partitions. Until then it reads "
         "from its source.");
  }
  parts.coverage().complete(definition.extension_schema, parts.oid(), view);
  if (!parts.is_populated()) parts.set_populated();
  CommandCounterIncrement();
  PushCopiedSnapshot(GetTransactionSnapshot());
  parts.remove(concat("SELECT ctid FROM ", relation_name(parts.oid())));
  fill(parts, definition);
  PopActiveSnapshot();
}

Datum refresh(FunctionCallInfo fcinfo) {
  PreventCommandIfReadOnly("summary_table_refresh()");
  const Oid view = PG_GETARG_OID(0);
  // This lock admits readers and writers, but not a second refresh.
  const Parts parts(parts_of_view(view), ShareUpdateExclusiveLock);
  LockRelationOid(parts.coverage().source, AccessShareLock);
  parts.coverage().check_idle();
  const Session session(parts.owner());
  {
    const Definition definition = parts.definition(fcinfo->flinfo->fn_oid);
    CommandCounterIncrement();
    PushCopiedSnapshot(GetTransactionSnapshot());
    const std::optional<std::int64_t> layout = parts.coverage().layout(parts.owner());
    if (layout && parts.health().is_good) {
      compact(parts, definition, *layout);
    } else {
      rebuild(parts, definition, view);
    }
    PopActiveSnapshot();
  }
  session.close();
  parts.close();
  CommandCounterIncrement();
  PG_RETURN_VOID();
}

Datum drop(FunctionCallInfo fcinfo) {
  PreventCommandIfReadOnly("summary_table_drop()");
  const Oid view = PG_GETARG_OID(0);
  const Oid parts = parts_of_view(view);
  const Session session(GetUserId());
  // A detached partition may have another owner by now, so DROP TRIGGER would not do.
  run(
      concat("SELECT DISTINCT t.oid FROM pg_trigger t JOIN pg_proc p ON p.oid = t.tgfoid"
             " JOIN pg_depend d ON d.objid = t.oid AND d.classid = t.tableoid"
             " WHERE p.proname = 'summary_table_follow' AND d.refclassid = 'pg_class'::regclass"
             " AND d.refobjid = ",
             parts, " ORDER BY 1"));
  ObjectAddresses* triggers = new_object_addresses();
  for (uint64 row = 0; row < SPI_processed; ++row) {
    bool null = false;
    const Datum oid = SPI_getbinval(SPI_tuptable->vals[row], SPI_tuptable->tupdesc, 1, &null);
    const ObjectAddress trigger{TriggerRelationId, DatumGetObjectId(oid), 0};
    add_exact_object_address(&trigger, triggers);
  }
  performMultipleDeletions(triggers, DROP_RESTRICT, 0);
  run(concat("DROP VIEW ", relation_name(view), "; DROP MATERIALIZED VIEW ", relation_name(parts)));
  session.close();
  PG_RETURN_VOID();
}

}  // namespace
}  // namespace summaries::tables

SUMMARIES_FUNCTION(summary_table_create, summaries::tables::create)
SUMMARIES_FUNCTION(summary_table_refresh, summaries::tables::refresh)
SUMMARIES_FUNCTION(summary_table_drop, summaries::tables::drop)
