#include "core/frequency/hot_key.h"

#include <algorithm>

namespace summaries {

void sort_hot_keys(Vector<HotKey>& keys) {
  std::size_t steps = 0;
  std::sort(keys.begin(), keys.end(), [&](const HotKey& a, const HotKey& b) {
    host::poll_at(steps++);
    return a.weight.value != b.weight.value ? a.weight.value > b.weight.value : a.key < b.key;
  });
}

}  // namespace summaries
