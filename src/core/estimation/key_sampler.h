// Draws rows by the hash of a join key, so that two tables keep the same keys. It follows Chen and
// Yi, "Two-level sampling for join size estimation" (SIGMOD 2017).
#pragma once

#include <cstdint>
#include <unordered_map>

#include "core/base/random.h"
#include "core/estimation/sampled_column.h"

namespace summaries {

// Where a row is: the host's number for it, in one of the table's leaves.
struct RowPlace {
  std::uint32_t leaf = 0;
  std::uint64_t number = 0;

  bool operator<(const RowPlace& other) const {
    return std::pair(leaf, number) < std::pair(other.leaf, other.number);
  }
};

// Keeps a uniform sample of the rows that it is offered.
class RowReservoir {
 public:
  explicit RowReservoir(std::size_t size) : size_(size) {}

  void offer(RowPlace row, Random& random) {
    if (++seen_ <= size_) return rows_.push_back(row);
    if (const std::uint64_t at = random.below(seen_); at < size_) rows_[at] = row;
  }
  std::uint64_t seen() const { return seen_; }
  const Vector<RowPlace>& rows() const { return rows_; }

 private:
  std::size_t size_;
  std::uint64_t seen_ = 0;
  Vector<RowPlace> rows_;
};

// Every row has about the same chance, but a key's rows come together: a light key is drawn with
// a cluster of its rows or not at all, and a heavy one always, with its share. Given a key, its
// rows are a uniform sample.
class KeySampler {
 public:
  // `pilot` is a uniform sample of the table's rows. It only guides the chances: they are recorded,
  // so that estimates are unbiased whatever it holds.
  KeySampler(const SampledColumn& pilot, double table_rows, std::size_t size, Random random);

  void offer(Bytes key, RowPlace row);
  // Rows without a key are drawn one by one, with the chance size / table_rows.
  void offer_null(RowPlace row);

  // In order. There are about `size`.
  Vector<RowPlace> rows() const;
  // Sets the weights of the key column of those rows.
  void weigh(SampledColumn& keys) const;

 private:
  template <class T>
  using ByHash = std::unordered_map<std::uint64_t, T, std::hash<std::uint64_t>, std::equal_to<>,
                                    HostAllocator<std::pair<const std::uint64_t, T>>>;

  double expected_rows(std::uint64_t hash) const;
  double chance(double expected) const;
  bool is_drawn(std::uint64_t hash, double expected) const;
  void thin();

  ByHash<double> expected_;  // of the keys that the pilot has more than once
  double usually_expected_ = 1;
  double share_;  // of the rows of a heavy key
  double rate_;   // falls if the sample grows too large
  std::size_t most_rows_;
  std::size_t held_rows_ = 0;
  ByHash<RowReservoir> drawn_;
  Vector<RowPlace> null_rows_;
  Random random_;
};

}  // namespace summaries
