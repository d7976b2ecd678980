// Hashes and compares the GROUP BY columns of a batch.
#pragma once

#include "core/base/hash.h"
#include "scan/rows.h"

namespace summaries::scan {

struct GroupKey {
  int column;
  Oid equality;  // the operator
  Oid collation;
};

// Calls of a type's own functions leave what they allocate in the current context.
class GroupKeys {
 public:
  GroupKeys(const Vector<GroupKey>& keys, const Rows& rows, TupleDesc shape);

  // Cuts a batch into runs of rows with identical keys, and returns where each ends. Two runs may
  // be of one group, since this calls none of a type's functions.
  std::span<const std::uint16_t> run_ends(std::size_t count);

  // The same in every process.
  std::uint64_t hash(std::size_t row) {
    std::uint64_t hash = 0;
    for (const Key& key : keys_) {
      const Datum value = key.column->values[row];
      const std::uint64_t part = key.column->nulls[row] ? kNullHash
                                 : key.bits != 0        ? value & key.bits
                                                        : hash_by_type(key, value);
      hash = scramble(hash + part + 1);
    }
    return hash;
  }

  // `values` has one for each key.
  bool matches(std::size_t row, const NullableDatum* values) {
    for (const Key& key : keys_) {
      const auto [value, is_null] = *values++;
      if (is_null != key.column->nulls[row]) return false;
      if (is_null || key.is_identical(value, key.column->values[row])) continue;
      if (key.bits != 0 || !is_equal_by_type(key, value, key.column->values[row])) return false;
    }
    return true;
  }

 private:
  static constexpr std::uint64_t kNullHash = 0x6e756c6c6e756c6c;

  struct Key {
    // Values with the same bytes are equal in every type.
    bool is_identical(Datum a, Datum b) const {
      if (storage.by_value) return ((a ^ b) & (bits != 0 ? bits : ~Datum{0})) == 0;
      const char* first = DatumGetPointer(a);
      const char* second = DatumGetPointer(b);
      const std::size_t bytes = storage.bytes_at(first);
      return bytes == storage.bytes_at(second) && std::memcmp(first, second, bytes) == 0;
    }

    const Column* column;
    Storage storage;
    Datum bits;  // those that matter, if only identical values are equal; otherwise 0
    Oid collation;
    FmgrInfo* hash;
    FmgrInfo* equal;
  };

  static std::uint64_t hash_by_type(const Key& key, Datum value) {
    return DatumGetUInt32(FunctionCall1Coll(key.hash, key.collation, value));
  }
  static bool is_equal_by_type(const Key& key, Datum a, Datum b) {
    return DatumGetBool(FunctionCall2Coll(key.equal, key.collation, a, b));
  }

  Vector<Key> keys_;
  std::array<std::uint16_t, kBatchRows> ends_{};
};

}  // namespace summaries::scan
