// quantile_sketch, and the questions that it answers.
#include "core/quantiles/quantile_reader.h"
#include "core/ranges/quantile.h"
#include "pg/questions/histogram.h"
#include "pg/questions/quantiles.h"
#include "pg/questions/sketch_range_sum.h"
#include "pg/summary/register.h"

namespace summaries::pg {
namespace {

using QuantileArgument = StoredArgument<QuantileSketch, QuantileReader>;

class BucketFinder {
 public:
  BucketFinder(const QuantileReader& reader, FunctionCallInfo /*fcinfo*/, SqlType type)
      : reader_(reader), decoder_(reader.header().key_type.view(), type) {}

  bool empty() const { return reader_.empty(); }
  Datum at(double fraction) {
    return decoder_.decode(reader_.quantile(fraction, BucketPart::kMiddle));
  }

 private:
  const QuantileReader& reader_;
  Decoder decoder_;
};

const QuantileReader& sole_argument(FunctionCallInfo fcinfo) {
  return call_site<QuantileArgument>(fcinfo).open(PG_GETARG_DATUM(0));
}

Datum sketch_quantile(FunctionCallInfo fcinfo) {
  if (PG_ARGISNULL(0)) PG_RETURN_NULL();
  const QuantileReader& reader = sole_argument(fcinfo);
  return one_quantile<BucketFinder>(fcinfo, reader, reader.header().key_type);
}

Datum sketch_quantiles(FunctionCallInfo fcinfo) {
  if (PG_ARGISNULL(0)) PG_RETURN_NULL();
  const QuantileReader& reader = sole_argument(fcinfo);
  return many_quantiles<BucketFinder>(fcinfo, reader, reader.header().key_type);
}

// estimate_quantile_bounds(s, confidence, fraction)
Datum sketch_quantile_bounds(FunctionCallInfo fcinfo) {
  Twin<true>::confidence(fcinfo);
  const double fraction = PG_GETARG_FLOAT8(2);
  check_fraction(fraction);
  const QuantileReader& reader = sole_argument(fcinfo);
  const KeyType& type = reader.header().key_type;
  check_bounded_keys(type);
  if (reader.empty()) PG_RETURN_NULL();
  Decoder decoder(type.view(), {FLOAT8OID});
  const auto number = [&](BucketPart part) {
    return DatumGetFloat8(decoder.decode(reader.quantile(fraction, part)));
  };
  return bounds_datum(
      fcinfo, {number(BucketPart::kMiddle), number(BucketPart::kLow), number(BucketPart::kHigh)});
}

// estimate_rank(s, key) and estimate_rank_bounds(s, confidence, key)
template <Summary S, bool kBounds>
Datum sketch_rank(FunctionCallInfo fcinfo) {
  using Call = Twin<kBounds>;
  struct Site {
    explicit Site(FunctionCallInfo call) : key(call, Call::kFirst, false) {}
    StoredArgument<S, QuantileReader> sketch;
    KeyArgument key;
    bool warned = false;
  };
  const std::optional<double> confidence = Call::confidence(fcinfo);
  auto& site = call_site<Site>(fcinfo);
  const QuantileReader& reader = site.sketch.open(PG_GETARG_DATUM(0));
  const KeyType& type = reader.header().key_type;
  if (!type.is_set()) PG_RETURN_NULL();

  KeyWriter key;
  const Fit fit = site.key.encode_probe(fcinfo, type, key);
  if (const auto lookalikes = site.key.lookalikes(fcinfo, type)) lookalikes->warn_once(site.warned);
  if (reader.empty()) PG_RETURN_NULL();
  KeySet at_or_below;
  at_or_below.add_interval(type.view().kind(), Cut::lowest(), cut_at(key.key(), fit, true));
  const auto [value, low, high] = reader.weight_in(at_or_below, confidence);
  const double total = reader.total();
  return Call::result(fcinfo, Estimate{value / total, low / total, high / total});
}

Datum sketch_histogram(FunctionCallInfo fcinfo) {
  RowsResult rows(fcinfo);
  const std::optional<HistogramRequest> request = HistogramRequest::of(fcinfo);
  if (!request) return 0;
  const QuantileReader reader(summary_argument<QuantileSketch>(fcinfo, 0));
  const KeyType& type = reader.header().key_type;
  if (!type.is_set()) return 0;

  KeyOutput output(fcinfo, HistogramRequest::kWitness, type);
  request->check_keys(type.view());
  Vector<Bucket> bars = request->buckets_of(reader.middles(), type.view());
  if (request->kind != HistogramKind::kEquiWidth) reader.widen(bars);
  add_histogram_rows(rows, output, bars);
  return 0;
}

}  // namespace
}  // namespace summaries::pg

SUMMARIES_LINEAR_TYPE(quantile_sketch, summaries::QuantileSketch)
SUMMARIES_FUNCTION(quantile_sketch_quantile, summaries::pg::sketch_quantile)
SUMMARIES_FUNCTION(quantile_sketch_quantiles, summaries::pg::sketch_quantiles)
SUMMARIES_FUNCTION(quantile_sketch_quantile_bounds, summaries::pg::sketch_quantile_bounds)
SUMMARIES_TWINS(quantile_sketch_rank, sketch_rank, summaries::QuantileSketch)
SUMMARIES_TWINS(quantile_sketch_range_sum, sketch_range_sum, summaries::QuantileSketch)
SUMMARIES_FUNCTION(quantile_sketch_histogram, summaries::pg::sketch_histogram)
