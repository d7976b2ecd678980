// A row of top_items or heavy_hitters.
#pragma once

#include "core/base/memory.h"
#include "core/bounds/estimate.h"

namespace summaries {

struct HotKey {
  String key;
  Estimate weight;
};

// Strictly above. It divides, since 0.29 * 100 is below 29 but 29 / 100 is not above 0.29.
inline bool is_heavy(double weight, double total, double fraction) {
  return weight / total > fraction;
}

// Refuses a number of rows that top_items may not be asked for.
std::size_t checked_item_count(std::int64_t count);

// Heaviest first, and equal ones in key order.
void sort_hot_keys(Vector<HotKey>& keys);

}  // namespace summaries
