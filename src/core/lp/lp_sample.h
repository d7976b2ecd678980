// Lp sampling: keys drawn in proportion to |total|^p, where totals may have either sign.
//
// A key's hash, read as a fraction u, is its luck, and the sample is the keys with the largest
// |total|^p / u (Jowhari, Sağlam and Tardos, 2011). No total is known until the last row is in, and
// a later subtraction may change it. So the summary keeps linear counters, from which those keys
// are worked out when it is asked.
//
// Keys fall into levels by their luck, each with half as many as the one before. A lucky key needs
// only a small total to be drawn, but it shares its level with few others. An unlucky one is in a
// crowd, but is drawn only if its total stands out from that crowd. Each case has its structure:
//
// - An InverseSample gives back every key of the thin levels, with its exact total.
// - In the crowded levels a key adds its weight to a trail of counters, whose places spell it out
//   (trail.h). The crowd is noise there, and a search follows the trails that rise above it
//   (trail_search.h).
//
// lp_draw.h picks the sample from what those two give, and works out each key's chance of being in
// it. Nothing that is counted depends on p, and no weight is scaled, so all counters are exact.
#pragma once

#include <array>
#include <cstdint>

#include "core/inverse/inverse_sample.h"
#include "core/lp/trail_tables.h"
#include "core/summary.h"

namespace summaries {

// Each live key is in one of two places: among the items of `peeled`, or in a crowd. So the summary
// of a few keys is only a list of them.
struct LpLevels {
  Header header;
  double total = 0;
  std::uint32_t power = 2;
  PeeledKeys peeled;
  Vector<Crowd> crowds;  // one for each level that does not peel whole, in order
};

class LpSample {
 public:
  using Value = LpLevels;
  static constexpr auto kOptions = std::to_array<std::string_view>({"seed", "decimals", "p"});
  static constexpr Traits kTraits{Tag::kLpSample, 32, 1, 1024, kOptions};

  struct Config {
    Config(std::uint32_t keys, const Options& options);
    std::uint32_t size;
    std::uint32_t power;
    InverseSample::Config inverse;
  };

  LpSample(const Config& config, Origin origin);
  LpSample(const LpLevels& levels, Origin origin);

  // The counters in each level's table.
  static std::uint32_t width_for(std::uint32_t size);
  static std::size_t most_bytes(const Config& config, std::size_t key_bytes);

  void bind(const KeyType& key_type);

  static bool try_drop(double /*weight*/) noexcept { return false; }
  void insert(Bytes key, double weight);
  void insert_batch(const Batch& rows);

  void merge(const LpLevels& other) { add_multiple(other, 1); }
  void add_multiple(const LpLevels& other, std::int64_t factor);
  void shrink(std::uint32_t size);
  LpLevels finish(Form form) const;
  void check_invariants() const;

  static void write(Writer& out, const LpLevels& levels);
  static LpLevels read(Reader& in, Header header, Form form);
  static void describe(Info& info, const LpLevels& levels);

 private:
  std::size_t take_run(const Batch& rows);
  void add_trails(const LpLevels& levels, std::int64_t factor);

  Header header_;
  std::uint32_t power_;
  KeyHash hash_;
  Units units_;
  Speller speller_;               // unusable until the key type is set
  Owned<InverseSample> inverse_;  // apart, since every open group has room for this class
  TrailTables trails_;
};

}  // namespace summaries
