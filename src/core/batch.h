// Rows that reach a summary together.
#pragma once

#include <span>

#include "core/summary.h"

namespace summaries {

// A weight for each key. There may be one row, or some hundreds.
struct Batch {
  std::span<const Bytes> keys;
  std::span<const double> weights;

  std::size_t size() const { return keys.size(); }
  Batch part(std::size_t first, std::size_t count) const {
    return {keys.subspan(first, count), weights.subspan(first, count)};
  }
};

// It can do better than a row at a time. The result, and any error, must be those of add_row() for
// each row in turn, wherever the batches are cut.
template <class S>
concept TakesBatches = requires(S builder, Batch rows) {
  builder.insert_batch(rows);
};

// It can prepare for so many rows, where it would otherwise grow in steps. That changes no result.
template <class S>
concept ExpectsRows = requires(S builder) {
  builder.expect(std::size_t{});
};

template <Summary S>
void add_rows(S& summary, const Batch& rows) {
  if constexpr (TakesBatches<S>) {
    summary.insert_batch(rows);
  } else {
    for (std::size_t i = 0; i < rows.keys.size(); ++i)
      add_row(summary, rows.keys[i], rows.weights[i]);
  }
}

}  // namespace summaries
