#include "planner/evaluation.h"

#include "pg/context.h"
#include "pg/nodes.h"

extern "C" {
#include <executor/executor.h>
}

namespace summaries::planner {
namespace {

// A clause, compiled for a slot that has only its columns.
class Evaluator {
 public:
  Evaluator(const Node* clause, const TrackedTable& table, const CachedSample& sample)
      : context_(CreateStandaloneExprContext()) {
    void* copy = copyObjectImpl(clause);
    Vector<Var*> vars;
    List* found = NIL;
    pg::any_node(copy, [&](Node* node) {
      if (IsA(node, Var)) found = lappend(found, node);
      return false;
    });
    Vector<std::uint32_t> columns;
    for (Var* var : pg::Each<Var>(found)) {
      const std::uint32_t column = *table.column_of(var->varattno);
      const auto place = std::find(columns.begin(), columns.end(), column) - columns.begin();
      var->varattno = static_cast<AttrNumber>(place + 1);
      if (static_cast<std::size_t>(place) < columns.size()) continue;
      columns.push_back(column);
      vars.push_back(var);
      inputs_.push_back({&sample.column(column), CachedSample::Values(sample, column)});
    }
    TupleDesc shape = CreateTemplateTupleDesc(static_cast<int>(vars.size()));
    for (const Var* var : vars)
      TupleDescInitEntry(shape, var->varattno, nullptr, var->vartype, var->vartypmod, 0);
    context_->ecxt_scantuple =
        ExecStoreAllNullTuple(MakeSingleTupleTableSlot(shape, &TTSOpsVirtual));
    fix_opfuncids(static_cast<Node*>(copy));
    program_ = ExecInitQual(lappend(NIL, copy), nullptr);
    // A clause of one column is run once for each value.
    if (inputs_.size() == 1) verdicts_.resize(inputs_[0].column->code_count());
  }

  std::optional<bool> passes(std::size_t row) {
    if (verdicts_.empty()) return run(row);
    std::optional<bool>& verdict = verdicts_[inputs_[0].column->codes[row]];
    if (!verdict) verdict = run(row);
    return verdict;
  }

  void finish() { FreeExprContext(context_, true); }

 private:
  struct Input {
    const SampledColumn* column;
    CachedSample::Values values;
  };

  std::optional<bool> run(std::size_t row) {
    host::poll();
    ResetExprContext(context_);
    const pg::InContext in(context_->ecxt_per_tuple_memory);
    TupleTableSlot* slot = context_->ecxt_scantuple;
    for (std::size_t i = 0; i < inputs_.size(); ++i) {
      const std::uint32_t code = inputs_[i].column->codes[row];
      if (code == SampledColumn::kUnknown) return std::nullopt;
      slot->tts_isnull[i] = code == SampledColumn::kNull;
      slot->tts_values[i] = code == SampledColumn::kNull ? 0 : inputs_[i].values[code];
    }
    return ExecQual(program_, context_);
  }

  ExprContext* context_;
  ExprState* program_;
  Vector<Input> inputs_;
  Vector<std::optional<bool>> verdicts_;
};

}  // namespace

RowSet evaluate(const Node* clause, const TrackedTable& table, const CachedSample& sample,
                const RowSet& candidates, double guess) {
  Evaluator evaluator(clause, table, sample);
  RowSet passing(sample.rows().rows());
  double owed = 0.5;
  candidates.for_each([&](std::size_t row) {
    const std::optional<bool> verdict = evaluator.passes(row);
    if (!verdict) owed += guess;
    if (!verdict.value_or(owed >= 1)) return;
    if (!verdict) owed -= 1;
    passing.insert(row);
  });
  evaluator.finish();
  return passing;
}

}  // namespace summaries::planner
