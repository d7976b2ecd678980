// A sample of the distinct keys for every look-back at once.
//
// A distinct_sample of the rows since a time holds the `size` keys with the smallest hashes among
// them, and the next smallest hash sets its rate. So a row is of use only while at most `size` keys
// with smaller hashes have been seen at or after its time. That gives each key a *horizon*: the
// time of the (size + 1)th most recently seen key with a smaller hash. The sample keeps just the
// rows that are later than their key's horizon, and the keys that have such a row. Of n keys, about
// size × (1 + ln(n / size)) do, since the ith most recent stays with a chance of size / i.
//
// More rows can only raise a horizon. So a row that is dropped is never missed, in any order and
// after any merges, and a key that a look-back samples has all its rows since then. Those are
// counted by marks (marks.h), and so are the rows of all keys together.
//
// In time order every row is of use when it comes, and most are not a little later. So rows are
// only appended to a list, as are the keys of a merged sample. When the list has grown several
// times over, one pass in hash order finds the horizons and drops what is behind them (sweep.h).
#pragma once

#include <cstdint>

#include "core/batch.h"
#include "core/distinct/distinct_sample.h"
#include "core/summary.h"
#include "core/window/sweep.h"

namespace summaries {

struct RecentKeys {
  Header header;
  KeyHash hash;
  Clock clock = Clock::kUnset;  // while it has no rows
  double total = 0;
  Vector<Mark> rows;  // of all keys, sampled or not
  MarkedKeys keys;    // in key order

  // The distinct_sample of the rows at or after a time, but with estimates for totals.
  BottomKeys since(Time time) const;
  // The most by which any of those is off, as a share of the truth.
  double max_error() const;
};

class WindowSample {
 public:
  using Value = RecentKeys;
  static constexpr Traits kTraits{Tag::kWindowSample, 1024, 1, 1 << 18, kSeedOption};
  struct Config : HashedConfig {
    using HashedConfig::HashedConfig;
    Clock clock = Clock::kTimestampTz;
  };

  WindowSample(const Config& config, Origin /*origin*/)
      : hash_(config.hash), header_{config.size, {}}, clock_(config.clock) {}
  WindowSample(const RecentKeys& sample, Origin origin);

  static std::size_t most_bytes(const Config& config, std::size_t key_bytes);

  void bind(const KeyType& key_type) { header_.key_type.merge(key_type); }
  Clock clock() const { return total_ == 0 ? Clock::kUnset : clock_; }
  // Refuses another clock than that of its rows.
  void bind_clock(Clock clock);

  static bool try_drop(double /*weight*/) noexcept { return false; }
  // The weight is as_weight() of the row's time.
  void insert(Bytes key, double weight);
  void insert_batch(const Batch& rows);

  void merge(const RecentKeys& other);
  void shrink(std::uint32_t size) { header_.size = std::min(header_.size, size); }
  RecentKeys finish(Form form) const;
  void check_invariants() const;

  static void write(Writer& out, const RecentKeys& sample);
  static RecentKeys read(Reader& in, Header header, Form form);
  static void describe(Info& info, const RecentKeys& sample);

 private:
  // The list grows by this many rows at least before it is swept.
  static constexpr std::uint32_t kFewestRows = 1024;

  void count_rows(std::uint64_t rows);
  void add_one(Bytes key, Time time);
  void append(std::uint64_t hash, Bytes key, Marks marks);
  void sweep_list();

  KeyHash hash_;
  std::uint64_t total_ = 0;
  GrowingMarks rows_;
  Horizons horizons_;
  MarkedKeys list_;  // what the last sweep kept, and then all that has come since
  Header header_;
  std::uint32_t bulk_to_sweep_ = kFewestRows;
  Clock clock_ = Clock::kTimestampTz;
};

}  // namespace summaries
