#include "core/keys/hot_key.h"

#include <algorithm>

#include "core/base/order.h"

namespace summaries {

void sort_hot_keys(Vector<HotKey>& keys) {
  sort_cancellably(keys, [](const HotKey& a, const HotKey& b) {
    return a.weight.value != b.weight.value ? a.weight.value > b.weight.value : a.key < b.key;
  });
}

}  // namespace summaries
