// Each summary owns its generator, so that samples are independent of each other and of random().
#pragma once

#include <cstdint>
#include <optional>

#include "core/base/hash.h"

namespace summaries {

// What the host knows of the place where a summary starts.
struct Origin {
  // Fresh random bits, for a summary without a seed.
  std::uint64_t entropy = 0;
  // Tells apart the groups and workers of one query, which share a seed. Equal from run to run.
  std::uint64_t lane = 0;
};

// SplitMix64.
class Random {
 public:
  explicit Random(std::uint64_t state) : state_(state) {}

  // Starts a summary. Only one with a seed is repeatable.
  static Random start(std::optional<std::int64_t> seed, Origin origin) {
    if (!seed) return Random(origin.entropy);
    Random random(scramble(static_cast<std::uint64_t>(*seed)));
    random.repeatable_ = true;
    random.stir(origin.lane);
    return random;
  }

  // Goes on from a stored summary.
  static Random resume(std::optional<std::uint64_t> saved, Origin origin) {
    Random random(saved.value_or(origin.entropy));
    random.repeatable_ = saved.has_value();
    return random;
  }

  // What a stored summary keeps. One without a seed keeps nothing, and draws afresh when resumed.
  std::optional<std::uint64_t> save() const {
    return repeatable_ ? std::optional(state_) : std::nullopt;
  }

  // Takes in the generator of a merged summary. One seed among the parts makes the merge
  // repeatable.
  void join(std::optional<std::uint64_t> saved) {
    if (!saved) return;
    if (!repeatable_) state_ = 0;
    repeatable_ = true;
    stir(*saved);
  }

  // Moves to an unrelated stream that depends on `word`.
  void stir(std::uint64_t word) { state_ = scramble(next() ^ word); }
  // Two samples with one seed must not make the same choices over different rows.
  void stir_in_row(Bytes key, double weight) {
    stir(hash_bytes(key, std::bit_cast<std::uint64_t>(weight)));
  }

  std::uint64_t next() { return scramble(state_ += 0x9e3779b97f4a7c15U); }

  // In [0, 1).
  double uniform() { return as_fraction(next()); }

  // In [0, bound).
  std::uint64_t below(std::uint64_t bound) {
    return static_cast<std::uint64_t>((static_cast<__uint128_t>(next()) * bound) >> 64);
  }

 private:
  std::uint64_t state_;
  bool repeatable_ = false;
};

}  // namespace summaries
