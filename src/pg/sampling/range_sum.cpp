// range_sum(s, constraint, ...) and range_sum_bounds(s, confidence, constraint, ...)
#include "core/ranges/selection.h"
#include "pg/probes/constraint.h"
#include "pg/questions/estimator.h"
#include "pg/sampling/sample_argument.h"

namespace summaries::pg {
namespace {

void narrow(Selection& selection, const SampleIndex& index, std::size_t dimension,
            Constraints::Bound bound) {
  Vector<Lookalikes> lookalikes;
  Constraint& constraint = *bound.constraint;
  if (!constraint.has_key_set()) {
    const Datum range = PointerGetDatum(PG_DETOAST_DATUM(bound.value));
    selection.narrow_by(dimension, [&](Bytes value) { return constraint.admits(range, value); });
  } else if (std::optional<KeySet> set = constraint.key_set(bound.value, lookalikes)) {
    selection.narrow(dimension, std::move(*set));
  }
  for (const Lookalikes& others : lookalikes) {
    host::poll();
    for (std::size_t i = 0; i < index.size(); ++i) {
      if (!index.is_null(i, dimension)) others.refuse(index.value(i, dimension));
    }
  }
}

// The first bounds on a box add to the index, so they take their memory from where it has its own.
Estimate bounds_of(const Selection& selection, const SampleIndex& index, double confidence) {
  auto* axes = const_cast<Axis*>(index.axes().data());
  const InContext in(axes == nullptr ? CurrentMemoryContext : GetMemoryChunkContext(axes));
  return selection.bounds(confidence);
}

template <bool kBounds>
class RangeSum {
 public:
  Datum answer(FunctionCallInfo fcinfo, const SampleIndex& index) {
    const auto constraints =
        constraints_.bind(fcinfo, Twin<kBounds>::kFirst, index.sample().header.key_type);
    if (!constraints) PG_RETURN_NULL();
    Selection selection(index);
    for (std::size_t i = 0; i < constraints->size(); ++i)
      narrow(selection, index, i, (*constraints)[i]);
    return kBounds ? bounds_datum(fcinfo, bounds_of(selection, index, PG_GETARG_FLOAT8(1)))
                   : Float8GetDatum(selection.weight());
  }

 private:
  Constraints constraints_;
};

}  // namespace
}  // namespace summaries::pg

SUMMARIES_SAMPLE_QUESTION(range_sum, summaries::pg::RangeSum<false>)
SUMMARIES_SAMPLE_QUESTION(range_sum_bounds, summaries::pg::RangeSum<true>)
