// The rows of one group that wait in memory.
#pragma once

#include "scan/groups/packing.h"

namespace summaries::scan {

// A chain of blocks of packed rows. It is freed only with its context.
class RowLog {
 public:
  void add(Packing& packing, std::size_t row, MemoryContext context) {
    const std::size_t bytes = packing.most_bytes(row);
    if (last_ == nullptr || last_->capacity - last_->used < bytes) [[unlikely]] {
      grow(bytes, context);
    }
    last_->used =
        static_cast<std::uint32_t>(packing.pack(row, last_->rows() + last_->used) - last_->rows());
  }

  void add_block(Bytes rows, MemoryContext context) {
    append(rows.size(), context);
    std::memcpy(last_->rows(), rows.data(), rows.size());
    last_->used = last_->capacity;
  }

  // Calls visit(bytes) for each block, in order.
  template <class Visit>
  void for_each_block(Visit visit) const {
    for (Block* block = first_; block != nullptr; block = block->next)
      visit(Bytes(block->rows(), block->used));
  }

 private:
  struct alignas(MAXIMUM_ALIGNOF) Block {
    char* rows() { return reinterpret_cast<char*>(this + 1); }
    Block* next;
    std::uint32_t used;
    std::uint32_t capacity;
  };

  // Blocks double, up to a size that a memory context still cuts from larger ones.
  void grow(std::size_t bytes, MemoryContext context) {
    constexpr std::size_t kLargest = 4096;
    const std::size_t previous = last_ == nullptr ? 0 : last_->capacity + sizeof(Block);
    const std::size_t needed = bytes + sizeof(Block);
    const std::size_t size = std::min(std::bit_ceil(std::max(2 * previous, needed)), kLargest);
    append(std::max(size, needed) - sizeof(Block), context);
  }

  void append(std::size_t capacity, MemoryContext context) {
    auto* block = new (MemoryContextAlloc(context, sizeof(Block) + capacity))
        Block{nullptr, 0, static_cast<std::uint32_t>(capacity)};
    (last_ == nullptr ? first_ : last_->next) = block;
    last_ = block;
  }

  Block* first_ = nullptr;
  Block* last_ = nullptr;
};

}  // namespace summaries::scan
