// Groups and aggregates the rows of a plan, within work_mem.
#pragma once

#include "core/keys/key_table.h"
#include "scan/aggregates/aggregate.h"
#include "scan/groups/group_keys.h"
#include "scan/groups/row_log.h"
#include "scan/groups/spill.h"
#include "scan/input/row_source.h"

namespace summaries::scan {

// What is to be computed. A result has the input's columns, and then one for each call.
struct Job {
  struct Call {
    Aggref* aggregate;
    List* arguments;
    Expr* filter;
  };

  bool is_grouped;  // it may be, with no keys, if WHERE fixes them all
  AggSplit split;
  std::size_t transition_bytes;  // about the most that the calls hold for one group
  Vector<GroupKey> keys;
  // The input's columns that are wanted of a group's first row. The keys are the first.
  Vector<int> kept;
  Vector<Call> calls;
};

// The groups whose hash falls into some of `count` equal parts.
struct Share {
  bool holds(std::uint64_t hash) const {
    const std::uint64_t part = (hash >> 32) * count >> 32;
    return part >= begin && part < end;
  }
  std::uint32_t begin = 0;
  std::uint32_t end = 1;
  std::uint32_t count = 1;
};

struct Usage {
  void add(const Usage& other);
  std::uint64_t rows = 0;
  std::uint64_t groups = 0;
  std::uint64_t passes = 0;
  std::uint64_t peak_memory = 0;  // of one process
  std::uint64_t disk = 0;
};

// In a pass, the first groups are *started*: they get transition values, and their rows go straight
// in. That goes on while half the memory holds them all at their full size. The rows of later
// groups are logged. If the logs outgrow the rest of the memory they go to disk, for later passes.
// If not, each such group is built from its log at the end, in memory that the next one uses again.
// Every pass starts one group at least, so the passes come to an end.
class Summarizer {
 public:
  Summarizer(const Job& job, PlanState* node);

  // Reads the plan below, from where it stands to its end.
  void read(Share share);
  // Stores the next group, or returns false. The values last until the next call, and those that
  // are computed are in `context`.
  bool next(TupleTableSlot* slot, MemoryContext context);
  // Drops all groups and files.
  void clear();

  Usage usage() const;

 private:
  struct Group {
    NullableDatum* kept() { return reinterpret_cast<NullableDatum*>(this + 1); }
    std::uint64_t hash;
    Transition* states;  // null unless it is started
    RowLog log;
  };

  void begin_pass();
  void read_file();
  void end_pass();
  void add_batch(Share share);
  Group& find_group(std::size_t row, std::uint64_t hash);
  Group* make_group(std::size_t row, std::uint64_t hash);
  void enter(std::uint32_t position);
  bool may_start() const;
  Transition* start_states();
  void add_rows(std::size_t begin, std::size_t end, Transition* states);
  void add_block(Bytes block, Transition* states);
  void keep_within_memory();
  void spill_logs();
  std::size_t memory() const;

  Rows rows_;
  TupleDesc shape_;
  RowSource source_;
  AggState* caller_;
  Vector<Aggregate*> aggregates_;
  bool is_grouped_;
  GroupKeys keys_;
  Vector<int> kept_;
  Packing kept_packing_;
  Packing row_packing_;  // the columns that the aggregates use

  std::size_t memory_limit_;
  std::size_t group_bytes_ = 0;  // of a started group at its full size
  ExprContext* started_memory_;
  ExprContext* replay_memory_;  // for the one group that is built from its log
  MemoryContext log_memory_;
  MemoryContext table_memory_;
  MemoryContext scratch_;
  Spill spill_;

  Vector<Group*> groups_;  // the started ones come first
  KeyTable table_;
  std::size_t started_ = 0;
  std::size_t returned_ = 0;
  Usage usage_;
};

}  // namespace summaries::scan
