// Inner products of two sketches of the same kind.
#pragma once

#include <optional>

#include "core/frequency/sketch_reader.h"

namespace summaries {

// The sum over all keys of the product of their two weights. The sketches must be aligned.
Estimate join_size(const SketchReader& a, const SketchReader& b, std::optional<double> confidence);

// Nothing if either sketch is all zero.
std::optional<double> cosine(const SketchReader& a, const SketchReader& b);

}  // namespace summaries
