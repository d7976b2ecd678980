// A set of 64-bit hashes.
#pragma once

#include <cstdint>

#include "core/base/memory.h"

namespace summaries {

// Open addressing, in a table that is at most half full.
class HashSet {
 public:
  std::size_t size() const { return size_; }

  // Makes room for so many hashes in all.
  void reserve(std::size_t hashes);

  // Returns false for a new hash if there is no room for it, or if the set already holds `most`.
  bool try_add(std::uint64_t hash, std::size_t most) noexcept;

  // In no particular order.
  Vector<std::uint64_t> list() const;

 private:
  Vector<std::uint64_t> slots_;  // 0 where empty
  // No result depends on it, so it may differ between sets. That keeps chosen keys from piling up
  // in one place.
  std::uint64_t multiplier_ = 1;
  std::uint32_t size_ = 0;
  bool holds_zero_ = false;
};

}  // namespace summaries
