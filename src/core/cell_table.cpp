#include "core/cell_table.h"

#include <bit>
#include <utility>

#include "core/base/error.h"
#include "core/base/hash.h"
#include "core/base/limits.h"

namespace summaries {
namespace {

bool fits_limit(std::size_t words) { return words * sizeof(std::int64_t) <= limits::kTableBytes; }

void check_table_words(std::size_t words) {
  if (fits_limit(words)) return;
  fail(Fault::kLimit,
       concat("summary would take more than ", limits::kTableBytes / limits::kMebibyte,
              " MB of counters"),
       "Use a smaller size or depth.");
}

}  // namespace

std::size_t CellTable::slot_of(std::uint64_t index) const {
  const std::size_t mask = std::size_t{slots_} - 1;
  for (std::size_t slot = scramble(index + slots_) & mask;; slot = (slot + 1) & mask) {
    const auto held = static_cast<std::uint64_t>(sparse_[slot * stride()]);
    if (held == 0 || held == index + 1) return slot;
  }
}

const std::int64_t* CellTable::find(std::uint64_t index) const {
  if (index * words_ < dense_.size()) return &dense_[index * words_];
  if (slots_ == 0) return nullptr;
  const std::int64_t* slot = &sparse_[slot_of(index) * stride()];
  return slot[0] == 0 ? nullptr : slot + 1;
}

std::int64_t* CellTable::make_dense(std::uint32_t blocks) {
  const std::size_t words = std::size_t{blocks} * block_ * words_;
  check_table_words(words);
  dense_.reserve(words);
  dense_.resize(words);
  dense_blocks_ = blocks;
  touches_ = 0;
  rebuild();
  return dense_.data();
}

void CellTable::expect(std::size_t cells) {
  if (dense_blocks_ > 0) return;
  if (cells > block_ / 4) {
    make_dense(1);
  } else {
    rebuild(cells + 1);
  }
}

std::int64_t* CellTable::touch_sparse(std::uint64_t index) {
  if (index < (std::size_t{dense_blocks_} + 1) * block_ && ++touches_ > block_ / 4 &&
      fits_limit(dense_.size() + std::size_t{block_} * words_ + sparse_.size())) {
    return make_dense(dense_blocks_ + 1) + index * words_;
  }
  if (2 * used_slots_ >= slots_) rebuild();
  std::int64_t* slot = &sparse_[slot_of(index) * stride()];
  used_slots_ += static_cast<std::uint32_t>(slot[0] == 0);
  slot[0] = static_cast<std::int64_t>(index + 1);
  return slot + 1;
}

// Drops the cells that are zero again, moves those that now belong in the array, and makes room.
void CellTable::rebuild(std::size_t coming) {
  const auto stays = [&](const std::int64_t* slot) {
    return static_cast<std::size_t>(slot[0] - 1) * words_ >= dense_.size() && !is_zero(slot + 1);
  };
  std::size_t staying = 0;
  for (std::size_t at = 0; at < sparse_.size(); at += stride())
    staying += stays(&sparse_[at]) ? 1 : 0;
  const std::size_t slots = std::bit_ceil(std::max<std::size_t>(3 * staying + 2 * coming, 16));
  check_table_words(dense_.size() + slots * stride());

  const Vector<std::int64_t> old = std::exchange(sparse_, Vector<std::int64_t>(slots * stride()));
  slots_ = static_cast<std::uint32_t>(slots);
  used_slots_ = static_cast<std::uint32_t>(staying);
  for (std::size_t at = 0; at < old.size(); at += stride()) {
    host::poll_at(at / stride());
    if (is_zero(&old[at + 1])) continue;
    const auto index = static_cast<std::uint64_t>(old[at] - 1);
    if (stays(&old[at])) {
      std::copy_n(&old[at], stride(), &sparse_[slot_of(index) * stride()]);
    } else {
      std::copy_n(&old[at + 1], words_, &dense_[index * words_]);
    }
  }
}

Vector<SortItem> CellTable::sorted_slots() const {
  Vector<SortItem> slots;
  for (std::uint32_t slot = 0; slot < slots_; ++slot) {
    const std::int64_t* held = &sparse_[slot * stride()];
    if (!is_zero(held + 1)) slots.push_back({static_cast<std::uint64_t>(held[0] - 1), slot, 0});
  }
  Vector<SortItem> spare(slots.size());
  sort_words(slots, spare.data());
  return slots;
}

}  // namespace summaries
