// What a sketch says of single keys and of ranges.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "core/bounds/estimate.h"
#include "core/frequency/key_tree.h"
#include "core/frequency/sketch.h"
#include "core/lists/hot_key.h"

namespace summaries {

// Of up to kMostDepth values. Of an even number it is the mean of the middle two.
double median(std::span<double> values);

// A Count-Min sketch of weights that are nowhere negative only overcounts, so the least of a key's
// counters is its estimate. In a Count Sketch, or once a counter is negative, errors have either
// sign and the median is.
class SketchReader {
 public:
  SketchReader(Sketch sketch, bool has_signs);

  double total() const { return sketch_.total; }
  const Sketch& sketch() const { return sketch_; }
  const Header& header() const { return sketch_.header; }
  bool has_signs() const { return has_signs_; }
  bool only_overcounts() const { return only_overcounts_; }

  // Without a confidence, the bounds are left at the estimate.
  Estimate weight_of(Bytes key, std::optional<double> confidence) const;

  // These two need ranges.
  void require_ranges(std::string_view function) const;
  Estimate weight_in(const KeySet& set, std::optional<double> confidence) const;
  Vector<HotKey> heavy_hitters(double fraction) const;

 private:
  // A key, or a node of the key tree.
  struct Target {
    std::size_t height;
    std::uint64_t hash;
  };
  using Rows = std::array<double, kMostDepth>;

  Rows counters_of(Target target) const;
  double units_of(Target target) const;
  Estimate sum(std::span<const Target> targets, std::optional<double> confidence) const;
  Estimate bounds_from_neighbours(std::span<const Target> targets, double miss) const;

  Sketch sketch_;
  bool has_signs_;
  bool only_overcounts_;
};

template <bool kSigned>
struct OpenSketch : SketchReader {
  explicit OpenSketch(Sketch sketch) : SketchReader(std::move(sketch), kSigned) {}
};

}  // namespace summaries
