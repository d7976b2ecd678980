// summary_items(s [, witness])
#include "core/sampling/range_sample.h"
#include "core/sampling/varopt_sample.h"
#include "pg/boundary.h"
#include "pg/functions.h"
#include "pg/keys/decoder.h"
#include "pg/rows_result.h"

namespace summaries::pg {
namespace {

template <Summary S>
Datum items(FunctionCallInfo fcinfo) {
  RowsResult rows(fcinfo);
  if (PG_ARGISNULL(0)) return 0;
  const Sample sample = summary_argument<S>(fcinfo, 0);
  if (!sample.header.key_type.is_set()) return 0;
  KeyOutput output(fcinfo, 1, sample.header.key_type);
  for (const Entry& entry : sample.entries) {
    rows.add([&] {
      return std::array<std::optional<Datum>, 3>{
          output.datum(sample.entries.key(entry)),
          sample.true_weights ? std::optional(Float8GetDatum(entry.known)) : std::nullopt,
          Float8GetDatum(entry.weight)};
    });
  }
  return 0;
}

}  // namespace
}  // namespace summaries::pg

SUMMARIES_FUNCTION(varopt_sample_items, summaries::pg::items<summaries::VarOptSample>)
SUMMARIES_FUNCTION(range_sample_items, summaries::pg::items<summaries::RangeSample>)
