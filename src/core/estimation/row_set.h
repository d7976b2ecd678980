// Some of the rows of a sample, as a bit for each.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "core/base/memory.h"
#include "core/encoding/bytes.h"

namespace summaries {

// The rows from `begin` up to, but not including, `end`.
struct RowRange {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

// Sets that meet in one operation must be of samples with as many rows.
class RowSet {
 public:
  // It starts empty.
  explicit RowSet(std::size_t rows) : words_((rows + 63) / 64) {}

  // Those of its rows for which `holds` is true. It may be asked about others too.
  template <class Holds>
  RowSet where(Holds holds) const {
    RowSet kept = *this;
    for (std::size_t at = 0; at < words_.size(); ++at) {
      if (words_[at] == 0) continue;
      const std::size_t first = 64 * at + static_cast<std::size_t>(std::countr_zero(words_[at]));
      std::uint64_t word = 0;
      for (std::size_t row = 64 * at + std::bit_width(words_[at]); row-- > first;) {
        word = 2 * word + static_cast<std::uint64_t>(holds(row));
      }
      kept.words_[at] &= word << first % 64;
    }
    return kept;
  }

  void insert(std::size_t row) { words_[row / 64] |= std::uint64_t{1} << row % 64; }
  void insert(RowRange range) {
    for_each_word(range, [&](std::size_t at, std::uint64_t mask) { words_[at] |= mask; });
  }

  RowSet& operator&=(const RowSet& other) {
    for (std::size_t at = 0; at < words_.size(); ++at) words_[at] &= other.words_[at];
    return *this;
  }
  RowSet& operator|=(const RowSet& other) {
    for (std::size_t at = 0; at < words_.size(); ++at) words_[at] |= other.words_[at];
    return *this;
  }
  friend RowSet operator&(RowSet a, const RowSet& b) {
    a &= b;
    return a;
  }

  double count() const { return count({0, static_cast<std::uint32_t>(64 * words_.size())}); }
  double count(RowRange range) const {
    std::uint64_t ones = 0;
    for_each_word(range,
                  [&](std::size_t at, std::uint64_t mask) { ones += ones_in(words_[at] & mask); });
    return static_cast<double>(ones);
  }

  // In ascending order.
  template <class Visit>
  void for_each(Visit visit) const {
    for (std::size_t at = 0; at < words_.size(); ++at) {
      for (std::uint64_t word = words_[at]; word != 0; word &= word - 1) {
        visit(64 * at + static_cast<std::size_t>(std::countr_zero(word)));
      }
    }
  }

 private:
  template <class Visit>
  static void for_each_word(RowRange range, Visit visit) {
    constexpr std::uint64_t kAll = ~std::uint64_t{0};
    for (std::size_t first = range.begin; first < range.end; first = (first | 63) + 1) {
      const std::size_t last = std::min<std::size_t>(first | 63, range.end - 1);
      visit(first / 64, kAll << first % 64 & kAll >> (63 - last % 64));
    }
  }

  Vector<std::uint64_t> words_;
};

}  // namespace summaries
