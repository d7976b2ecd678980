// inverse_sample and distinct_sample.
#include <limits>

#include "core/base/order.h"
#include "core/distinct/backing_sample.h"
#include "core/inverse/inverse_distribution.h"
#include "core/inverse/inverse_sample.h"
#include "pg/backend/rows_result.h"
#include "pg/questions/distinct_count.h"
#include "pg/questions/items.h"
#include "pg/summary/register.h"
#include "pg/summary/stored_argument.h"

namespace summaries::pg {
namespace {

template <Summary S>
struct Distribution : InverseDistribution {
  explicit Distribution(const typename S::Value& sample)
      : InverseDistribution(totals_of(sample), sample.exact()) {}

  static Vector<double> totals_of(const typename S::Value& sample) {
    Vector<double> totals;
    totals.reserve(sample.items.size());
    for (const auto& item : sample.items) totals.push_back(sample.weight_of(item));
    return totals;
  }
};

template <Summary S>
const InverseDistribution& distribution_argument(FunctionCallInfo fcinfo) {
  return call_site<StoredArgument<S, Distribution<S>>>(fcinfo).open(PG_GETARG_DATUM(0));
}

// inverse_point(s, i) and inverse_range(s, low, high)
template <Summary S, bool kBounds>
Datum inverse_range(FunctionCallInfo fcinfo) {
  using Call = Twin<kBounds>;
  return Call::result(fcinfo, distribution_argument<S>(fcinfo).share_between(
                                  PG_GETARG_FLOAT8(Call::kFirst), PG_GETARG_FLOAT8(PG_NARGS() - 1),
                                  Call::confidence(fcinfo)));
}

template <Summary S, bool kBounds>
Datum inverse_cumulative(FunctionCallInfo fcinfo) {
  using Call = Twin<kBounds>;
  return Call::result(fcinfo,
                      distribution_argument<S>(fcinfo).share_between(
                          PG_GETARG_FLOAT8(Call::kFirst), std::numeric_limits<double>::infinity(),
                          Call::confidence(fcinfo)));
}

template <Summary S>
Datum inverse_quantile(FunctionCallInfo fcinfo) {
  return float_result(fcinfo, distribution_argument<S>(fcinfo).quantile(PG_GETARG_FLOAT8(1)));
}

// inverse_distribution(s) and inverse_heavy_hitters(s, fraction)
template <Summary S>
Datum inverse_shares(FunctionCallInfo fcinfo) {
  RowsResult rows(fcinfo);
  const bool heavy_only = PG_NARGS() > 1;
  auto shares = distribution_argument<S>(fcinfo).shares_above(heavy_only ? PG_GETARG_FLOAT8(1) : 0);
  if (heavy_only) {
    sort_cancellably(shares, [](const auto& a, const auto& b) {
      return std::pair(b.fraction, a.total) < std::pair(a.fraction, b.total);
    });
  }
  for (const InverseDistribution::Share& share : shares) {
    rows.add([&] {
      return std::array<std::optional<Datum>, 2>{Float8GetDatum(share.total),
                                                 Float8GetDatum(share.fraction)};
    });
  }
  return 0;
}

template <Summary S>
Datum sampled_items(FunctionCallInfo fcinfo) {
  return list_items<S>(fcinfo, [](const typename S::Value& sample, ItemRows& rows) {
    const double keys_per_item =
        sample.distinct(std::nullopt).value / static_cast<double>(sample.items.size());
    for (const auto& item : sample.items) {
      rows.add(item.key, sample.weight_of(item), sample.weight_of(item) * keys_per_item);
    }
  });
}

Overlap overlap_of_arguments(FunctionCallInfo fcinfo) {
  auto& site = call_site<std::array<StoredArgument<DistinctSample>, 2>>(fcinfo);
  return overlap(site[0].open(PG_GETARG_DATUM(0)), site[1].open(PG_GETARG_DATUM(1)));
}

Datum intersection(FunctionCallInfo fcinfo) {
  const Overlap shared = overlap_of_arguments(fcinfo);
  return Float8GetDatum(shared.both / shared.rate);
}

Datum jaccard(FunctionCallInfo fcinfo) {
  const Overlap shared = overlap_of_arguments(fcinfo);
  if (shared.either == 0) PG_RETURN_NULL();
  return Float8GetDatum(shared.both / shared.either);
}

// a - b. A NULL is the sample of no rows, as it is to ||.
Datum take_out_rows(FunctionCallInfo fcinfo) {
  if (PG_ARGISNULL(1)) return pass_argument(fcinfo, 0);
  const BottomKeys gone = summary_argument<DistinctSample>(fcinfo, 1);
  const BottomKeys all = PG_ARGISNULL(0)
                             ? BottomKeys{gone.header, gone.hash, 0, BottomKeys::kEveryHash, {}}
                             : summary_argument<DistinctSample>(fcinfo, 0);
  return value_datum<DistinctSample>(without(all, gone));
}

// summary_table_net(part, row_count): a part with a negative count has rows that went.
Datum net_step(FunctionCallInfo fcinfo) {
  MemoryContext context = state_context(fcinfo);
  if (PG_ARGISNULL(1) || PG_ARGISNULL(2)) return pass_argument(fcinfo, 0);
  const BottomKeys part = summary_argument<DistinctSample>(fcinfo, 1);
  const InContext in(context);
  auto* net = PG_ARGISNULL(0) ? create<NetSample>(part)
                              : reinterpret_cast<NetSample*>(PG_GETARG_POINTER(0));
  if (PG_GETARG_INT64(2) < 0) {
    net->take_out(part);
  } else {
    net->add(part);
  }
  return PointerGetDatum(net);
}

Datum net_final(FunctionCallInfo fcinfo) {
  const auto sample = reinterpret_cast<const NetSample*>(PG_GETARG_POINTER(0))->finish();
  if (!sample) PG_RETURN_NULL();
  return value_datum<DistinctSample>(*sample);
}

Datum archive(FunctionCallInfo fcinfo) {
  return value_datum<DistinctSample>(
      summary_argument<InverseSample>(fcinfo, 0).to_distinct_sample());
}

}  // namespace
}  // namespace summaries::pg

#define SUMMARIES_KEY_SAMPLE(name, Class)                                       \
  SUMMARIES_TWINS(name##_distinct, distinct_count, Class)                       \
  SUMMARIES_TWINS(name##_range, inverse_range, Class)                           \
  SUMMARIES_TWINS(name##_cumulative, inverse_cumulative, Class)                 \
  SUMMARIES_FUNCTION(name##_quantile, ::summaries::pg::inverse_quantile<Class>) \
  SUMMARIES_FUNCTION(name##_shares, ::summaries::pg::inverse_shares<Class>)     \
  SUMMARIES_FUNCTION(name##_items, ::summaries::pg::sampled_items<Class>)

SUMMARIES_LINEAR_TYPE(inverse_sample, summaries::InverseSample)
SUMMARIES_KEY_SAMPLE(inverse_sample, summaries::InverseSample)
SUMMARIES_FUNCTION(inverse_sample_archive, summaries::pg::archive)

SUMMARIES_RESIZABLE_TYPE(distinct_sample, summaries::DistinctSample)
SUMMARIES_KEY_SAMPLE(distinct_sample, summaries::DistinctSample)
SUMMARIES_FUNCTION(distinct_sample_intersection, summaries::pg::intersection)
SUMMARIES_FUNCTION(distinct_sample_jaccard, summaries::pg::jaccard)
SUMMARIES_FUNCTION(distinct_sample_subtract, summaries::pg::take_out_rows)
SUMMARIES_FUNCTION(summary_table_net_step, summaries::pg::net_step)
SUMMARIES_FUNCTION(summary_table_net_final, summaries::pg::net_final)
