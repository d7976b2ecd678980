#include "scan/group_count.h"

#include "scan/input/time_bucket.h"

extern "C" {
#include <catalog/pg_statistic.h>
#include <optimizer/optimizer.h>
#include <utils/lsyscache.h>
#include <utils/selfuncs.h>
#include <utils/timestamp.h>
}

namespace summaries::scan {
namespace {

std::optional<double> spanned_buckets(PlannerInfo* root, const TimeBucket& bucket) {
  VariableStatData column;
  examine_variable(root, pg::as_node(const_cast<Var*>(bucket.time)), 0, &column);
  double first = HUGE_VAL;
  double last = -HUGE_VAL;
  for (const int kind : {STATISTIC_KIND_HISTOGRAM, STATISTIC_KIND_MCV}) {
    AttStatsSlot slot;
    if (!HeapTupleIsValid(column.statsTuple) || !column.acl_ok ||
        !get_attstatsslot(&slot, column.statsTuple, kind, InvalidOid, ATTSTATSSLOT_VALUES)) {
      continue;
    }
    for (const Datum value : std::span(slot.values, slot.nvalues)) {
      const Timestamp time = DatumGetTimestamp(value);
      if (TIMESTAMP_NOT_FINITE(time)) continue;
      first = std::min(first, static_cast<double>(time));
      last = std::max(last, static_cast<double>(time));
    }
    free_attstatsslot(&slot);
  }
  ReleaseVariableStats(column);
  if (first > last) return std::nullopt;
  return (last - first) / bucket.length + 1;
}

}  // namespace

double expected_groups(PlannerInfo* root, List* keys, double rows) {
  double buckets = 1;
  List* others = NIL;
  for (auto* key : pg::Each<Node>(keys)) {
    const std::optional<TimeBucket> bucket = TimeBucket::of(key);
    if (const std::optional<double> count =
            bucket ? spanned_buckets(root, *bucket) : std::nullopt) {
      buckets *= *count;
    } else {
      others = lappend(others, key);
    }
  }
  const auto native = [&](List* some) {
    return estimate_num_groups(root, some, rows, nullptr, nullptr);
  };
  return clamp_row_est(std::min(native(keys), buckets * native(others)));
}

}  // namespace summaries::scan
