#include "scan/groups/summarizer.h"

extern "C" {
#include <executor/executor.h>
#include <miscadmin.h>
}

namespace summaries::scan {
namespace {

Vector<int> columns_of_calls(const Job& job, TupleDesc shape) {
  List* expressions = NIL;
  for (const Job::Call& call : job.calls)
    expressions = lappend(lappend(expressions, call.arguments), call.filter);
  return columns_used_by(expressions, shape);
}

std::size_t bytes_in(MemoryContext context) { return MemoryContextMemAllocated(context, true); }

}  // namespace

void Usage::add(const Usage& other) {
  rows += other.rows;
  groups += other.groups;
  passes += other.passes;
  peak_memory = std::max(peak_memory, other.peak_memory);
  disk += other.disk;
}

Summarizer::Summarizer(const Job& job, PlanState* node)
    : rows_(ExecGetResultType(outerPlanState(node))->natts),
      shape_(ExecGetResultType(outerPlanState(node))),
      source_(outerPlanState(node)),
      caller_(stand_in_for_agg(node, job.is_grouped, job.split)),
      is_grouped_(job.is_grouped),
      keys_(job.keys, rows_, shape_),
      kept_(job.kept),
      kept_packing_(kept_, rows_, shape_),
      row_packing_(columns_of_calls(job, shape_), rows_, shape_),
      memory_limit_(get_hash_memory_limit()),
      started_memory_(CreateWorkExprContext(node->state)),
      replay_memory_(CreateWorkExprContext(node->state)),
      log_memory_(CreateWorkExprContext(node->state)->ecxt_per_tuple_memory),
      table_memory_(pg::child_context(CurrentMemoryContext)),
      scratch_(CreateExprContext(node->state)->ecxt_per_tuple_memory),
      spill_(memory_limit_) {
  group_bytes_ = sizeof(Group) + kept_.size() * sizeof(NullableDatum) +
                 job.calls.size() * sizeof(Transition) + job.transition_bytes;
  for (const auto& [call, arguments, filter] : job.calls)
    aggregates_.push_back(pg::create<Aggregate>(call, arguments, filter, rows_, node, caller_));
}

std::size_t Summarizer::memory() const {
  return bytes_in(started_memory_->ecxt_per_tuple_memory) +
         bytes_in(replay_memory_->ecxt_per_tuple_memory) + bytes_in(log_memory_) +
         bytes_in(table_memory_) + spill_.memory();
}

Usage Summarizer::usage() const {
  Usage usage = usage_;
  usage.disk = spill_.bytes_written();
  return usage;
}

// A group that came after a logged one might have rows on disk already.
bool Summarizer::may_start() const {
  if (started_ == 0) return true;
  if (started_ < groups_.size() || spill_.has_written()) return false;
  const std::size_t held =
      std::max(started_ * group_bytes_, started_memory_->ecxt_per_tuple_memory->mem_allocated);
  return held + group_bytes_ <= memory_limit_ / 2;
}

Transition* Summarizer::start_states() {
  auto* states = static_cast<Transition*>(
      MemoryContextAlloc(transition_context(caller_), aggregates_.size() * sizeof(Transition)));
  for (std::size_t at = 0; at < aggregates_.size(); ++at) states[at] = aggregates_[at]->start();
  return states;
}

Summarizer::Group* Summarizer::make_group(std::size_t row, std::uint64_t hash) {
  const bool starts = may_start();
  const pg::InContext in(starts ? transition_context(caller_) : log_memory_);
  auto* group = new (palloc(sizeof(Group) + kept_.size() * sizeof(NullableDatum)))
      Group{hash, starts ? start_states() : nullptr, {}};
  started_ += static_cast<std::size_t>(starts);
  NullableDatum* value = group->kept();
  for (const int at : kept_) {
    const Column& column = rows_.columns[at];
    *value++ = {Storage::of(shape_, at).copy(column.values[row], column.nulls[row]),
                column.nulls[row]};
  }
  return group;
}

// Into the table, which has all groups before it.
void Summarizer::enter(std::uint32_t position) {
  table_.find_or_add(
      position, [](std::uint32_t /*at*/) { return false; },
      [&](std::uint32_t at, std::uint64_t salt) { return scramble(groups_[at]->hash ^ salt); });
}

[[gnu::always_inline]] inline Summarizer::Group& Summarizer::find_group(std::size_t row,
                                                                        std::uint64_t hash) {
  const auto count = static_cast<std::uint32_t>(groups_.size());
  const auto matches = [&](std::uint32_t at) {
    return groups_[at]->hash == hash && keys_.matches(row, groups_[at]->kept());
  };
  const auto hash_at = [&](std::uint32_t /*at*/, std::uint64_t salt) {
    return scramble(hash ^ salt);
  };
  const std::uint32_t found = table_.find(count, matches, hash_at);
  if (found < count) [[likely]] {
    return *groups_[found];
  }
  Group* group = make_group(row, hash);
  const pg::InContext in(table_memory_);
  groups_.push_back(group);
  enter(count);
  return *group;
}

void Summarizer::add_rows(std::size_t begin, std::size_t end, Transition* states) {
  for (Aggregate* aggregate : aggregates_) aggregate->add(begin, end, *states++);
}

void Summarizer::add_block(Bytes block, Transition* states) {
  while (!block.empty()) {
    host::poll();
    add_rows(0, row_packing_.unpack(block), states);
  }
}

void Summarizer::add_batch(Share share) {
  const pg::InContext in(scratch_);
  std::size_t next = 0;
  for (const std::size_t end : keys_.run_ends(rows_.count)) {
    const std::size_t begin = std::exchange(next, end);
    reset_if_used(scratch_);
    const std::uint64_t hash = keys_.hash(begin);
    if (!share.holds(hash)) continue;
    usage_.rows += end - begin;
    Group& group = find_group(begin, hash);
    if (group.states != nullptr) {
      add_rows(begin, end, group.states);
    } else {
      for (std::size_t row = begin; row < end; ++row) group.log.add(row_packing_, row, log_memory_);
    }
  }
}

// The logged groups are forgotten, too. A later row brings one back, with a new log.
void Summarizer::spill_logs() {
  usage_.peak_memory = std::max<std::uint64_t>(usage_.peak_memory, memory());
  const pg::InContext in(scratch_);
  for (Group* group : std::span(groups_).subspan(started_)) {
    host::poll();
    reset_if_used(scratch_);
    const NullableDatum* value = group->kept();
    for (const int at : kept_) {
      rows_.columns[at].values[0] = value->value;
      rows_.columns[at].nulls[0] = value++->isnull;
    }
    auto* key = static_cast<char*>(palloc(kept_packing_.most_bytes(0)));
    const Bytes packed(key, kept_packing_.pack(0, key) - key);
    group->log.for_each_block([&](Bytes block) { spill_.write(group->hash, {packed, block}); });
  }
  groups_.resize(started_);
  MemoryContextReset(log_memory_);
  const pg::InContext in_table(table_memory_);
  table_ = {};
  for (std::uint32_t at = 0; at < started_; ++at) enter(at);
}

void Summarizer::keep_within_memory() {
  if (started_ == groups_.size()) return;
  // Whatever else there is, the logs get a quarter.
  const std::size_t others = std::min(started_ * group_bytes_, memory_limit_ / 2) +
                             table_memory_->mem_allocated + memory_limit_ / 16;
  if (log_memory_->mem_allocated + std::min(others, memory_limit_ / 4 * 3) > memory_limit_)
    spill_logs();
}

void Summarizer::begin_pass() {
  groups_ = Vector<Group*>();
  table_ = {};
  started_ = returned_ = 0;
  ReScanExprContext(started_memory_);
  ReScanExprContext(replay_memory_);
  MemoryContextReset(log_memory_);
  MemoryContextReset(table_memory_);
  caller_->curaggcontext = started_memory_;
}

void Summarizer::end_pass() {
  if (spill_.has_written()) spill_logs();
  ++usage_.passes;
  usage_.peak_memory = std::max<std::uint64_t>(usage_.peak_memory, memory());
}

void Summarizer::read(Share share) {
  clear();
  for (Aggregate* aggregate : aggregates_) aggregate->bind_parameters();
  if (!is_grouped_) find_group(0, keys_.hash(0));
  while (source_.read(rows_)) {
    host::poll();
    add_batch(share);
    keep_within_memory();
  }
  end_pass();
}

void Summarizer::read_file() {
  begin_pass();
  const pg::InContext in(scratch_);
  for (Spill::Record record; spill_.read(record);) {
    host::poll();
    reset_if_used(scratch_);
    kept_packing_.unpack(record.key);
    Group& group = find_group(0, keys_.hash(0));
    if (group.states != nullptr) {
      add_block(record.rows, group.states);
    } else {
      group.log.add_block(record.rows, log_memory_);
      keep_within_memory();
    }
  }
  end_pass();
}

bool Summarizer::next(TupleTableSlot* slot, MemoryContext context) {
  host::poll();
  ExecClearTuple(slot);
  while (returned_ == groups_.size()) {
    if (!spill_.next_file()) return false;
    read_file();
  }
  Group& group = *groups_[returned_++];
  ++usage_.groups;
  Transition* states = group.states;
  if (states == nullptr) {
    ReScanExprContext(replay_memory_);
    caller_->curaggcontext = replay_memory_;
    states = start_states();
    group.log.for_each_block([&](Bytes block) { add_block(block, states); });
    usage_.peak_memory = std::max<std::uint64_t>(usage_.peak_memory, memory());
  }

  std::fill_n(slot->tts_isnull, shape_->natts, true);
  const auto put = [slot](std::size_t at, NullableDatum value) {
    slot->tts_values[at] = value.value;
    slot->tts_isnull[at] = value.isnull;
  };
  for (std::size_t i = 0; i < kept_.size(); ++i) put(kept_[i], group.kept()[i]);
  const pg::InContext in(context);
  for (std::size_t i = 0; i < aggregates_.size(); ++i)
    put(shape_->natts + i, aggregates_[i]->finish(states[i]));
  ExecStoreVirtualTuple(slot);
  return true;
}

void Summarizer::clear() {
  spill_.clear();
  source_.restart();
  begin_pass();
}

}  // namespace summaries::scan
