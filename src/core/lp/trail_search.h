// Finds the keys that stand out from a crowd.
#pragma once

#include <cstdint>

#include "core/inverse/inverse_sample.h"
#include "core/lp/crowd.h"

namespace summaries {

// All amounts are in units.
struct FoundKey {
  std::uint64_t hash;
  std::optional<String> key;
  double total;
  double error;  // see Residue::error_of()
};

struct Findings {
  Vector<FoundKey> keys;
  // Keys whose totals are larger than this in magnitude, and than `wanted`, are all but sure to be
  // among those. Some smaller ones may be too.
  double floor;
};

// The clearest trails are followed first. Each key is taken out as it is found, which uncovers
// others. `peeled` gives the key type and the hash. The work is at most a few hundred steps for
// each counter, whatever they hold.
Findings search_crowd(const Crowd& crowd, const PeeledKeys& peeled, double wanted);

}  // namespace summaries
