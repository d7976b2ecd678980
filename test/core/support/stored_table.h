// A table of a join, from its samples and with no server.
#pragma once

#include <functional>
#include <map>

#include "core/estimation/statistics.h"
#include "core/joins/join_size.h"

namespace summaries::test {

class StoredTable final : public JoinTable {
 public:
  // Of a sample's rows, those that pass.
  using Filter = std::function<RowSet(const TableSample& sample, const RowSet& all)>;

  StoredTable(const Statistics& statistics, double share, Filter filter)
      : JoinTable({statistics.rows(), share, statistics.rows() / statistics.samples[0].rows()}),
        statistics_(statistics),
        filter_(std::move(filter)) {}

 private:
  const TableSample* find(DrawnBy column) const {
    for (const TableSample& sample : statistics_.samples) {
      if (sample.key_column() == column) return &sample;
    }
    return nullptr;
  }

  std::optional<FilteredSample> filter(DrawnBy column) override {
    const TableSample* sample = find(column);
    if (sample == nullptr) return std::nullopt;
    RowSet all(sample->rows());
    all.insert(RowRange{0, sample->rows()});
    return FilteredSample{
        sample, column ? &sample->column(*column) : nullptr, {all, filter_(*sample, all)}};
  }

  const JoinKeys& index(DrawnBy column, const Columns& columns) override {
    Vector<const SampledColumn*> parts;
    for (const std::uint32_t part : columns) parts.push_back(&find(column)->column(part));
    return keys_.try_emplace({column, columns}, parts).first->second;
  }

  const Statistics& statistics_;
  Filter filter_;
  std::map<std::pair<DrawnBy, Columns>, JoinKeys> keys_;
};

class FixedGuess final : public JoinGuess {
 public:
  explicit FixedGuess(double selectivity) : selectivity_(selectivity) {}
  double selectivity() override { return selectivity_; }

 private:
  double selectivity_;
};

}  // namespace summaries::test
