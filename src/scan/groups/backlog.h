// The rows of one group that wait in memory.
#pragma once

#include "scan/groups/packing.h"

namespace summaries::scan {

// A chain of blocks of packed rows. It is freed only with its context.
class Backlog {
 public:
  bool empty() const { return first_ == nullptr; }

  [[gnu::always_inline]] void add(Packing& packing, std::size_t row, MemoryContext context) {
    const std::size_t bytes = packing.most_bytes(row);
    if (static_cast<std::size_t>(limit_ - end_) < bytes) [[unlikely]] {
      grow(bytes, context);
    }
    end_ = packing.pack(row, end_);
  }

  void add_block(Bytes rows, MemoryContext context) {
    append(rows.size(), context);
    end_ = std::copy(rows.begin(), rows.end(), end_);
  }

  // Calls visit(bytes) for each block, in order.
  template <class Visit>
  void for_each_block(Visit visit) const {
    for (Block* block = first_; block != nullptr; block = block->next)
      visit(Bytes(block->rows(), block == last_ ? end_ : block->end));
  }

 private:
  struct alignas(MAXIMUM_ALIGNOF) Block {
    char* rows() { return reinterpret_cast<char*>(this + 1); }
    Block* next;
    char* end;  // of its rows, once another block follows
  };

  // Blocks double, up to a size that a memory context still cuts from larger ones.
  [[gnu::noinline]] void grow(std::size_t bytes, MemoryContext context) {
    constexpr std::size_t kLargest = 4096;
    const std::size_t previous = empty() ? 0 : limit_ - reinterpret_cast<char*>(last_);
    const std::size_t needed = bytes + sizeof(Block);
    const std::size_t size = std::min(std::bit_ceil(std::max(2 * previous, needed)), kLargest);
    append(std::max(size, needed) - sizeof(Block), context);
  }

  void append(std::size_t capacity, MemoryContext context) {
    auto* block = new (MemoryContextAlloc(context, sizeof(Block) + capacity)) Block{};
    if (empty()) {
      first_ = block;
    } else {
      *last_ = {block, end_};
    }
    last_ = block;
    end_ = block->rows();
    limit_ = end_ + capacity;
  }

  // Of the last block's rows, and of its room. They are here to save each row a cache miss.
  char* end_ = nullptr;
  char* limit_ = nullptr;
  Block* first_ = nullptr;
  Block* last_ = nullptr;
};

}  // namespace summaries::scan
