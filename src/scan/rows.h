// A batch of rows, column by column.
#pragma once

#include <cstdint>

#include "core/base/memory.h"
#include "pg/server.h"

extern "C" {
#include <access/htup_details.h>
#include <utils/datum.h>
}

namespace summaries::scan {

inline constexpr std::size_t kBatchRows = MaxHeapTuplesPerPage;

// A batch ends early once the values that were copied for it take so much.
inline constexpr std::size_t kBatchBytes = std::size_t{64} * 1024;

struct Column {
  std::array<Datum, kBatchRows> values;
  std::array<bool, kBatchRows> nulls;
};

// Values that are passed by reference last until the next batch is read.
struct Rows {
  explicit Rows(std::size_t width) : columns(width) {}
  std::size_t count = 0;
  Vector<Column> columns;
};

// How the values of a type are held.
struct Storage {
  static Storage of(TupleDesc shape, int index) {
    const auto* column = TupleDescAttr(shape, index);
    const int alignment = att_align_nominal(1, column->attalign);
    return {column->attlen, column->attbyval, static_cast<std::uint8_t>(alignment)};
  }

  // Into the current context.
  Datum copy(Datum value, bool is_null) const {
    return by_value || is_null ? value : datumCopy(value, false, length);
  }

  template <class Char>
  Char* aligned(Char* place) const {
    return reinterpret_cast<Char*>(TYPEALIGN(alignment, place));
  }

  // Where a stored value starts. A varlena with a short header has no padding, and padding is zero.
  const char* start_of(const char* place) const {
    return length == -1 && *place != 0 ? place : aligned(place);
  }

  // Of one that is passed by reference.
  std::size_t bytes_at(const char* value) const { return att_addlength_pointer(0, length, value); }

  std::int16_t length;
  bool by_value;
  std::uint8_t alignment;
};

// Most rows allocate nothing, and then this calls nothing.
inline void reset_if_used(MemoryContext context) {
  if (!context->isReset || context->firstchild != nullptr) MemoryContextReset(context);
}

}  // namespace summaries::scan
