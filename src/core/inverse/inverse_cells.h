// The tables of an inverse_sample: an invertible Bloom lookup table for each level.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>

#include "core/bounds/occupancy.h"
#include "core/inverse/field.h"
#include "core/inverse/key_limbs.h"
#include "core/linear/cell_table.h"
#include "core/linear/unit_run.h"

namespace summaries {

// A key's level is the number of leading zeros in its hash, so each level gets half as many keys as
// the one before. There it has a cell in each of three parts. A cell holds the sum of its keys'
// counts, and the sums of their limbs times their counts. A cell with one live key gives it away.
class InverseCells {
 public:
  static constexpr std::uint32_t kParts = 3;
  static constexpr std::uint32_t kLevels = 64;

  // The cells in one part, for a sample of at least `size` keys. It is 15 times a power of two, so
  // that any table folds into any smaller one.
  static std::uint32_t part_cells_for(std::uint32_t size);

  static std::uint32_t level_of(std::uint64_t hash) noexcept {
    return static_cast<std::uint32_t>(std::countl_zero(hash | 1));
  }

  InverseCells() = default;
  InverseCells(std::uint32_t part_cells, KeyLimbs limbs)
      : table_(kParts * part_cells, 1 + limbs.count()), part_cells_(part_cells), limbs_(limbs) {}

  const KeyLimbs& limbs() const { return limbs_; }
  std::uint32_t part_cells() const { return part_cells_; }

  void add(std::uint64_t hash, std::optional<Bytes> key, std::int64_t units);

  // There is a key for each row. The rows must not be able to overflow a cell.
  void add_run(const Bytes* keys, std::span<const HashedRow> rows);

  // A key of eight bytes as it lies in memory, and its units.
  struct WordRow {
    std::uint64_t key;
    std::int64_t units;
  };
  // The same for up to kRunRows of those.
  void add_words(std::span<const WordRow> rows, const KeyHash& hash);

  // `other` may have more cells, but not fewer.
  void add_multiple(const InverseCells& other, std::int64_t factor);

  // Takes out every key that is alone in a cell, until none is. All keys are treated alike, so
  // those that come out are a uniform sample.
  Vector<SampledKey<std::int64_t>> peel(TypeView type, const KeyHash& hash);

  // By level. A level with no keys has 0.
  std::array<std::uint32_t, kLevels> occupied_cells() const;
  // Over all levels, modulo 2^64.
  std::array<std::uint64_t, kParts> units_by_part() const;

  void write(Writer& out) const;
  // Returns the sum of the keys' counts, modulo 2^64.
  std::uint64_t read(Reader& in);

 private:
  std::array<std::uint64_t, kParts> cells_of(std::uint64_t hash) const;
  template <std::size_t kLimbs, class KeyAt>
  void add_unchecked(KeyAt key_at, std::span<const HashedRow> rows);
  void add_to_cell(std::uint64_t index, std::int64_t units, const std::int64_t* limbs,
                   std::int64_t factor);

  CellTable table_;
  std::uint32_t part_cells_ = 0;
  KeyLimbs limbs_;
};

}  // namespace summaries
