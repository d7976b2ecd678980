// The FILTER and the arguments of an aggregate call, evaluated for some rows of a batch.
#pragma once

#include "scan/rows.h"

extern "C" {
#include <nodes/execnodes.h>
}

namespace summaries::scan {

using RowNumber = std::uint16_t;

// The positions of the input columns that an expression uses, in order.
Vector<int> columns_used_by(const void* expression, TupleDesc input);

// An argument that is a column is used where it is, and a constant is spread over a column once.
// PostgreSQL evaluates the others, row by row.
class Arguments {
 public:
  // Expressions refer to the columns of `rows` as INDEX_VAR. The filter may be null.
  Arguments(List* expressions, Expr* filter, const Rows& rows, PlanState* node);

  // Evaluates rows from `begin` on, and returns where it stopped: at `end`, unless values are long.
  std::size_t evaluate(std::size_t begin, std::size_t end) {
    if (is_plain_) {
      chosen_ = std::span(numbers_).subspan(begin, end - begin);
      if (cast_ != nullptr) cast(begin, end);
      return end;
    }
    return evaluate_each(begin, end);
  }

  // Those of the evaluated rows that pass the filter.
  std::span<const RowNumber> chosen() const { return chosen_; }
  std::size_t size() const { return columns_.size(); }
  const Column& operator[](std::size_t argument) const { return *columns_[argument]; }

  // Before the first row, when the query's parameters have their values.
  void bind_parameters();

 private:
  struct Computed {
    ExprState* expression;
    Storage storage;
    Column* column;
  };
  // A number that is made a float8, as most weights are.
  struct Cast {
    Oid function;
    const Column* from;
    Column* to;
  };

  const Column* compile(Expr* expression, Storage storage, PlanState* node);
  void cast(std::size_t begin, std::size_t end);
  std::size_t evaluate_each(std::size_t begin, std::size_t end);

  const Rows& rows_;
  Vector<const Column*> columns_;
  Vector<Computed> constants_;
  Vector<Computed> computed_;
  Cast* cast_ = nullptr;
  ExprState* filter_ = nullptr;
  bool is_plain_ = false;

  Vector<int> used_;  // by the filter and the computed arguments
  ExprContext* context_;
  MemoryContext copies_;
  std::array<RowNumber, kBatchRows> numbers_{};
  std::span<const RowNumber> chosen_;
};

}  // namespace summaries::scan
