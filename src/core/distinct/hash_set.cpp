#include "core/distinct/hash_set.h"

#include <bit>

#include "core/base/hash.h"

namespace summaries {

void HashSet::reserve(std::size_t hashes) {
  if (2 * hashes <= slots_.size()) return;
  const Vector<std::uint64_t> held = list();
  slots_ = Vector<std::uint64_t>(std::bit_ceil(2 * hashes));
  multiplier_ = scramble(reinterpret_cast<std::uintptr_t>(slots_.data())) | 1;
  size_ = 0;
  holds_zero_ = false;
  for (const std::uint64_t hash : held) try_add(hash, hashes);
}

bool HashSet::try_add(std::uint64_t hash, std::size_t most) noexcept {
  if (slots_.empty()) return false;
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash * multiplier_ >> 32 & mask;
  while (slots_[at] != hash && slots_[at] != 0) at = (at + 1) & mask;
  if (hash == 0 ? holds_zero_ : slots_[at] == hash) return true;
  if (size_ >= most || 2 * std::size_t{size_} >= slots_.size()) return false;
  slots_[at] = hash;
  holds_zero_ |= hash == 0;
  ++size_;
  return true;
}

Vector<std::uint64_t> HashSet::list() const {
  if (size_ == 0) return {};
  // Every slot is copied, and an empty one is then overwritten. That needs no branch.
  Vector<std::uint64_t> hashes(size_ + std::size_t{1});
  std::size_t count = holds_zero_ ? 1 : 0;
  for (const std::uint64_t slot : slots_) {
    hashes[count] = slot;
    count += static_cast<std::size_t>(slot != 0);
  }
  hashes.pop_back();
  return hashes;
}

}  // namespace summaries
