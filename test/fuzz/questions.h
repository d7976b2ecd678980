// Every estimator of each kind of summary, as src/pg calls them.
#pragma once

#include "core/distinct/distinct_counter.h"
#include "core/frequency/sketch.h"
#include "core/hot/frequent_items.h"
#include "core/hot/point_counts.h"
#include "core/inverse/inverse_sample.h"
#include "core/keys/key_set.h"
#include "core/lp/lp_sample.h"
#include "core/membership/bloom_filter.h"
#include "core/quantiles/quantile_sketch.h"
#include "core/sampling/sample.h"
#include "core/window/window_sample.h"
#include "input.h"

namespace summaries::fuzz {

// Valid keys of the summary's type. There are none while that is unset.
using Keys = std::vector<std::string>;

// Single keys, subnets, and intervals between neighbours in the list.
KeySet set_of(const Keys& keys, Kind kind);

void ask(const Traits& traits, const Sample& sample, const Sample& other, const Keys& keys);
void ask(const Traits& traits, const Sketch& sketch, const Sketch& other, const Keys& keys);
void ask(const Traits& traits, const PeeledKeys& sample, const PeeledKeys& other, const Keys& keys);
void ask(const Traits& traits, const BottomKeys& sample, const BottomKeys& other, const Keys& keys);
void ask(const Traits& traits, const Bitmaps& bitmaps, const Bitmaps& other, const Keys& keys);
void ask(const Traits& traits, const Counters& counters, const Counters& other, const Keys& keys);
void ask(const Traits& traits, const PointCounts& sample, const PointCounts& other,
         const Keys& keys);
void ask(const Traits& traits, const FilterBits& filter, const FilterBits& other, const Keys& keys);
void ask(const Traits& traits, const BucketWeights& sketch, const BucketWeights& other,
         const Keys& keys);
void ask(const Traits& traits, const LpLevels& levels, const LpLevels& other, const Keys& keys);
void ask(const Traits& traits, const RecentKeys& sample, const RecentKeys& other, const Keys& keys);

}  // namespace summaries::fuzz
