// Every way to arrive at a sample of some rows.
#pragma once

#include <functional>
#include <ostream>

#include "core/sampling/range_sample.h"
#include "core/sampling/varopt_sample.h"
#include "support.h"

namespace summaries::test {

struct Construction {
  std::string name;
  // Merged parts may leave a range_sample's errors larger than a fresh one's.
  enum { kOblivious, kFresh, kMerged } accuracy;
  std::function<Sample(std::span<const Row>, std::uint32_t size, std::uint64_t trial,
                       const KeyType&)>
      make;

  friend std::ostream& operator<<(std::ostream& out, const Construction& c) {
    return out << c.name;
  }
};

const std::vector<Construction>& constructions();

Sample two_passes(std::span<const Row> guide_rows, std::span<const Row> rows, std::uint32_t size,
                  std::uint64_t trial, const KeyType& type);

// Keys 0 to count - 1, shuffled. The weights have a Pareto tail, so some exceed any threshold.
Rows skewed_rows(std::size_t count, std::uint64_t seed);

// By bisection, sharing no code with the product.
double true_threshold(const Rows& rows, std::size_t size);

}  // namespace summaries::test
