// Misra and Gries's counters, weighted and mergeable as in Agarwal, Cormode, Huang, Phillips, Wei
// and Yi, "Mergeable Summaries" (PODS 2012).
#pragma once

#include <cstdint>
#include <optional>

#include "core/base/weight.h"
#include "core/hot/hot_list.h"
#include "core/keys/entry_list.h"
#include "core/runs.h"
#include "core/summary.h"

namespace summaries {

struct Counters {
  Header header;
  double total = 0;
  // No key has lost more than this. It is at most (total - sum of counters) / (size + 1).
  double error = 0;
  EntryList entries;  // in key order; the weights are the counters

  bool exact() const { return error == 0; }

  std::size_t size() const { return entries.size(); }
  Bytes key(std::size_t index) const { return entries.key(index); }
  Estimate estimate(std::size_t index, std::optional<double> /*confidence*/) const {
    const double counter = index < size() ? entries[index].weight : 0;
    return {counter, counter, counter + error};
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
  static constexpr Traits kTraits{Tag::kFrequentItems, 1024, 1, 1 << 22, kSeedOption};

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

  static bool drops(double /*weight*/) noexcept { return false; }
  void insert(Bytes key, double weight);
  void insert_batch(const Batch& rows);

  void merge(const Counters& other);
  void shrink(std::uint32_t size) { header_.size = std::min(header_.size, size); }
  Counters finish(Form form) const;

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
  FoldedList held_;
  Header header_;
};

}  // namespace summaries
