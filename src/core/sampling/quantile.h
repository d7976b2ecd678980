#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "core/sampling/sample.h"

namespace summaries {

// The first entry at which the cumulative weight reaches `fraction` of the total, as in
// percentile_disc. `order` lists the entries by rank; if it is empty they are in order already.
std::optional<std::size_t> quantile_entry(const Sample& sample, double fraction,
                                          std::span<const std::uint32_t> order = {});

}  // namespace summaries
