#include "scan/groups/summarizer.h"

#include "core/keys/reindex.h"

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
      resident_memory_(CreateWorkExprContext(node->state)),
      replay_memory_(CreateWorkExprContext(node->state)),
      backlog_memory_(CreateWorkExprContext(node->state)->ecxt_per_tuple_memory),
      table_memory_(pg::child_context(CurrentMemoryContext)),
      scratch_(CreateExprContext(node->state)->ecxt_per_tuple_memory),
      spill_(memory_limit_) {
  group_bytes_ = sizeof(Group) + kept_.size() * sizeof(NullableDatum) +
                 job.calls.size() * sizeof(Transition) + job.transition_bytes;
  for (const auto& [call, arguments, filter] : job.calls)
    aggregates_.push_back(pg::create<Aggregate>(call, arguments, filter, rows_, node, caller_));
}

void Summarizer::note_memory() {
  const std::size_t bytes = bytes_in(resident_memory_->ecxt_per_tuple_memory) +
                            bytes_in(replay_memory_->ecxt_per_tuple_memory) +
                            bytes_in(backlog_memory_) + bytes_in(table_memory_) + spill_.memory();
  usage_.peak_memory = std::max<std::uint64_t>(usage_.peak_memory, bytes);
}

Usage Summarizer::usage() const {
  Usage usage = usage_;
  usage.disk = spill_.bytes_written();
  return usage;
}

// What the residents may come to hold, or more if they do already.
std::size_t Summarizer::resident_bytes() const {
  return std::max(residents_ * group_bytes_,
                  resident_memory_->ecxt_per_tuple_memory->mem_allocated);
}

bool Summarizer::has_room_for_resident() const {
  if (residents_ == 0) return true;
  // Once a group has been turned away, any new one might have rows on disk already.
  if (residents_ < groups_.size() || spill_.has_written()) return false;
  return resident_bytes() + group_bytes_ <= resident_room_;
}

// As KeyTable takes it.
auto Summarizer::hash_at() const {
  return
      [this](std::uint32_t at, std::uint64_t salt) { return scramble(groups_[at]->hash ^ salt); };
}

[[gnu::noinline]] void Summarizer::add_group(std::size_t row, std::uint64_t hash) {
  const bool is_resident = has_room_for_resident();
  const pg::InContext in(is_resident ? resident_memory_->ecxt_per_tuple_memory : backlog_memory_);
  auto* group =
      new (palloc(sizeof(Group) + kept_.size() * sizeof(NullableDatum))) Group{nullptr, {}, hash};
  NullableDatum* value = group->kept();
  for (const int at : kept_) {
    const bool is_null = rows_.columns[at].nulls[row];
    *value++ = {Storage::of(shape_, at).copy(rows_.columns[at].values[row], is_null), is_null};
  }
  const pg::InContext in_table(table_memory_);
  groups_.push_back(group);
  table_.find_or_add(
      static_cast<std::uint32_t>(groups_.size() - 1), [](std::uint32_t /*at*/) { return false; },
      hash_at());
  residents_ += static_cast<std::size_t>(is_resident);
}

// Returns its position. It adds the group if it is new.
[[gnu::flatten]] std::uint32_t Summarizer::find_group(std::size_t row, std::uint64_t hash) {
  const auto count = static_cast<std::uint32_t>(groups_.size());
  const std::uint32_t found = table_.find(
      count,
      [&](std::uint32_t at) {
        return groups_[at]->hash == hash && keys_.matches(row, groups_[at]->kept());
      },
      [hash](std::uint32_t /*at*/, std::uint64_t salt) { return scramble(hash ^ salt); });
  if (found == count) add_group(row, hash);
  return found;
}

Transition* Summarizer::states_of(Group& group) {
  if (group.states != nullptr) return group.states;
  group.states = static_cast<Transition*>(
      MemoryContextAlloc(transition_context(caller_), aggregates_.size() * sizeof(Transition)));
  for (std::size_t at = 0; at < aggregates_.size(); ++at)
    group.states[at] = aggregates_[at]->start();
  return group.states;
}

void Summarizer::add_rows(std::size_t begin, std::size_t end, Group& group) {
  Transition* state = states_of(group);
  for (Aggregate* aggregate : aggregates_) aggregate->add(begin, end, *state++);
}

// These two overwrite the batch.
void Summarizer::add_block(Bytes block, Group& group) {
  while (!block.empty()) {
    host::poll();
    add_rows(0, row_packing_.unpack(block), group);
  }
}

void Summarizer::take_in_backlog(Group& group) {
  std::exchange(group.backlog, {}).for_each_block([&](Bytes block) { add_block(block, group); });
}

void Summarizer::add_batch(Share share) {
  // In a shorter run, reaching the group's summaries would cost more than packing the rows.
  const std::size_t long_run = std::min<std::size_t>(rows_.count, 16);
  const BlockSource blocks(backlog_memory_, memory_limit_);
  const pg::InContext in(scratch_);
  std::size_t next = 0;
  std::uint64_t taken = 0;
  for (const std::size_t end : keys_.run_ends(rows_.count)) {
    const std::size_t begin = std::exchange(next, end);
    reset_if_used(scratch_);
    const std::uint64_t hash = keys_.hash(begin);
    if (!share.holds(hash)) continue;
    taken += end - begin;
    const std::uint32_t position = find_group(begin, hash);
    Group& group = *groups_[position];
    if (end - begin >= long_run && position < residents_ && group.backlog.empty()) {
      add_rows(begin, end, group);
      continue;
    }
    for (std::size_t row = begin; row < end; ++row) group.backlog.add(row_packing_, row, blocks);
    // In time order, a group's first run may be short by chance. The next ones need not wait.
    if (end - begin == rows_.count && position < residents_) take_in_backlog(group);
  }
  usage_.rows += taken;
}

void Summarizer::spill_backlog(Group& group) {
  const NullableDatum* value = group.kept();
  for (const int at : kept_) {
    rows_.columns[at].values[0] = value->value;
    rows_.columns[at].nulls[0] = value++->isnull;
  }
  auto* key = static_cast<char*>(palloc(kept_packing_.most_bytes(0)));
  const Bytes packed(key, kept_packing_.pack(0, key));
  group.backlog.for_each_block([&](Bytes block) { spill_.write(group.hash, {packed, block}); });
}

// Groups that are not resident are forgotten. A later row brings one back, with a new backlog.
void Summarizer::clear_backlogs() {
  const pg::InContext in(scratch_);
  for (std::size_t position = 0; position < groups_.size(); ++position) {
    host::poll();
    reset_if_used(scratch_);
    position < residents_ ? take_in_backlog(*groups_[position]) : spill_backlog(*groups_[position]);
  }
  note_memory();
  MemoryContextReset(backlog_memory_);
  if (residents_ == groups_.size()) return;
  groups_.resize(residents_);
  const pg::InContext in_table(table_memory_);
  table_ = {};
  reindex(table_, static_cast<std::uint32_t>(residents_), hash_at());
}

void Summarizer::keep_within_memory() {
  const std::size_t reserved = std::min(resident_bytes(), memory_limit_ / 2);
  const std::size_t others =
      reserved + table_memory_->mem_allocated + Spill::most_memory(memory_limit_);
  // The backlogs get a quarter, whatever else there is.
  std::size_t room = memory_limit_ - std::min(others, memory_limit_ / 4 * 3);
  // If nothing has to go to disk, it is enough that the rows outweigh the summaries that they
  // visit.
  constexpr std::size_t kFitsCache = std::size_t{512} * 1024;
  if (residents_ == groups_.size()) room = std::min(room, std::max(reserved, kFitsCache));
  if (backlog_memory_->mem_allocated > room) clear_backlogs();
}

void Summarizer::begin_pass() {
  groups_ = Vector<Group*>();
  table_ = {};
  residents_ = returned_ = 0;
  // A file that fits in memory is better off leaving all of that to the backlogs.
  const bool fits = spill_.file_bytes() > 0 && spill_.file_bytes() < memory_limit_ / 4 * 3;
  resident_room_ = fits ? 0 : memory_limit_ / 2;
  ReScanExprContext(resident_memory_);
  ReScanExprContext(replay_memory_);
  MemoryContextReset(backlog_memory_);
  MemoryContextReset(table_memory_);
  caller_->curaggcontext = resident_memory_;
}

void Summarizer::end_pass() {
  if (spill_.has_written()) clear_backlogs();
  ++usage_.passes;
  note_memory();
}

void Summarizer::read(Share share) {
  clear();
  for (Aggregate* aggregate : aggregates_) aggregate->bind_parameters();
  if (!is_grouped_) add_group(0, keys_.hash(0));
  while (source_.read(rows_)) {
    host::poll();
    add_batch(share);
    keep_within_memory();
  }
  end_pass();
  has_all_groups_ = !spill_.has_written();
}

void Summarizer::read_file() {
  begin_pass();
  const pg::InContext in(scratch_);
  for (Spill::Record record; spill_.read(record);) {
    host::poll();
    reset_if_used(scratch_);
    kept_packing_.unpack(record.key);
    const std::uint32_t position = find_group(0, keys_.hash(0));
    groups_[position]->backlog.add_block(record.rows, backlog_memory_);
    keep_within_memory();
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
  // A copy takes the rows in, so that the group keeps its backlog for a rewind.
  Group copy = group;
  Group& built = group.states != nullptr ? group : copy;
  ReScanExprContext(replay_memory_);
  caller_->curaggcontext = group.states != nullptr ? resident_memory_ : replay_memory_;
  Transition* states = states_of(built);
  take_in_backlog(built);
  note_memory();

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

bool Summarizer::rewind() {
  if (has_all_groups_) returned_ = 0;
  return has_all_groups_;
}

void Summarizer::clear() {
  has_all_groups_ = false;
  spill_.clear();
  source_.restart();
  begin_pass();
}

}  // namespace summaries::scan
