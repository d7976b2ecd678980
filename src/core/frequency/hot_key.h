// A row of top_items or heavy_hitters.
#pragma once

#include "core/base/estimate.h"
#include "core/base/memory.h"

namespace summaries {

struct HotKey {
  String key;
  Estimate weight;
};

// Heaviest first, and equal ones in key order.
void sort_hot_keys(Vector<HotKey>& keys);

}  // namespace summaries
