// Weighted keys, packed for sorting and sampling.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <span>

#include "core/base/memory.h"
#include "core/encoding/bytes.h"
#include "core/lists/key_sort.h"
#include "core/lists/key_table.h"

namespace summaries {

struct Entry {
  std::array<char, 8> head;  // the key's first bytes, padded with zeros
  std::uint32_t length;
  std::uint32_t offset;  // of the whole key in the list's arena, if it is longer than its head

  // The adjusted weight: an unbiased estimate of the key's weight.
  double weight;
  // The part of `weight` that no random choice has touched. A sample with true weights keeps the
  // key's true weight here.
  double known;

  std::uint64_t word() const { return big_endian(load_word(head.data())); }
  bool is_short() const { return length <= head.size(); }
};

class EntryList {
 public:
  std::size_t size() const { return entries_.size(); }
  bool empty() const { return entries_.empty(); }
  Entry& operator[](std::size_t index) { return entries_[index]; }
  const Entry& operator[](std::size_t index) const { return entries_[index]; }
  auto begin() { return entries_.begin(); }
  auto end() { return entries_.end(); }
  auto begin() const { return entries_.begin(); }
  auto end() const { return entries_.end(); }

  // Valid until the list changes.
  Bytes key(const Entry& entry) const {
    return {entry.is_short() ? entry.head.data() : arena_.data() + entry.offset, entry.length};
  }
  Bytes key(std::size_t index) const { return key(entries_[index]); }
  std::size_t key_bytes() const;

  void push(Bytes key, double weight, double known) { push(key, leading_word(key), weight, known); }
  [[gnu::always_inline]] void push(Bytes key, std::uint64_t word, double weight, double known) {
    if (entries_.size() == entries_.capacity() ||
        (key.size() > 8 && key.size() > arena_.size() - arena_used_)) [[unlikely]] {
      make_room(key);
    }
    const std::uint32_t offset = arena_used_;
    if (key.size() > 8) {
      copy_bytes(arena_.data() + offset, key);
      arena_used_ += static_cast<std::uint32_t>(key.size());
    }
    Entry& entry = entries_.emplace_back();
    word = big_endian(word);
    std::memcpy(entry.head.data(), &word, sizeof word);
    entry.length = static_cast<std::uint32_t>(key.size());
    entry.offset = offset;
    entry.weight = weight;
    entry.known = known;
  }

  // Keys of one length, which is at most eight bytes, with weights of 0.
  template <class WordAt>
  static EntryList of_short_keys(std::size_t count, std::size_t length, WordAt word_at) {
    EntryList list;
    list.entries_.resize(count);
    Entry* entries = list.entries_.data();
    for (std::size_t i = 0; i < count; ++i) {
      host::poll_at(i);
      entries[i].head = std::bit_cast<std::array<char, 8>>(big_endian(word_at(i)));
      entries[i].length = static_cast<std::uint32_t>(length);
    }
    return list;
  }

  // About the memory that it takes once it has grown to this many keys.
  static std::size_t bytes_for(std::size_t count, std::size_t key_bytes);

  void reserve(std::size_t count) { entries_.reserve(count); }
  // An empty list that these will just fill.
  static EntryList with_room_for(std::span<const EntryList* const> lists);
  void append(const EntryList& others);
  // Adds each entry to the first one with its key. Leaves `table` as an index of what remains.
  void fold(KeyTable& table);
  // As fold() would for one more entry.
  [[gnu::always_inline]] void fold_in(KeyTable& table, Bytes key, double weight, double known) {
    const std::uint64_t word = leading_word(key);
    const std::uint32_t position = find_or_add(table, key, word);
    if (position == size()) return push(key, word, weight, known);
    entries_[position].weight += weight;
    entries_[position].known += known;
  }
  void clear();

  // A copy in key order, and equal keys by weight, so that it does not depend on the row order.
  EntryList sorted() const;

  double total() const;

 private:
  void make_room(Bytes key);

  // Keys of up to two words are hashed without a call.
  static std::uint64_t last_word(Bytes key) { return load_word(key.data() + key.size() - 8); }
  [[gnu::always_inline]] static std::uint64_t hash(Bytes key, std::uint64_t word,
                                                   std::uint64_t salt) {
    if (key.size() > 16) return hash_bytes(key, salt);
    const std::uint64_t first = scramble(word ^ salt);
    return key.size() <= 8 ? first : scramble(first ^ last_word(key));
  }

  bool has_key(std::uint32_t index, Bytes wanted, std::uint64_t word) const {
    return entries_[index].word() == word && (wanted.size() <= 8 || key(index) == wanted);
  }

  [[gnu::always_inline]] std::uint32_t find_or_add(KeyTable& table, Bytes wanted,
                                                   std::uint64_t word) const {
    const auto matches = [&](std::uint32_t at) { return has_key(at, wanted, word); };
    const auto hash_at = [&](std::uint32_t at, std::uint64_t salt) {
      return hash(key(at), entries_[at].word(), salt);
    };
    return table.find_or_add(
        static_cast<std::uint32_t>(size()), matches,
        [&](std::uint64_t salt) { return hash(wanted, word, salt); }, hash_at);
  }

  Vector<Entry> entries_;
  String arena_;
  std::uint32_t arena_used_ = 0;
};

// An EntryList in which equal keys share an entry.
class FoldedList {
 public:
  void add(Bytes key, double weight, double known) { entries_.fold_in(table_, key, weight, known); }

  void add_all(const EntryList& others);
  void clear();

  std::size_t size() const { return entries_.size(); }
  const EntryList& entries() const { return entries_; }

  template <class Change>
  void change_weights(Change change) {
    for (Entry& entry : entries_) change(entry.weight, entry.known);
  }

 private:
  EntryList entries_;
  KeyTable table_;
};

}  // namespace summaries
