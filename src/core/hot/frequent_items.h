// Misra and Gries's counters, weighted and mergeable as in Agarwal, Cormode, Huang, Phillips, Wei
// and Yi, "Mergeable Summaries" (PODS 2012).
//
// The counters decide which keys are held, but are poor estimates, since every trim lowers them
// all. So a key keeps two other numbers, and its counter is the difference:
//
//   seen    its weight since it last entered the list. This is the estimate, and is never over.
//   taken   what trims have taken off its counter since then.
//
// `error` is what all trims together have taken off. No key has lost more, so a key that is not
// held weighs at most `error`, and a held one has *missed* at most error - taken before it entered.
// That is 0 for a key that never left. A merge adds up seen, taken and error, so all this stays
// true.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "core/base/weight.h"
#include "core/hot/hot_list.h"
#include "core/lists/entry_list.h"
#include "core/runs.h"
#include "core/summary.h"

namespace summaries {

struct Counters {
  static constexpr double Entry::*kSeen = &Entry::weight;
  static constexpr double Entry::*kMissed = &Entry::known;

  Header header;
  double total = 0;
  // No key has lost more than this. It is at most (total - sum of counters) / (size + 1).
  double error = 0;
  EntryList entries;  // in key order

  bool exact() const { return error == 0; }
  // The limit only undoes rounding, which could make a counter negative.
  double taken(const Entry& entry) const { return std::min(error - entry.*kMissed, entry.*kSeen); }

  std::size_t size() const { return entries.size(); }
  Bytes key(std::size_t index) const { return entries.key(index); }
  Estimate estimate(std::size_t index, std::optional<double> /*confidence*/) const {
    if (index >= size()) return {0, 0, error};
    const double seen = entries[index].*kSeen;
    return {seen, seen, seen + entries[index].*kMissed};
  }
  bool may_be_heavy(const Estimate& weight, double fraction) const {
    return is_heavy(weight.high, total, fraction);
  }
};

// When too many keys are held, the (size + 1)-th largest counter is taken off all of them. That
// takes at least size + 1 times as much from their sum as any one key loses.
class FrequentItems {
 public:
  using Value = Counters;
  using Reading = HotList<Counters>;
  // It takes a seed and has no use for it, so that one set of options can serve every type.
  static constexpr Traits kTraits{.tag = Tag::kFrequentItems,
                                  .default_size = 1024,
                                  .min_size = 1,
                                  .max_size = 1 << 22,
                                  .options = kSeedOption,
                                  .format_version = 2};

  struct Config {
    Config(std::uint32_t counters, const Options& options) : size(counters) { options.seed(); }
    std::uint32_t size;
  };

  FrequentItems(const Config& config, Origin /*origin*/) : header_{config.size, {}} {}
  FrequentItems(const Counters& counters, Origin /*origin*/) : header_(counters.header) {
    merge(counters);
  }

  static std::size_t most_bytes(const Config& config, std::size_t key_bytes);

  void bind(const KeyType& key_type) { header_.key_type.merge(key_type); }

  static bool try_drop(double /*weight*/) noexcept { return false; }
  void insert(Bytes key, double weight);
  void insert_batch(const Batch& rows);

  void merge(const Counters& other);
  void shrink(std::uint32_t size) { header_.size = std::min(header_.size, size); }
  Counters finish(Form form) const;
  void check_invariants() const;

  static void write(Writer& out, const Counters& counters);
  static Counters read(Reader& in, Header header, Form form);
  static void describe(Info& info, const Counters& counters);

 private:
  // Spare room makes trimming rare.
  static constexpr std::size_t kRoom = 4;

  void trim();
  void count(Bytes key, double weight);

  double total_ = 0;
  double error_ = 0;
  FoldedList held_;  // an entry's `weight` is seen, and its `known` is taken
  // Keys that the last trim left with a counter of 0, enough to make `size` with those in `held_`.
  // They fill a result that would be short. Indexing them too would slow down every row.
  EntryList fillers_;
  Header header_;
};

}  // namespace summaries
