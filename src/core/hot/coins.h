// Many tosses of a coin at once, since a row can stand for a great many points.
#pragma once

#include <cstdint>

#include "core/base/random.h"

namespace summaries {

// The tails before the first head, and at most 2^62.
std::int64_t tails_before_head(Random& random, double chance);

std::int64_t heads_among(Random& random, std::int64_t tosses, double chance);

}  // namespace summaries
