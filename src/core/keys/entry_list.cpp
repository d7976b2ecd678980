#include "core/keys/entry_list.h"

#include "core/base/error.h"
#include "core/base/limits.h"

namespace summaries {

void EntryList::make_room(Bytes key) {
  constexpr std::string_view kHint = "Use a smaller size, or mode=stream in place of mode=memory.";
  if (entries_.size() >= limits::kHeldKeys) {
    fail(Fault::kLimit, concat("sample would hold more than ", limits::kHeldKeys, " keys"), kHint);
  }
  const std::size_t needed = arena_used_ + key.size();
  if (key.size() <= 8 || needed <= arena_.size()) return;
  if (needed > limits::kHeldKeyBytes) {
    fail(Fault::kLimit,
         concat("sample would hold more than ", limits::kHeldKeyBytes / limits::kMebibyte,
                " MB of keys"),
         kHint);
  }
  arena_.resize(std::min(needed + arena_used_, limits::kHeldKeyBytes));
}

std::size_t EntryList::key_bytes() const {
  std::size_t bytes = 0;
  for (const Entry& entry : entries_) bytes += entry.length;
  return bytes;
}

void EntryList::clear() {
  entries_.clear();
  arena_used_ = 0;
}

EntryList EntryList::sorted() const {
  Vector<SortItem> order(size());
  for (std::uint32_t i = 0; i < size(); ++i) order[i] = {entries_[i].word(), i, entries_[i].length};
  sort_keys(order, [&](std::uint32_t index) { return key(index); });
  Vector<SortItem> spare;
  for (std::size_t begin = 0, end = 1; begin < size(); begin = end++) {
    const auto same_key = [&](const SortItem& a, const SortItem& b) {
      return a.word == b.word && key(a.index) == key(b.index);
    };
    while (end < size() && same_key(order[begin], order[end])) ++end;
    if (end - begin == 1) continue;
    const std::span equal(&order[begin], end - begin);
    // Weights are not negative, so their bits sort as they do.
    for (SortItem& item : equal)
      item.word = std::bit_cast<std::uint64_t>(entries_[item.index].known);
    spare.resize(equal.size());
    sort_words(equal, spare.data());
  }

  EntryList result;
  result.reserve(size());
  result.arena_.resize(arena_used_);
  for (const SortItem& item : order) {
    host::poll_at(result.size());
    const Entry& entry = entries_[item.index];
    result.push(key(entry), entry.word(), entry.weight, entry.known);
  }
  return result;
}

double EntryList::total() const {
  double sum = 0;
  for (const Entry& entry : entries_) sum += entry.weight;
  return sum;
}

std::size_t FoldedList::bytes_for(std::size_t count, std::size_t key_bytes) {
  // Everything grows by doubling, so the arena has half as much again to spare on average.
  const std::size_t arena = key_bytes > 8 ? count * key_bytes * 3 / 2 : 0;
  return std::bit_ceil(count) * sizeof(Entry) + KeyTable::bytes_for(count) + arena;
}

void FoldedList::add_all(const EntryList& others) {
  for (std::size_t i = 0; i < others.size(); ++i) {
    host::poll_at(i);
    add(others.key(i), others[i].weight, others[i].known);
  }
}

void FoldedList::clear() {
  entries_.clear();
  table_.clear();
}

}  // namespace summaries
