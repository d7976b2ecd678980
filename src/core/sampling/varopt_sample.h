// Stream VarOpt: Cohen, Duffield, Kaplan, Lund and Thorup, "Stream sampling for variance-optimal
// estimation of subset sums" (SODA 2009).
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "core/base/weight.h"
#include "core/batch.h"
#include "core/sampling/sample.h"
#include "core/summary.h"

namespace summaries {

// Keeps exactly `size` rows once it has seen that many, each with probability min(1, weight / τ).
// Rows with equal keys stay separate. A merge samples the parts' entries by their adjusted weights,
// which is again VarOpt because the result is no larger than any part.
class VarOptSample {
 public:
  using Value = Sample;
  static constexpr Traits kTraits{Tag::kVarOptSample, 1024, 1, 1 << 24, kSeedOption, false};
  using Config = RandomConfig;

  VarOptSample(const Config& config, Origin origin);
  VarOptSample(const Sample& sample, Origin origin);

  // About the most memory that it holds between rows, given any number of keys of this length.
  static std::size_t most_bytes(const Config& config, std::size_t key_bytes);

  void bind(const KeyType& key_type) { header_.key_type.merge(key_type); }

  bool try_drop(double weight) noexcept {
    if (!is_addable(total_, weight) || (weight > 0 && offer(weight))) return false;
    total_ += weight;
    return true;
  }
  void insert(Bytes key, double weight) {
    add_weight(total_, weight);
    place(key, weight, weight);
  }
  void insert_batch(const Batch& rows);

  void merge(const Sample& other);
  void shrink(std::uint32_t size);
  Sample finish(Form form) const;
  void check_invariants() const;

  static void write(Writer& out, const Sample& sample) { write_sample(out, sample); }
  static Sample read(Reader& in, Header header, Form form);
  static void describe(Info& info, const Sample& sample) { describe_sample(info, sample); }

 private:
  struct Item {
    String key;
    double true_weight;
  };
  struct Heavy {
    double weight;  // adjusted
    std::uint32_t item;
  };

  // The usual case: the row is light, and makes no heavy item light. It then takes the place of a
  // random light item with probability weight / τ. Returns false if it is dropped.
  bool offer(double weight) noexcept {
    const double light_weight = light_weight_ + weight;
    const double scaled = weight * light_count_;
    replaces_light_ = scaled < light_weight && light_weight <= light_weight_limit_;
    if (!replaces_light_) return true;
    light_weight_ = light_weight;
    return random_.uniform() * light_weight < scaled;
  }

  std::size_t drop_run(std::span<const double> weights, bool& taken) noexcept;
  void set_item(std::uint32_t item, Bytes key, double true_weight);
  void place(Bytes key, double true_weight, double weight);
  void feed(Bytes key, double true_weight, double weight);
  void drop_one();
  void stir_in_items();
  double threshold() const;

  double total_ = 0;
  double light_weight_ = 0;         // shared equally by the light items
  double light_count_ = 0;          // light_.size()
  double light_weight_limit_ = -1;  // beyond it, τ passes the lightest heavy item
  Random random_;
  bool replaces_light_ = false;
  bool stirred_ = false;
  std::uint32_t spare_ = 0;  // the place in items_ of the one that was dropped last

  Header header_;
  Vector<Item> items_;   // they stay in their places
  Vector<Heavy> heavy_;  // a heap with the lightest on top, from the first drop on
  Vector<std::uint32_t> light_;
  Vector<double> newly_light_;      // the weights of those that drop_one() has just made light
  double inherited_threshold_ = 0;  // the largest among the merged samples
  std::size_t key_bytes_ = 0;
  std::size_t fed_ = 0;
};

}  // namespace summaries
