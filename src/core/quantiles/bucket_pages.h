// A counter for each bucket of a quantile_sketch that is being built.
#pragma once

#include <cstdint>
#include <span>

#include "core/base/memory.h"

namespace summaries {

struct BucketCount {
  std::int64_t bucket;
  std::int64_t units;
};

// Real data fills a few runs of buckets, which may be far apart. So counters come in short pages of
// neighbours, and a hash table finds the pages that are in use.
class BucketPages {
 public:
  // About what so many buckets in a run take.
  static std::size_t bytes_for(std::size_t buckets);

  // Null if the bucket's page is not in use.
  [[gnu::always_inline]] std::int64_t* find(std::int64_t bucket) noexcept {
    if (slots_.empty()) return nullptr;
    const Slot& slot = slots_[slot_of(bucket >> kPageBits)];
    return slot.page == kNoPage ? nullptr : &counters_[slot.start + (bucket & kInPage)];
  }

  // The counter, zero if it is new. It is valid until the next call.
  std::int64_t& touch(std::int64_t bucket) {
    std::int64_t* counter = find(bucket);
    return counter != nullptr ? *counter : add_page(bucket);
  }

  // Adds a multiple of each count. It is quickest if they are in order.
  void add_all(std::span<const BucketCount> counts, std::int64_t factor);

  // Those that are not zero, in order.
  Vector<BucketCount> counts() const;

 private:
  static constexpr int kPageBits = 4;
  static constexpr std::int64_t kPageLength = 1 << kPageBits;
  static constexpr std::int64_t kInPage = kPageLength - 1;
  static constexpr std::int64_t kNoPage = INT64_MIN;

  struct Slot {
    std::int64_t page = kNoPage;
    std::size_t start = 0;  // in counters_
  };

  // The page's slot, or the free one that it would get.
  [[gnu::always_inline]] std::size_t slot_of(std::int64_t page) const noexcept {
    // Multiplying by the golden ratio spreads a run of pages evenly, so that they seldom collide.
    std::size_t at = static_cast<std::uint64_t>(page) * 0x9e3779b97f4a7c15U >> hash_shift_;
    while (slots_[at].page != page && slots_[at].page != kNoPage) [[unlikely]] {
        at = (at + 1) & (slots_.size() - 1);
      }
    return at;
  }

  std::int64_t& add_page(std::int64_t bucket);
  void grow();

  Vector<Slot> slots_;  // a power of two, and at most half are in use
  Vector<std::int64_t> counters_;
  int hash_shift_ = 0;
};

}  // namespace summaries
