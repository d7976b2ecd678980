// estimate_quantile, estimate_rank and estimate_rank_bounds.
#include "core/base/error.h"
#include "core/sampling/quantile.h"
#include "core/sampling/selection.h"
#include "pg/estimator.h"
#include "pg/keys/constraint.h"
#include "pg/keys/key_argument.h"
#include "pg/keys/sql_order.h"
#include "pg/sampling/ranked.h"
#include "pg/sampling/sample_argument.h"

namespace summaries::pg {
namespace {

// estimate_quantile(s, fraction [, witness])
struct Quantile {
  static Datum answer(FunctionCallInfo fcinfo, const SampleIndex& index) {
    if (PG_ARGISNULL(1)) PG_RETURN_NULL();
    const double fraction = PG_GETARG_FLOAT8(1);
    check_fraction(fraction);
    const Sample& sample = index.sample();
    if (!sample.header.key_type.is_set()) PG_RETURN_NULL();
    check_one_dimension(sample, "estimate_quantile");

    const TypeView type = sample.header.key_type.view();
    if (PG_NARGS() < 3 && !is_number(type.kind())) {
      fail(Fault::kKeyMismatch,
           concat("a quantile of ", type.sql_name(), " keys needs a type witness"),
           concat("Write estimate_quantile(s, fraction, NULL::", type.sql_name(), ")."));
    }
    const SqlType witness = PG_NARGS() < 3 ? SqlType{FLOAT8OID} : argument_type(fcinfo, 2);
    Decoder decoder(type, witness);
    const auto entry =
        quantile_entry(sample, fraction, sql_ranking(sample, call_collation(fcinfo), witness));
    if (!entry) PG_RETURN_NULL();
    return decoder.decode(sample.entries.key(*entry));
  }
};

// estimate_rank(s, key) and estimate_rank_bounds(s, confidence, key)
template <bool kBounds>
class Rank {
 public:
  Datum answer(FunctionCallInfo fcinfo, const SampleIndex& index) {
    const std::optional<double> confidence = Twin<kBounds>::confidence(fcinfo);
    const Sample& sample = index.sample();
    if (!sample.header.key_type.is_set()) PG_RETURN_NULL();
    check_one_dimension(sample, "estimate_rank");

    const Selection selection = at_or_below(fcinfo, index);
    if (sample.total == 0) PG_RETURN_NULL();
    if (!confidence) return Float8GetDatum(selection.weight() / sample.total);
    const auto [value, low, high] = selection.bounds(*confidence);
    return bounds_datum(fcinfo, {value / sample.total, low / sample.total, high / sample.total});
  }

 private:
  static constexpr int kKey = Twin<kBounds>::kFirst;

  Selection at_or_below(FunctionCallInfo fcinfo, const SampleIndex& index) {
    const KeyType& type = index.sample().header.key_type;
    KeyArgument& argument = key_.get() != nullptr ? *key_.get() : key_.replace(fcinfo, kKey, false);
    KeyWriter key;
    const Fit fit = argument.encode_probe(fcinfo, type, key);
    Cut cut = cut_at(key.key(), fit, true);

    // Those below the probe count either way.
    if (const std::optional<Lookalikes> lookalikes = argument.lookalikes(fcinfo, type)) {
      for (std::size_t i = 0; i < index.size(); ++i) {
        if (!cut.is_above(index.value(i, 0))) lookalikes->refuse(index.value(i, 0));
      }
    }

    Selection selection(index);
    if (sorts_by_bytes(type.view(), call_collation(fcinfo))) {
      KeySet set;
      set.add_interval(type.view().kind(), Cut::lowest(), std::move(cut));
      selection.narrow(0, set);
    } else {
      SqlOrder order(type.view(), call_collation(fcinfo), argument_type(fcinfo, kKey));
      const Datum probe = order.decode(key.key());
      selection.narrow_by(
          0, [&](Bytes value) { return order.compare(order.decode(value), probe) <= 0; });
    }
    return selection;
  }

  Cached<KeyArgument> key_;
};

}  // namespace
}  // namespace summaries::pg

SUMMARIES_SAMPLE_QUESTION(quantile, summaries::pg::Quantile)
SUMMARIES_SAMPLE_QUESTION(rank, summaries::pg::Rank<false>)
SUMMARIES_SAMPLE_QUESTION(rank_bounds, summaries::pg::Rank<true>)
