// Radix sort of canonical keys.
#pragma once

#include <cstdint>
#include <span>

#include "core/base/memory.h"
#include "core/encoding/bytes.h"

namespace summaries {

struct SortItem {
  std::uint64_t word;  // leading_word() of the key, when the sort begins
  std::uint32_t index;
  std::uint32_t length;  // of the key

  static SortItem of(Bytes key, std::uint32_t index) {
    return {leading_word(key), index, static_cast<std::uint32_t>(key.size())};
  }
};

// Stable. `spare` is working space of at least the same length.
void sort_words(std::span<SortItem> items, SortItem* spare);

// Sorts items by their keys, eight bytes at a time. `key_of(index)` is needed only for long keys
// that start alike. Stable. No key may be a prefix of another.
template <class KeyOf>
void sort_keys(Vector<SortItem>& items, KeyOf key_of) {
  struct Tie {
    std::span<SortItem> items;
    std::size_t depth;
  };
  Vector<SortItem> spare(items.size());
  Vector<Tie> ties{{items, 0}};
  for (std::size_t steps = 0; !ties.empty();) {
    const auto [part, depth] = ties.back();
    ties.pop_back();
    if (depth > 0) {
      for (SortItem& item : part) {
        host::poll_at(steps++);
        item.word = leading_word(key_of(item.index).substr(depth));
      }
    }
    sort_words(part, spare.data());
    for (std::size_t begin = 0, end = 1; begin < part.size(); begin = end++) {
      if (part[begin].length <= depth + 8) continue;
      while (end < part.size() && part[end].word == part[begin].word) ++end;
      if (end - begin > 1) ties.push_back({part.subspan(begin, end - begin), depth + 8});
    }
  }
}

}  // namespace summaries
