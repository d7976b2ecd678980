// How a summary takes a batch: in runs of ordinary rows, with the others left to insert().
#pragma once

#include <algorithm>
#include <cstdint>

#include "core/base/weight.h"
#include "core/batch.h"
#include "core/keys/key_hash.h"

namespace summaries {

// A row's hash and its cache misses are one long chain. If a run of rows is hashed first, and its
// counters are updated after that, the chains overlap. Longer runs than this gain nothing more.
inline constexpr std::size_t kRunRows = 128;

// The usual insert_batch(). take_run(rows) gets up to kRunRows. It deals with as many leading rows
// as need nothing unusual, such as an error, and returns their number. The next goes to insert().
template <class S, class TakeRun>
[[gnu::always_inline]] inline void insert_in_runs(S& summary, const Batch& rows, TakeRun take_run) {
  for (std::size_t done = 0; done < rows.size();) {
    const std::size_t offered = std::min(rows.size() - done, kRunRows);
    const std::size_t taken = take_run(rows.part(done, offered));
    done += taken;
    if (taken == offered) continue;
    summary.insert(rows.keys[done], rows.weights[done]);
    ++done;
  }
}

// A run of rows with positive weights, which are added to `total`. It ends at a row for which
// take(key, weight) returns false.
template <class Take>
[[gnu::always_inline]] inline std::size_t take_weighted_run(const Batch& rows, double& total,
                                                            Take take) {
  double sum = total;  // in a register
  std::size_t taken = 0;
  for (; taken < rows.size(); ++taken) {
    const double weight = rows.weights[taken];
    if (!(weight > 0 && is_addable(sum, weight) && take(rows.keys[taken], weight))) [[unlikely]] {
      break;
    }
    sum += weight;
  }
  total = sum;
  return taken;
}

// The same, where each row only leaves its hash.
[[gnu::always_inline]] inline std::size_t hash_run(const Batch& rows, KeyHash hash, double& total,
                                                   std::uint64_t* hashes) noexcept {
  return take_weighted_run(
      rows, total, [&](Bytes key, double /*weight*/) __attribute__((always_inline)) {
        *hashes++ = hash(key);
        return true;
      });
}

}  // namespace summaries
