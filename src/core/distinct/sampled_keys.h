// Collects sampled keys, and stores them. A hash is stored only if its key is unknown.
#pragma once

#include <span>

#include "core/keys/key_hash.h"
#include "core/keys/key_reader.h"
#include "core/lists/columns.h"
#include "core/lists/key_table.h"
#include "core/lists/reindex.h"

namespace summaries {

template <class Total>
struct SampledKey {
  std::uint64_t hash = 0;
  Total total{};
  // An inverse_sample knows a long key only by its hash.
  std::optional<String> key;
};

// Sampled keys by their hashes.
template <class Total>
class SampledKeys {
 public:
  using Item = SampledKey<Total>;

  Item* find(std::uint64_t hash) noexcept {
    const std::uint32_t position = table_.find(count(), matches(hash), hasher(hash));
    return position == count() ? nullptr : &items_[position];
  }

  // 0 if there is no such item.
  Total total_of(std::uint64_t hash) const {
    const std::uint32_t position = table_.find(count(), matches(hash), hasher(hash));
    return position == count() ? Total{} : items_[position].total;
  }

  // A new item has a total of 0 and no key.
  Item& find_or_add(std::uint64_t hash) {
    const std::uint32_t position = table_.find_or_add(count(), matches(hash), hasher(hash));
    if (position == count()) items_.push_back({hash, Total{}, std::nullopt});
    return items_[position];
  }

  const Vector<Item>& items() const { return items_; }

  // Lets drop(items) erase some. The list keeps its memory.
  template <class Drop>
  void drop_some(Drop drop) {
    drop(items_);
    reindex(table_, count(),
            [&](std::uint32_t at, std::uint64_t salt) { return scramble(items_[at].hash ^ salt); });
  }

  Vector<Item> take() {
    table_.clear();
    return std::exchange(items_, {});
  }

 private:
  std::uint32_t count() const { return static_cast<std::uint32_t>(items_.size()); }
  auto matches(std::uint64_t hash) const {
    return [this, hash](std::uint32_t at) { return items_[at].hash == hash; };
  }
  auto hasher(std::uint64_t hash) const {
    return [this, hash](std::uint32_t at, std::uint64_t salt) {
      return scramble((at == count() ? hash : items_[at].hash) ^ salt);
    };
  }

  Vector<Item> items_;
  KeyTable table_;
};

// Puts the known keys first, in key order, and then the others in hash order.
template <class Total>
void sort_for_storage(Vector<SampledKey<Total>>& items) {
  Vector<SortItem> known;
  Vector<SortItem> unknown;
  for (std::uint32_t i = 0; i < items.size(); ++i) {
    const std::optional<String>& key = items[i].key;
    if (key) known.push_back(SortItem::of(*key, i));
    if (!key) unknown.push_back({items[i].hash, i, 8});
  }
  Vector<SampledKey<Total>> sorted;
  sorted.reserve(items.size());
  for (Vector<SortItem>* part : {&known, &unknown}) {
    sort_keys(*part, [&](std::uint32_t i) { return Bytes(items[i].key.value()); });
    for (const SortItem& item : *part) sorted.push_back(std::move(items[item.index]));
  }
  items = std::move(sorted);
}

// Writes all but the totals of items that are sorted for storage.
template <class Total>
void write_sampled_keys(Writer& out, const Vector<SampledKey<Total>>& items) {
  EntryList known;
  for (std::size_t i = 0; i < items.size() && items[i].key; ++i) known.push(*items[i].key, 0, 0);
  write_keys(out, known);
  out.varint(items.size() - known.size());
  for (std::size_t i = known.size(); i < items.size(); ++i) out.word(items[i].hash);
}

template <class Total>
Vector<SampledKey<Total>> read_sampled_keys(Reader& in, const KeyType& type, const KeyHash& hash,
                                            std::size_t most) {
  const EntryList known = read_keys(in, most);
  check_sorted_keys(known, type, true);
  Vector<SampledKey<Total>> items;
  items.reserve(known.size());
  for (const Entry& entry : known) {
    host::poll_at(items.size());
    items.push_back({hash(known.key(entry)), 0, String(known.key(entry))});
  }
  const std::size_t unknown = in.count();
  require_stored(known.size() + unknown <= most && (unknown == 0 || type.is_set()),
                 "it holds more keys than its size");
  for (std::size_t i = 0; i < unknown; ++i) {
    const std::uint64_t next = in.word();
    require_stored(i == 0 || items.back().hash < next, "its keys are out of order");
    items.push_back({next, 0, std::nullopt});
  }
  return items;
}

}  // namespace summaries
