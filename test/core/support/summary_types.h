// The types that the common tests and the fuzzers run on.
#pragma once

#include "core/distinct/distinct_counter.h"
#include "core/frequency/sketch_builder.h"
#include "core/hot/frequent_items.h"
#include "core/hot/point_sample.h"
#include "core/inverse/inverse_sample.h"
#include "core/lp/lp_sample.h"
#include "core/membership/bloom_filter.h"
#include "core/quantiles/quantile_sketch.h"
#include "core/sampling/range_sample.h"
#include "core/sampling/varopt_sample.h"
#include "core/window/window_sample.h"

namespace summaries::test {

template <template <class...> class List>
using EverySummary = List<VarOptSample, RangeSample, CountMin, CountSketch, InverseSample,
                          DistinctSample, DistinctCounter, FrequentItems, ConciseSample,
                          CountingSample, BloomFilter, QuantileSketch, LpSample, WindowSample>;

}  // namespace summaries::test
