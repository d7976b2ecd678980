// Estimates the joins of three or more of a query's tables.
//
// Each connected set of tables has one estimate, whatever the order in which they are joined. It
// starts from a guess by way of its smaller joins: if a and b are independent given the rest R,
// then |R a b| = |R a| × |R b| / |R|. That is weighed against a count in the samples
// (join_count.h), which decides where they hold enough keys.
#pragma once

#include <unordered_map>

#include "core/joins/join_count.h"

namespace summaries {

class JoinGraph {
 public:
  // `pairs` has the selectivity of the tables i and j at i × size + j, if they share a variable.
  JoinGraph(JoinShape shape, Vector<double> pairs)
      : shape_(std::move(shape)), pairs_(std::move(pairs)) {}

  const JoinShape& shape() const { return shape_; }

  // Counts the smaller joins first, for as long as the budget lasts.
  void count_joins(Budget& budget);

  // The logarithm of the share of some connected tables' product that joins. With many tables, the
  // share itself is too small for a double. It allocates nothing.
  double log_selectivity(TableSet tables) const;

 private:
  // These give logarithms too.
  double link(std::size_t table, TableSet others) const;
  double guess(TableSet tables) const;
  double estimate(TableSet tables, JoinCounter& counter) const;

  JoinShape shape_;
  Vector<double> pairs_;
  std::unordered_map<TableSet, double, std::hash<TableSet>, std::equal_to<>,
                     HostAllocator<std::pair<const TableSet, double>>>
      counted_;
  // A search among many tables asks for the same chains again and again.
  mutable std::array<std::pair<TableSet, double>, 256> recent_{};
};

}  // namespace summaries
