#include "tables/coverage.h"

#include "core/base/error.h"
#include "core/base/hash.h"
#include "tables/session.h"
#include "tables/user_query.h"

extern "C" {
#include <access/genam.h>
#include <access/htup_details.h>
#include <access/table.h>
#include <catalog/partition.h>
#include <catalog/pg_class.h>
#include <catalog/pg_inherits.h>
#include <catalog/pg_trigger.h>
#include <commands/tablecmds.h>
#include <commands/trigger.h>
#include <miscadmin.h>
#include <storage/lmgr.h>
#include <utils/builtins.h>
#include <utils/fmgroids.h>
#include <utils/lsyscache.h>
#include <utils/rel.h>
#include <utils/rls.h>
#include <utils/snapmgr.h>
}

namespace summaries::tables {
namespace {

struct Event {
  int type;
  const char* name;
  const char* transition_tables;
};

constexpr auto kEvents = std::to_array<Event>({
    {TRIGGER_TYPE_INSERT, "insert", "REFERENCING NEW TABLE AS new_rows"},
    {TRIGGER_TYPE_UPDATE, "update", "REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows"},
    {TRIGGER_TYPE_DELETE, "delete", "REFERENCING OLD TABLE AS old_rows"},
    {TRIGGER_TYPE_TRUNCATE, "truncate", ""},
});

// Visits the rows of a catalog whose indexed first column is `oid`. A null snapshot sees the
// latest.
template <class Visit>
void scan_catalog(Oid catalog, Oid index, AttrNumber column, Oid oid, Snapshot snapshot,
                  Visit visit) {
  Relation relation = table_open(catalog, AccessShareLock);
  ScanKeyData key;
  ScanKeyInit(&key, column, BTEqualStrategyNumber, F_OIDEQ, ObjectIdGetDatum(oid));
  SysScanDesc scan = systable_beginscan(relation, index, true, snapshot, 1, &key);
  while (HeapTuple tuple = systable_getnext(scan)) visit(tuple, RelationGetDescr(relation));
  systable_endscan(scan);
  table_close(relation, AccessShareLock);
}

struct FoundTrigger {
  String name;
  int type;
  bool fires_always;
  std::uint64_t version;
};

// Any change to a catalog row gives it another xmin or, within one transaction, another place.
std::uint64_t version_of(Oid oid, HeapTuple tuple) {
  const std::uint64_t place = std::uint64_t{ItemPointerGetBlockNumber(&tuple->t_self)} << 16 |
                              ItemPointerGetOffsetNumber(&tuple->t_self);
  return scramble(scramble(std::uint64_t{oid} << 32 | HeapTupleHeaderGetRawXmin(tuple->t_data)) +
                  place);
}

Vector<FoundTrigger> triggers_on(Oid table, const String& token, Snapshot snapshot) {
  Vector<FoundTrigger> found;
  scan_catalog(
      TriggerRelationId, TriggerRelidNameIndexId, Anum_pg_trigger_tgrelid, table, snapshot,
      [&](HeapTuple tuple, TupleDesc shape) {
        const auto* trigger = reinterpret_cast<Form_pg_trigger>(GETSTRUCT(tuple));
        bool null = false;
        const Datum arguments = heap_getattr(tuple, Anum_pg_trigger_tgargs, shape, &null);
        if (trigger->tgnargs != 1 || null || token != VARDATA_ANY(DatumGetByteaPP(arguments)))
          return;
        found.push_back({NameStr(trigger->tgname), trigger->tgtype,
                         trigger->tgenabled == TRIGGER_FIRES_ALWAYS,
                         version_of(trigger->oid, tuple)});
      });
  return found;
}

Vector<Oid> tables_of(Oid source, LOCKMODE lock) {
  const List* tree = find_all_inheritors(source, lock, nullptr);
  Vector<Oid> tables(static_cast<std::size_t>(list_length(tree)));
  for (std::size_t i = 0; i < tables.size(); ++i)
    tables[i] = list_nth_oid(tree, static_cast<int>(i));
  return tables;
}

struct Obstacle {
  const char* what;
  const char* why;
};

std::optional<Obstacle> obstacle_at(Oid table, Oid source, Oid owner) {
  const char kind = get_rel_relkind(table);
  if (kind != RELKIND_RELATION && kind != RELKIND_PARTITIONED_TABLE) {
    return Obstacle{"a source or partition that is not an ordinary table",
                    "Triggers would not see its changes."};
  }
  if (get_rel_persistence(table) != RELPERSISTENCE_PERMANENT) {
    return Obstacle{"a temporary or unlogged table",
                    "Its rows can vanish without a trigger firing."};
  }
  if (table == source ? has_superclass(table) : !get_rel_relispartition(table)) {
    return Obstacle{"a partition as the source, or table inheritance",
                    "Summarise a plain table, or the root of a partitioned one."};
  }
  if (table == source && check_enable_rls(table, owner, true) == RLS_ENABLED) {
    return Obstacle{"row security that applies to its owner", "Triggers see every row."};
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::int64_t> Coverage::layout(Oid owner) const {
  Snapshot snapshot = GetActiveSnapshot();
  std::uint64_t sum = 0;
  for (Vector<Oid> pending{source}; !pending.empty();) {
    const Oid table = pending.back();
    pending.pop_back();
    const Vector<FoundTrigger> triggers = triggers_on(table, token, snapshot);
    if (triggers.size() != kEvents.size() || obstacle_at(table, source, owner)) return std::nullopt;
    for (const FoundTrigger& trigger : triggers) {
      if (!trigger.fires_always) return std::nullopt;
      sum += trigger.version;
    }
    scan_catalog(
        InheritsRelationId, InheritsParentIndexId, Anum_pg_inherits_inhparent, table, snapshot,
        [&](HeapTuple tuple, TupleDesc /*shape*/) {
          pending.push_back(reinterpret_cast<Form_pg_inherits>(GETSTRUCT(tuple))->inhrelid);
          sum += version_of(pending.back(), tuple);
        });
  }
  return static_cast<std::int64_t>(sum | 1);
}

void Coverage::check_source() const {
  for (const Oid table : tables_of(source, AccessShareLock)) {
    if (const auto obstacle = obstacle_at(table, source, GetUserId()))
      refuse(obstacle->what, obstacle->why);
  }
}

void Coverage::check_idle() const {
  for (const Oid table : tables_of(source, AccessShareLock)) {
    Relation relation = table_open(table, NoLock);
    CheckTableNotInUse(relation, "refresh a summary table of");
    table_close(relation, NoLock);
  }
}

bool Coverage::includes(Oid table, const Trigger& trigger) const {
  const auto is_named = [](const char* given, bool expected, std::string_view name) {
    return given == nullptr ? !expected : expected && given == name;
  };
  const int type = trigger.tgtype;
  const auto is_its_event = [&](const auto& other) { return other.type == type; };
  if (trigger.tgnargs != 1 || token != trigger.tgargs[0] ||
      std::none_of(kEvents.begin(), kEvents.end(), is_its_event) ||
      !is_named(trigger.tgoldtable, TRIGGER_FOR_UPDATE(type) || TRIGGER_FOR_DELETE(type),
                "old_rows") ||
      !is_named(trigger.tgnewtable, TRIGGER_FOR_UPDATE(type) || TRIGGER_FOR_INSERT(type),
                "new_rows")) {
    return false;
  }
  const Vector<FoundTrigger> present = triggers_on(table, token, nullptr);
  return std::count_if(present.begin(), present.end(), is_its_event) == 1;
}

void Coverage::complete(const String& extension_schema, Oid parts, Oid view) const {
  LockRelationOid(source, ShareRowExclusiveLock);
  check_source();
  for (const Oid table : tables_of(source, ShareRowExclusiveLock)) {
    const Vector<FoundTrigger> present = triggers_on(table, token, nullptr);
    for (const Event& event : kEvents) {
      const auto found = std::find_if(
          present.begin(), present.end(),
          [&](const FoundTrigger& trigger) { return (trigger.type & event.type) != 0; });
      const String name = quoted_name(
          (found != present.end() ? found->name : concat(token, "_", event.name)).c_str());
      // The condition is always true. It makes the trigger depend on both relations, and is how the
      // trigger finds the first of them.
      if (found == present.end()) {
        const String other =
            event.type == TRIGGER_TYPE_UPDATE
                ? concat(extension_schema, ".summary_table_watch(", relation_literal(view), ")")
                : relation_literal(view);
        run(concat("CREATE TRIGGER ", name, " AFTER ", event.name, " ON ", relation_name(table),
                   " ", event.transition_tables, " FOR EACH STATEMENT WHEN (",
                   relation_literal(parts), " <> ", other, ") EXECUTE FUNCTION ", extension_schema,
                   ".summary_table_follow(", quote_literal_cstr(token.c_str()), ")"));
      }
      if (found == present.end() || !found->fires_always) {
        run(concat("ALTER TABLE ONLY ", relation_name(table), " ENABLE ALWAYS TRIGGER ", name));
      }
    }
  }
}

bool is_within(Oid table, Oid source) {
  return table == source ||
         (get_rel_relispartition(table) && list_member_oid(get_partition_ancestors(table), source));
}

}  // namespace summaries::tables
