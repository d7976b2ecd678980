// Chooses the rows of the sample that judges a table's filters.
#pragma once

#include <cstdint>
#include <span>

#include "core/base/random.h"
#include "core/estimation/sampled_column.h"

namespace summaries {

// Draws `size` of the columns' rows, each with the same chance, and returns them in order. The draw
// is structure-aware, so that every box in the columns' values gets close to its share.
Vector<std::uint32_t> choose_rows(std::span<const SampledColumn> columns, std::size_t rows,
                                  std::size_t size, Random& random);

}  // namespace summaries
