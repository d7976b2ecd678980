// Dynamic inverse sampling: a uniform sample of the live keys that survives any deletions.
#pragma once

#include <array>
#include <cstdint>

#include "core/distinct/distinct_sample.h"
#include "core/inverse/inverse_cells.h"
#include "core/summary.h"

namespace summaries {

// The keys that peel, and the cells that are left when they are taken out. The two together hold
// exactly what the tables did, and small samples take little room this way.
struct PeeledKeys {
  Header header;
  KeyHash hash;
  Units units;
  double total = 0;
  std::int64_t total_units = 0;
  Vector<SampledKey<std::int64_t>> items;  // sorted for storage
  InverseCells rest;

  // Whether every live key is among the items.
  bool exact() const;
  Estimate distinct(std::optional<double> confidence) const;
  double weight_of(const SampledKey<std::int64_t>& item) const {
    return units.to_weight(static_cast<double>(item.total));
  }

  // The levels with the smallest hashes, as far as they peel whole. Refuses negative totals.
  BottomKeys to_distinct_sample() const;
};

// The paper updates `size` structures for each row. This updates three cells, whatever the size,
// and draws its keys without replacement.
class InverseSample {
 public:
  using Value = PeeledKeys;
  static constexpr auto kOptions = std::to_array<std::string_view>({"seed", "decimals"});
  static constexpr Traits kTraits{Tag::kInverseSample, 1024, 1, 1 << 20, kOptions};

  struct Config {
    Config(std::uint32_t keys, const Options& options)
        : size(keys), hash(options), units(options) {}
    std::uint32_t size;
    KeyHash hash;
    Units units;
  };

  InverseSample(const Config& config, Origin /*origin*/)
      : hash_(config.hash),
        units_(config.units),
        headroom_(Headroom::full()),
        header_{config.size, {}} {}
  InverseSample(const PeeledKeys& sample, Origin origin);

  static std::size_t most_bytes(const Config& config, std::size_t key_bytes);

  void bind(const KeyType& key_type);
  const Header& header() const { return header_; }

  static bool try_drop(double /*weight*/) noexcept { return false; }
  void insert(Bytes key, double weight);
  void insert_batch(const Batch& rows);

  [[gnu::always_inline]] bool try_insert(Bytes key, double weight) noexcept {
    std::int64_t units = 0;
    if (waiting_ == batch_.size() || !units_.try_from_weight(weight, units) ||
        !headroom_.take(units))
      return false;
    total_units_ += units;
    batch_[waiting_++] = {load_word(key.data()), units};
    return true;
  }

  void merge(const PeeledKeys& other) { add_multiple(other, 1); }
  void add_multiple(const PeeledKeys& other, std::int64_t factor);
  void shrink(std::uint32_t size);
  PeeledKeys finish(Form form) const;
  void check_invariants() const;

  static void write(Writer& out, const PeeledKeys& sample);
  static PeeledKeys read(Reader& in, Header header, Form form);
  static void describe(Info& info, const PeeledKeys& sample);

 private:
  std::span<const InverseCells::WordRow> waiting_rows() const { return {batch_.data(), waiting_}; }
  void add_waiting_rows();
  std::size_t take_run(const Batch& rows);

  KeyHash hash_;
  Units units_;
  std::int64_t total_units_ = 0;
  Headroom headroom_;
  // A row's hash and cache misses are one long chain. Those of a batch of rows overlap.
  std::size_t waiting_ = 0;
  Vector<InverseCells::WordRow> batch_;
  InverseCells cells_;  // unusable until the key type is set
  Header header_;
};

}  // namespace summaries
