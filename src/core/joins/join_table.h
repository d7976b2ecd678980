// One table of a query, with its filters, as the estimators of joins see it.
#pragma once

#include <array>
#include <optional>

#include "core/joins/join_keys.h"

namespace summaries {

using Columns = Vector<std::uint32_t>;
// Names one of a table's samples: that of a column's keys, or with none the row sample.
using DrawnBy = std::optional<std::uint32_t>;

// The rows of a sample that may be looked at, and those of them that pass the table's filters.
struct FilteredRows {
  RowSet population;
  RowSet matching;
};

struct FilteredSample {
  // The same for two uses of one sample, in which a row meets itself more often than others.
  const void* identity;
  // The column by which its rows were drawn, or null.
  const SampledColumn* drawn_by;
  FilteredRows rows;
};

// The rows of a filtered sample, counted by key.
class Tally {
 public:
  struct Counts {
    Vector<std::uint32_t> by_key;
    Vector<std::uint32_t> keys;  // those that have rows
  };
  // How the rows of one key were drawn.
  struct Draw {
    double chance;         // of the key
    double weight;         // of a row, given that its key was drawn
    double second_weight;  // of a row, given that another of its key was
  };

  // If the sample was drawn by a column, that must be one of those of the keys.
  Tally(const FilteredSample& sample, const JoinKeys& keys, double row_weight)
      : sample_(sample), keys_(keys), row_weight_(row_weight) {}

  const FilteredSample& sample() const { return sample_; }
  const JoinKeys& keys() const { return keys_; }
  const RowSet& rows(bool filtered) const {
    return filtered ? sample_.rows.matching : sample_.rows.population;
  }
  const Counts& counts(bool filtered) const;

  Draw draw(std::uint32_t key) const {
    const SampledColumn* column = sample_.drawn_by;
    if (column == nullptr) return {1, row_weight_, row_weight_};
    const std::uint32_t code = column->codes[keys_.first_row(key)];
    const KeyDraw& drawn = column->draw_of(code);
    const double rows = column->row_counts[code];
    if (drawn.table_rows == rows) return {drawn.chance, 1, 1};
    return {drawn.chance, drawn.table_rows / rows,
            (drawn.table_rows - 1) / std::max(rows - 1, 1.0)};
  }

 private:
  const FilteredSample& sample_;
  const JoinKeys& keys_;
  double row_weight_;
  mutable std::array<Counts, 2> counts_;
};

// It remembers what it has been asked, since a table takes part in many joins of one query.
class JoinTable {
 public:
  // What is known without looking at keys.
  struct Facts {
    double rows;   // of the population
    double share;  // of those that pass the filters
    // The rows of the table that a row of the row sample stands for. It is 1 if that is the table.
    double row_weight;
    double changed_rows = 0;  // since the samples were drawn
  };

  explicit JoinTable(const Facts& facts) : facts_(facts) {}
  JoinTable(const JoinTable&) = delete;
  JoinTable& operator=(const JoinTable&) = delete;

  const Facts& facts() const { return facts_; }
  bool is_whole() const { return facts_.row_weight == 1; }
  double rows(bool filtered = true) const {
    return std::max(facts_.rows * (filtered ? facts_.share : 1), 1.0);
  }

  // That column's sample, or else the row sample.
  DrawnBy best_sample(std::uint32_t column);
  // The sample must be the row sample, or one that best_sample() has given.
  const Tally& tally(DrawnBy sample, const Columns& columns);

 protected:
  ~JoinTable() = default;

 private:
  // There is always a row sample.
  virtual std::optional<FilteredSample> filter(DrawnBy sample) = 0;
  virtual const JoinKeys& index(DrawnBy sample, const Columns& columns) = 0;

  const FilteredSample* filtered(DrawnBy sample);

  Facts facts_;
  Vector<std::pair<DrawnBy, Owned<FilteredSample>>> samples_;
  Vector<std::pair<std::pair<DrawnBy, Columns>, Owned<Tally>>> tallies_;
};

// A table's part in a join of two.
struct JoinSide {
  JoinTable& table;
  // In the same order on both sides. The first has the most values.
  Columns columns;
};

}  // namespace summaries
