// Some columns of a row as a short run of bytes, for rows that must wait.
#pragma once

#include "core/encoding/bytes.h"
#include "scan/rows.h"

namespace summaries::scan {

// A bit for each NULL, and then the other values, with no more padding than they need. Rows follow
// one another in a block that starts at an aligned address.
class Packing {
 public:
  // `columns` are positions in `rows` and in `shape`.
  Packing(const Vector<int>& columns, Rows& rows, TupleDesc shape);

  // At least as many as pack() writes. It first replaces any value that only points to memory.
  [[gnu::always_inline]] std::size_t most_bytes(std::size_t row) {
    std::size_t bytes = fixed_bytes_;
    for (const Field& field : varying_) {
      if (field.column->nulls[row]) continue;
      Datum& value = field.column->values[row];
      if (field.storage.length == -1 && VARATT_IS_EXTERNAL(DatumGetPointer(value))) [[unlikely]] {
        value = self_contained(value);
      }
      bytes += field.storage.bytes_at(DatumGetPointer(value));
    }
    return bytes;
  }

  // Returns the end of what it wrote.
  [[gnu::always_inline]] char* pack(std::size_t row, char* out) const {
    char* flags = out;
    *out++ = 0;
    for (std::size_t i = 1; i < flag_bytes_; ++i) *out++ = 0;
    std::size_t at = 0;
    for (const auto& [storage, column] : fields_) {
      const Datum value = column->values[row];
      if (column->nulls[row]) {
        flags[at / 8] = static_cast<char>(flags[at / 8] | 1 << at % 8);
      } else if (!storage.by_value) {
        out = pack_reference(storage, DatumGetPointer(value), out);
      } else if (storage.length == sizeof value) {
        out = pack_word(value, out);
      } else {
        out = pack_word(DatumGetInt32(value), out);
      }
      ++at;
    }
    return out;
  }

  // Fills the batch from the front of the block, and takes those rows off it. Values that are
  // passed by reference point into the block. Returns the number of rows.
  std::size_t unpack(Bytes& block);

 private:
  struct Field {
    Storage storage;
    Column* column;
  };

  static Datum self_contained(Datum external);

  template <class Word>
  static char* pack_word(Word word, char* out) {
    std::memcpy(out, &word, sizeof word);
    return out + sizeof word;
  }

  static char* pack_reference(Storage storage, const char* value, char* out) {
    if (storage.length != -1 || !VARATT_IS_1B(value)) {
      while (out != storage.aligned(out)) *out++ = 0;
    }
    const std::size_t bytes = storage.bytes_at(value);
    copy_bytes(out, {value, bytes});
    return out + bytes;
  }

  Vector<Field> fields_;
  Vector<Field> varying_;  // in length
  std::size_t flag_bytes_;
  std::size_t fixed_bytes_;  // with the most padding
};

}  // namespace summaries::scan
