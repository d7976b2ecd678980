// The quantiles and ranks of a sample, and their bounds.
#include "pg/questions/quantiles.h"
#include "core/base/error.h"
#include "core/ranges/quantile.h"
#include "core/ranges/selection.h"
#include "pg/keys/sql_order.h"
#include "pg/probes/constraint.h"
#include "pg/probes/key_argument.h"
#include "pg/questions/estimator.h"
#include "pg/sampling/ranked.h"
#include "pg/sampling/sample_argument.h"

namespace summaries::pg {
namespace {

class KeyFinder {
 public:
  KeyFinder(const Sample& sample, FunctionCallInfo fcinfo, SqlType type)
      : sample_(one_dimensional(sample)),
        decoder_(sample.header.key_type.view(), type),
        ranking_(sql_ranking(sample, call_collation(fcinfo), type)) {}

  bool empty() const { return sample_.entries.empty(); }
  Datum at(double fraction) {
    return decoder_.decode(
        sample_.entries.key(quantile_entry(sample_, fraction, ranking_).value()));
  }

 private:
  static const Sample& one_dimensional(const Sample& sample) {
    check_one_dimension(sample, "estimate_quantile");
    return sample;
  }

  const Sample& sample_;
  Decoder decoder_;
  Vector<std::uint32_t> ranking_;
};

struct Quantile {
  static Datum answer(FunctionCallInfo fcinfo, const SampleIndex& index) {
    return one_quantile<KeyFinder>(fcinfo, index.sample(), index.sample().header.key_type);
  }
};

struct Quantiles {
  static Datum answer(FunctionCallInfo fcinfo, const SampleIndex& index) {
    return many_quantiles<KeyFinder>(fcinfo, index.sample(), index.sample().header.key_type);
  }
};

// estimate_quantile_bounds(s, confidence, fraction)
struct QuantileBounds {
  static Datum answer(FunctionCallInfo fcinfo, const SampleIndex& index) {
    const std::optional<QuantileEntries> found =
        quantile_bounds(index, PG_GETARG_FLOAT8(1), PG_GETARG_FLOAT8(2));
    const Sample& sample = index.sample();
    if (!found) PG_RETURN_NULL();
    Decoder decoder(sample.header.key_type.view(), {FLOAT8OID});
    const auto number = [&](std::optional<std::size_t> entry, double otherwise) {
      return entry ? DatumGetFloat8(decoder.decode(sample.entries.key(*entry))) : otherwise;
    };
    // NaN is the highest number in SQL.
    const double value = number(found->value, 0);
    const double highest = std::isnan(number(sample.entries.size() - 1, 0)) ? NAN : HUGE_VAL;
    return bounds_datum(fcinfo,
                        {value, number(found->low, -HUGE_VAL), number(found->high, highest)});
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
SUMMARIES_SAMPLE_QUESTION(quantiles, summaries::pg::Quantiles)
SUMMARIES_SAMPLE_QUESTION(quantile_bounds, summaries::pg::QuantileBounds)
SUMMARIES_SAMPLE_QUESTION(rank, summaries::pg::Rank<false>)
SUMMARIES_SAMPLE_QUESTION(rank_bounds, summaries::pg::Rank<true>)
