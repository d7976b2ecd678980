// Structure-aware sampling: Cohen, Cormode and Duffield, PVLDB 4(11), 2011.
//
// A sample of `size` keys has a threshold τ (threshold.h). A key that weighs more is kept as it is.
// A lighter one is kept with the chance weight / τ, and then stands for τ. That much is VarOpt,
// and makes any subset's sum unbiased.
//
// What is left to choose is which light keys compete with each other. Two at a time are paired, so
// that one of them is decided and the other carries on with what remains of both chances
// (pair_aggregation.h). Pairing neighbours, along a line or within the cells of a kd-tree, makes
// the errors inside a range cancel, and leaves only those at its edges. One pass of that over a
// list is a reduction (reduce.h).
//
// A stream is too long for one reduction, so it goes through several (levels.h), behind a gate that
// turns away most light rows cheaply (gate.h). Each step adds what it may have moved across an edge
// to a record (drift.h), from which a question gets its bounds (selection.h).
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "core/base/weight.h"
#include "core/batch.h"
#include "core/sampling/gate.h"
#include "core/sampling/guide.h"
#include "core/sampling/levels.h"
#include "core/sampling/sample.h"
#include "core/summary.h"

namespace summaries {

// A VarOpt sample of distinct keys whose errors cancel within the ranges of its structure.
//
// Every construction folds rows into a buffer, and reduces all that it holds once more at the end.
// They differ in what happens when the buffer is full:
//   memory  it never is, which gives the paper's strict bounds;
//   stream  it is reduced into Levels, and from then on a Gate thins the lightest rows;
//   guided  it is dealt into the cells of a Guide, as are all later rows.
// So each is exact while the keys fit.
class RangeSample {
 public:
  using Value = Sample;
  static constexpr auto kOptions = std::to_array<std::string_view>({"seed", "structure", "mode"});
  static constexpr Traits kTraits{Tag::kRangeSample, 1024, 1, 1 << 22, kOptions};

  enum class Mode : std::uint8_t { kStream, kMemory, kGuided };

  struct Config {
    Config(std::uint32_t keys, const Options& options);
    std::uint32_t size;
    std::optional<std::int64_t> seed;
    Structure structure;
    Mode mode;
  };

  RangeSample(const Config& config, Origin origin);
  RangeSample(const Sample& sample, Origin origin);

  // About the most memory that it holds between rows, given any number of keys of this length.
  static std::size_t most_bytes(const Config& config, std::size_t key_bytes);

  void bind(const KeyType& key_type);

  bool try_drop(double weight) noexcept {
    if (!overflow_ || !is_addable(total_, weight) || !overflow_->gate.try_drop(weight))
      return false;
    total_ += weight;
    return true;
  }
  void insert(Bytes key, double weight);
  void insert_batch(const Batch& rows);

  // For the second of two passes. check_guide() comes before the first row. After each row,
  // follow() must be called if wants_guide(), so that a small group never pays for the guide.
  void check_guide(const Sample& first_pass);
  bool wants_guide() const { return mode_ == Mode::kGuided && buffer_full(); }
  void follow(const Sample& first_pass);

  void merge(const Sample& other);
  void shrink(std::uint32_t size) { header_.size = std::min(header_.size, size); }
  Sample finish(Form form) const;
  void check_invariants() const;

  static void write(Writer& out, const Sample& sample);
  static Sample read(Reader& in, Header header, Form form);
  static void describe(Info& info, const Sample& sample);

 private:
  // What only a large group needs.
  struct Overflow {
    Overflow(const Header& header, const Structure& structure);
    Gate gate;
    KeyType key_type;
    Space space;  // refers to key_type
    Levels levels;
    Owned<Guide> guide;
  };

  bool buffer_full() const {
    return buffer_.is_folded() && buffer_.entries().size() >= Levels::capacity(header_.size);
  }
  void start_overflow();
  void place(Bytes key, double weight);
  void spill_if_full() {
    if (buffer_.holds(Levels::capacity(header_.size)) && mode_ == Mode::kStream) spill();
  }
  void spill();
  void merge_structure(const Sample& other);
  double thinning_threshold(const Sample& part) const;
  void forget_true_weights();
  EntryList gather() const;

  double total_ = 0;
  Owned<Overflow> overflow_;
  [[no_unique_address]] Random random_;  // the next two fit in its padding
  Mode mode_ = Mode::kStream;
  // Whether the buffer is all that there is, and its entries' `known` are true weights.
  bool true_weights_ = true;
  Header header_;
  Structure structure_;
  KeyBuffer buffer_;
  // Of the samples that were merged in.
  double threshold_ = 0;
  Drift drift_;
};

}  // namespace summaries
