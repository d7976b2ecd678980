#include "core/inverse/inverse_cells.h"

#include "core/distinct/sampled_keys.h"

namespace summaries {

// Two things set the number. A level peels while it has under 0.81 keys to a cell, and the levels
// above one that does not have as many keys again: 1.4 cells for each key wanted leaves a margin.
// And two of `size` keys share all their cells with chance size² / 6 cells³, kept below 0.3%.
std::uint32_t InverseCells::part_cells_for(std::uint32_t size) {
  const double keys = size;
  std::uint32_t cells = 15;
  for (double count = cells;
       kParts * count < 1.4 * keys || keys * keys > 0.018 * count * count * count; count = cells) {
    cells *= 2;
  }
  return cells;
}

std::array<std::uint64_t, InverseCells::kParts> InverseCells::cells_of(std::uint64_t hash) const {
  std::array<std::uint64_t, kParts> cells{};
  Places places(hash);
  for (std::uint64_t part = 0; part < kParts; ++part) {
    cells[part] =
        (std::uint64_t{level_of(hash)} * kParts + part) * part_cells_ + places.next(part_cells_);
  }
  return cells;
}

void InverseCells::add_to_cell(std::uint64_t index, std::int64_t units, const std::int64_t* limbs,
                               std::int64_t factor) {
  std::int64_t* cell = table_.touch(index);
  add_units(cell[0], units, factor);
  const std::int64_t residue = factor == 1 ? 1 : field::from_integer(factor);
  for (std::size_t i = 0; i < limbs_.count(); ++i) {
    cell[1 + i] =
        field::add(cell[1 + i], factor == 1 ? limbs[i] : field::multiply(limbs[i], residue));
  }
}

void InverseCells::add(std::uint64_t hash, std::optional<Bytes> key, std::int64_t units) {
  const KeyLimbs::Limbs limbs = limbs_.split(hash, key);
  for (const std::uint64_t index : cells_of(hash)) add_to_cell(index, 1, limbs.data(), units);
}

template <std::size_t kLimbs, class KeyAt>
void InverseCells::add_unchecked(KeyAt key_at, std::span<const HashedRow> rows) {
  constexpr std::uint64_t kCellWords = 1 + kLimbs;
  // Copies, which no store to a cell can change.
  const std::uint64_t cells = part_cells_;
  const KeyLimbs key_limbs = limbs_;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    const auto [hash, units] = rows[at];
    std::int64_t* part = table_.dense_block(level_of(hash));
    if (part == nullptr) [[unlikely]] {
      if (units != 0) add(hash, key_at(at), units);
      continue;
    }
    KeyLimbs::Limbs limbs = key_limbs.split_known<kLimbs>(hash, key_at(at));
    if (units != 1) {
      const std::int64_t factor = units + (units >> 63 & field::kPrime);
#pragma GCC unroll 4
      for (std::size_t i = 0; i < kLimbs; ++i) limbs[i] = field::multiply(limbs[i], factor);
    }
    Places places(hash);
#pragma GCC unroll 3
    for (std::uint32_t left = kParts; left > 0; --left, part += kCellWords * cells) {
      std::int64_t* cell = part + kCellWords * places.next(cells);
      // The limbs go in pairs. An odd one goes with the count.
      if constexpr (kLimbs % 2 == 1) {
        field::add_pair(cell, field::pair(units, limbs[0]), field::pair(0, field::kPrime));
      } else {
        cell[0] += units;
      }
#pragma GCC unroll 2
      for (std::size_t i = kLimbs % 2; i < kLimbs; i += 2)
        field::add_pair(cell + 1 + i, field::pair(limbs[i], limbs[i + 1]));
    }
  }
}

void InverseCells::add_run(const Bytes* keys, std::span<const HashedRow> rows) {
  const auto key_at = [keys](std::size_t at) { return keys[at]; };
  if (limbs_.count() == 2) return add_unchecked<2>(key_at, rows);
  if (limbs_.count() == 3) return add_unchecked<3>(key_at, rows);
  add_unchecked<KeyLimbs::kMost>(key_at, rows);
}

void InverseCells::add_words(std::span<const WordRow> rows, const KeyHash& hash) {
  const auto key_at = [rows](std::size_t at) {
    return Bytes(reinterpret_cast<const char*>(&rows[at].key), sizeof(WordRow::key));
  };
  std::array<HashedRow, kRunRows> hashed;
  for (std::size_t at = 0; at < rows.size(); ++at) hashed[at] = {hash(key_at(at)), rows[at].units};
  add_unchecked<2>(key_at, {hashed.data(), rows.size()});
}

void InverseCells::add_multiple(const InverseCells& other, std::int64_t factor) {
  const int fold = std::countr_zero(other.part_cells_ / part_cells_);
  other.table_.for_each([&](std::uint64_t index, const std::int64_t* cell) {
    add_to_cell(index >> fold, cell[0], cell + 1, factor);
  });
}

Vector<SampledKey<std::int64_t>> InverseCells::peel(TypeView type, const KeyHash& hash) {
  Vector<std::uint64_t> pending;
  table_.for_each(
      [&](std::uint64_t index, const std::int64_t* /*cell*/) { pending.push_back(index); });
  // Each key that comes out empties a cell for good, unless the cells were forged.
  const std::size_t most = pending.size();

  SampledKeys<std::int64_t> found;
  for (std::size_t steps = 0; !pending.empty() && found.items().size() < most;) {
    host::poll_at(steps++);
    const std::uint64_t index = pending.back();
    pending.pop_back();
    const std::int64_t* cell = table_.find(index);
    if (cell == nullptr || cell[0] == 0 || cell[0] == std::numeric_limits<std::int64_t>::min())
      continue;

    const std::int64_t units = cell[0];
    const std::int64_t inverse = field::inverse(units);
    KeyLimbs::Limbs limbs{};
    for (std::size_t i = 0; i < limbs_.count(); ++i)
      limbs[i] = field::multiply(cell[1 + i], inverse);
    std::optional<SampledKey<std::int64_t>> key = limbs_.recognise(limbs, type, hash);
    if (!key) continue;
    const auto cells = cells_of(key->hash);
    if (std::find(cells.begin(), cells.end(), index) == cells.end() ||
        found.find(key->hash) != nullptr)
      continue;

    for (const std::uint64_t other : cells) {
      add_to_cell(other, 1, limbs.data(), -units);
      if (other != index) pending.push_back(other);
    }
    key->total = units;
    found.find_or_add(key->hash) = std::move(*key);
  }
  return found.take();
}

std::array<std::uint32_t, InverseCells::kLevels> InverseCells::occupied_cells() const {
  std::array<std::uint32_t, kLevels> counts{};
  table_.for_each([&](std::uint64_t index, const std::int64_t* /*cell*/) {
    ++counts.at(index / (std::uint64_t{kParts} * part_cells_));
  });
  return counts;
}

std::array<std::uint64_t, InverseCells::kParts> InverseCells::units_by_part() const {
  std::array<std::uint64_t, kParts> sums{};
  table_.for_each_held([&](std::uint64_t index, const std::int64_t* cell) {
    sums[index / part_cells_ % kParts] += static_cast<std::uint64_t>(cell[0]);
  });
  return sums;
}

void InverseCells::write(Writer& out) const {
  Writer cells;
  std::uint64_t count = 0;
  std::uint64_t next = 0;
  table_.for_each([&](std::uint64_t index, const std::int64_t* cell) {
    // A gap is rare in the crowded levels that are left, so it is announced by a count of 0.
    if (index > next || cell[0] == 0) {
      cells.varint(0);
      cells.varint(index - next);
    }
    cells.signed_varint(cell[0]);
    for (std::size_t i = 0; i < limbs_.count(); ++i)
      cells.word(static_cast<std::uint64_t>(cell[1 + i]));
    next = index + 1;
    ++count;
  });
  out.varint(count);
  out.raw(cells.written());
}

std::uint64_t InverseCells::read(Reader& in) {
  struct Sums {
    std::uint64_t units = 0;
    KeyLimbs::Limbs limbs{};
    bool operator==(const Sums& other) const = default;
  };
  Vector<Sums> parts;
  const std::uint64_t end = std::uint64_t{kLevels} * kParts * part_cells_;
  std::uint64_t next = 0;
  for (std::size_t left = in.count(); left > 0; --left) {
    host::poll_at(left);
    std::int64_t units = in.signed_varint();
    if (units == 0) {
      next += std::min(in.varint(), end);
      units = in.signed_varint();
    }
    require_stored(next < end, "a cell is out of place");
    while (next >= parts.size() * part_cells_) parts.emplace_back();
    Sums& sums = parts.back();
    sums.units += static_cast<std::uint64_t>(units);

    std::int64_t* cell = table_.touch(next++);
    cell[0] = units;
    for (std::size_t i = 0; i < limbs_.count(); ++i) {
      const std::uint64_t limb = in.word();
      require_stored(limb < field::kPrime, "a cell is out of range");
      cell[1 + i] = static_cast<std::int64_t>(limb);
      sums.limbs[i] = field::add(sums.limbs[i], cell[1 + i]);
    }
  }

  // Each key is once in each part of its level.
  parts.resize((parts.size() + kParts - 1) / kParts * kParts);
  std::uint64_t total = 0;
  for (std::size_t at = 0; at < parts.size(); at += kParts) {
    require_stored(parts[at] == parts[at + 1] && parts[at] == parts[at + 2],
                   "its cells do not add up");
    total += parts[at].units;
  }
  return total;
}

}  // namespace summaries
