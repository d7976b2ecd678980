// Finds keys in a list that its owner keeps. The list only grows between calls of clear().
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/encoding/bytes.h"

namespace summaries {

// Open addressing over positions in the list. A short list is searched directly, and costs nothing.
class KeyTable {
 public:
  // Returns the position below `count` that `matches`. If there is none, it returns `count`, where
  // the owner must then append the key. `hash_at(position, salt)` hashes the key at a position,
  // and the new key when given `count`.
  template <class Matches, class HashAt>
  [[gnu::always_inline]] std::uint32_t find_or_add(std::uint32_t count, Matches matches,
                                                   HashAt hash_at) {
    const auto hash_new = [&](std::uint64_t salt) { return hash_at(count, salt); };
    return find_or_add(count, matches, hash_new, hash_at);
  }

  // The same, with a function of its own for the new key.
  template <class Matches, class HashNew, class HashAt>
  [[gnu::always_inline]] std::uint32_t find_or_add(std::uint32_t count, Matches matches,
                                                   HashNew hash_new, HashAt hash_at) {
    if (kSlotsPerKey * count >= slots_.size()) [[unlikely]] {
      if (slots_.empty() && count < kFewKeys) return search(count, matches);
      rebuild(count, hash_at);
    }
    return find_or_add_hashed(count, hash_new(salt_), matches);
  }

  // As find_or_add(), but it adds nothing.
  template <class Matches, class HashAt>
  std::uint32_t find(std::uint32_t count, Matches matches, HashAt hash_at) const {
    if (slots_.empty()) return search(count, matches);
    const std::uint32_t slot = slots_[probe(hash_at(count, salt_), matches)];
    return slot == 0 ? count : (slot & mask()) - 1;
  }

  // Empties it, and makes room for so many keys at once.
  void reset(std::size_t count) {
    slots_ = Vector<std::uint32_t>(std::bit_ceil(kSlotsPerKey * count));
    salt_ = reinterpret_cast<std::uintptr_t>(slots_.data());
  }

  // After reset(), for one who hashes keys ahead of their turn. The table does not grow meanwhile.
  std::uint64_t salt() const { return salt_; }
  void prefetch(std::uint64_t hash) const { __builtin_prefetch(&slots_[hash & mask()]); }
  template <class Matches>
  [[gnu::always_inline]] std::uint32_t find_or_add_hashed(std::uint32_t count, std::uint64_t hash,
                                                          Matches matches) {
    std::uint32_t& slot = slots_[probe(hash, matches)];
    if (slot != 0) return (slot & mask()) - 1;
    slot = tag_of(hash) | (count + 1);
    return count;
  }

  void clear() { std::fill(slots_.begin(), slots_.end(), 0); }

  static std::size_t bytes_for(std::size_t count) {
    return std::bit_ceil(kSlotsPerKey * count) * sizeof(std::uint32_t);
  }

 private:
  static constexpr std::uint32_t kFewKeys = 8;
  // At least. A probe that meets an occupied slot costs a mispredicted branch.
  static constexpr std::size_t kSlotsPerKey = 4;

  std::uint32_t mask() const { return static_cast<std::uint32_t>(slots_.size() - 1); }
  std::uint32_t tag_of(std::uint64_t hash) const {
    return static_cast<std::uint32_t>(hash >> 32) & ~mask();
  }

  // The slot of the key that matches, or else the empty one where it belongs.
  template <class Matches>
  [[gnu::always_inline]] std::size_t probe(std::uint64_t hash, Matches matches) const {
    for (std::size_t at = hash & mask();; at = (at + 1) & mask()) {
      const std::uint32_t slot = slots_[at];
      if (slot == 0 || ((slot & ~mask()) == tag_of(hash) && matches((slot & mask()) - 1)))
        return at;
    }
  }

  template <class Matches>
  static std::uint32_t search(std::uint32_t count, Matches matches) {
    std::uint32_t position = 0;
    while (position < count && !matches(position)) ++position;
    return position;
  }

  template <class HashAt>
  [[gnu::noinline]] void rebuild(std::uint32_t count, HashAt hash_at) {
    reset(count + 1);
    for (std::uint32_t position = 0; position < count; ++position) {
      host::poll_at(position);
      const std::uint64_t hash = hash_at(position, salt_);
      std::size_t at = hash & mask();
      while (slots_[at] != 0) at = (at + 1) & mask();
      slots_[at] = tag_of(hash) | (position + 1);
    }
  }

  // 0, or a position plus one in the bits of mask() and more of the hash in the others.
  Vector<std::uint32_t> slots_;
  // No result depends on the hash, so it may differ between tables. That keeps chosen keys from
  // piling up in one place.
  std::uint64_t salt_ = 0;
};

}  // namespace summaries
