// The rows of one group that wait in memory.
#pragma once

#include "scan/groups/packing.h"

namespace summaries::scan {

// Where the blocks of backlogs come from.
struct BlockSource {
  // Every row of a batch may begin a block before memory is checked again, so the limit must hold
  // several times that many. A memory context still cuts blocks of 4 kB from larger ones.
  BlockSource(MemoryContext memory, std::size_t memory_limit)
      : context(memory),
        largest(std::min<std::size_t>(std::bit_floor(memory_limit / 1024), 4096)) {}
  MemoryContext context;
  std::size_t largest;
};

// A chain of blocks of packed rows. It is freed only with its context.
class Backlog {
 public:
  bool empty() const { return first_ == nullptr; }

  [[gnu::always_inline]] void add(Packing& packing, std::size_t row, const BlockSource& source) {
    const std::size_t bytes = packing.most_bytes(row);
    if (static_cast<std::size_t>(limit_ - end_) < bytes) [[unlikely]] {
      grow(bytes, source);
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

  // Blocks double in size.
  [[gnu::noinline]] void grow(std::size_t bytes, const BlockSource& source) {
    const std::size_t previous = empty() ? 0 : limit_ - reinterpret_cast<char*>(last_);
    const std::size_t needed = bytes + sizeof(Block);
    const std::size_t size =
        std::min(std::bit_ceil(std::max(2 * previous, needed)), source.largest);
    append(std::max(size, needed) - sizeof(Block), source.context);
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
