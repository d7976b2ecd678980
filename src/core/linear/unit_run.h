// The first step of a run of rows in a linear summary.
#pragma once

#include <cstdint>

#include "core/keys/key_hash.h"
#include "core/linear/units.h"
#include "core/runs.h"

namespace summaries {

struct HashedRow {
  std::uint64_t hash;
  std::int64_t units;
};

// Hashes the leading rows whose weights are plain and cannot overflow a counter, and adds them to
// the total. Returns their number. It works on copies, which can stay in registers.
[[gnu::always_inline]] inline std::size_t hash_unit_run(const Batch& rows, KeyHash hash,
                                                        Units units, Headroom& headroom,
                                                        std::int64_t& total,
                                                        HashedRow* hashed) noexcept {
  Headroom room = headroom;
  std::int64_t sum = total;
  std::size_t taken = 0;
  for (std::int64_t count = 0; taken < rows.size(); ++taken) {
    if (!units.try_from_weight(rows.weights[taken], count) || !room.take(count)) [[unlikely]] {
      break;
    }
    sum += count;
    hashed[taken] = {hash(rows.keys[taken]), count};
  }
  headroom = room;
  total = sum;
  return taken;
}

}  // namespace summaries
