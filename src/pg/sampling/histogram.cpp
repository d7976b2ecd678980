// summary_histogram of a sample.
#include "pg/questions/histogram.h"

#include "pg/keys/sql_order.h"
#include "pg/probes/key_argument.h"
#include "pg/sampling/ranked.h"
#include "pg/sampling/sample_argument.h"

namespace summaries::pg {
namespace {

template <Summary S>
Datum histogram(FunctionCallInfo fcinfo) {
  constexpr int kWitness = HistogramRequest::kWitness;
  RowsResult rows(fcinfo);
  const std::optional<HistogramRequest> request = HistogramRequest::of(fcinfo);
  if (!request) return 0;
  const Sample sample = reload<S>(bytes_of(PG_GETARG_DATUM(0)));
  const KeyType& type = sample.header.key_type;
  if (!type.is_set()) return 0;
  check_one_dimension(sample, "summary_histogram");

  KeyOutput output(fcinfo, kWitness, type);
  request->check_keys(type.view());
  const SqlType witness = PG_NARGS() > kWitness ? argument_type(fcinfo, kWitness) : SqlType{};
  const EntryList values =
      ranked_values(sample, sql_ranking(sample, call_collation(fcinfo), witness));
  add_histogram_rows(rows, output, request->buckets_of(values, type.view()));
  return 0;
}

}  // namespace
}  // namespace summaries::pg

SUMMARIES_FUNCTION(varopt_sample_histogram, summaries::pg::histogram<summaries::VarOptSample>)
SUMMARIES_FUNCTION(range_sample_histogram, summaries::pg::histogram<summaries::RangeSample>)
