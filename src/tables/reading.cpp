#include "tables/reading.h"

#include "tables/query/group_box.h"
#include "tables/storage/history.h"
#include "tables/worker.h"

extern "C" {
#include <access/xact.h>
#include <utils/inval.h>
#include <utils/lsyscache.h>
#include <utils/snapmgr.h>
}

namespace summaries::tables {
namespace {

FullTransactionId distrusting_transaction{};

bool trusts_parts() {
  const FullTransactionId present = GetTopFullTransactionIdIfAny();
  return !FullTransactionIdIsValid(present) ||
         !FullTransactionIdEquals(present, distrusting_transaction);
}

Query* aggregate_of(const Definition& definition, Select from, Oid table, Node* on_groups,
                    const Wanted& wanted, const Vector<SortKey>& order) {
  // A partition may number its columns differently.
  Expressions columns(definition.used_columns.empty() ? 0 : definition.used_columns.back());
  for (const AttrNumber column : definition.used_columns)
    columns[column - 1] =
        from.column(get_attnum(table, get_attname(definition.source, column, false)) - 1);
  for (std::size_t i = 0; i < definition.width(); ++i) {
    const Node* kept = definition.expression(i);
    from.output(is_wanted(wanted, i) ? with_columns(kept, columns) : null_like(kept));
  }
  from.where(with_columns(definition.condition, columns));
  from.where(with_columns(with_columns(on_groups, definition.groups), columns));
  from.group(definition.groups.size());
  from.order(order);
  return from.finish();
}

// Whether a part's group is among the stale ones of its leaf. It finds the leaf by halving.
Node* is_stale_part(Node* tag, std::span<const std::pair<std::int64_t, Node*>> boxes) {
  if (boxes.size() == 1)
    return all_of({equals(tag, Int64GetDatum(boxes[0].first)), boxes[0].second});
  const std::size_t half = boxes.size() / 2;
  return choice(call_of(F_INT8LT, {tag, integer_constant(boxes[half].first)}),
                is_stale_part(tag, boxes.first(half)), is_stale_part(tag, boxes.subspan(half)));
}

// Differs after each move into or out of the history.
std::uint64_t history_moves(const SummaryTable& table, Snapshot snapshot) {
  Parts parts(table, AccessShareLock);
  std::uint64_t sum = 0;
  parts.scan(State::kHistory, std::nullopt, snapshot, [&](const TupleTableSlot* row) {
    sum += static_cast<std::uint64_t>(parts.integer(row, Parts::kStamp));
    return true;
  });
  parts.close();
  return sum;
}

// It sees what the catalogs do. Unlike GetLatestSnapshot, it may be taken in a parallel query.
Snapshot take_present_snapshot(const SummaryTable& table) {
  InvalidateCatalogSnapshot();
  return RegisterSnapshot(GetNonHistoricCatalogSnapshot(table.links.parts));
}

std::uint64_t present_history_moves(const SummaryTable& table) {
  Snapshot present = take_present_snapshot(table);
  const std::uint64_t moves = history_moves(table, present);
  UnregisterSnapshot(present);
  return moves;
}

}  // namespace

void distrust_parts() { distrusting_transaction = GetTopFullTransactionId(); }

Coverage::Coverage(const Parts& parts, Snapshot snapshot) {
  parts.scan(State::kCover, std::nullopt, snapshot, [&](const TupleTableSlot* row) {
    covers_.emplace_back(parts.integer(row, Parts::kLeaf), parts.integer(row, Parts::kStamp));
    return true;
  });
  parts.scan(State::kMissed, std::nullopt, snapshot, [&](const TupleTableSlot* row) {
    missed_.push_back(parts.integer(row, Parts::kLeaf));
    return true;
  });
  std::sort(covers_.begin(), covers_.end());
  std::sort(missed_.begin(), missed_.end());
}

bool Coverage::has(const Leaf& leaf) const {
  return leaf.obstacle == nullptr &&
         std::binary_search(covers_.begin(), covers_.end(), std::pair(leaf.tag, leaf.stamp)) &&
         !std::binary_search(missed_.begin(), missed_.end(), leaf.tag);
}

Query* aggregate_of_leaf(const Definition& definition, Oid leaf, Node* on_groups,
                         const Wanted& wanted, const Vector<SortKey>& order) {
  return aggregate_of(definition, Select::from_table(leaf), leaf, on_groups, wanted, order);
}

// A page has some hundred rows, so this is a mark for every few dozen.
std::size_t most_marks_for(double pages) { return static_cast<std::size_t>(1000 + 4 * pages); }

Reading::Reading(const SummaryTable& table, Snapshot snapshot, Request request)
    : table_(table), snapshot_(snapshot), request_(std::move(request)) {
  const Definition& definition = table.definition;
  if (!request_.wanted.empty()) {
    std::fill_n(request_.wanted.begin(), definition.groups.size(), true);
    // With no groups, only an aggregate makes the rows of parts into one.
    if (definition.subtracts() || definition.groups.empty())
      request_.wanted[definition.count_column()] = true;
  }
  // In the order of the index on the groups, forwards or backwards, unless another is asked for.
  Vector<SortKey>& order = request_.order;
  if (!definition.can_sort()) return;
  const bool descending = !order.empty() && order[0].descending;
  for (std::size_t i = 0; i < definition.groups.size(); ++i) {
    if (std::none_of(order.begin(), order.end(), [&](SortKey key) { return key.output == i; }))
      order.push_back({i, descending, descending});
  }
}

void Reading::end() {
  if (late_history_) late_history_->end();
  if (has_own_snapshot_) UnregisterSnapshot(snapshot_);
}

Vector<Reading::Task> Reading::tasks_for(const Vector<Leaf>& leaves) {
  Parts parts(table_, AccessShareLock);
  const Coverage coverage(parts, snapshot_);
  Vector<Task> tasks;
  bool wants_maintenance = false;
  for (const Leaf& leaf : leaves) {
    tasks.push_back({leaf, coverage.has(leaf) && trusts_parts(), nullptr});
    wants_maintenance |= leaf.obstacle == nullptr && !coverage.has(leaf);
  }
  bool has_marks = false;
  parts.scan(State::kStale, std::nullopt, snapshot_,
             [&](const TupleTableSlot* /*row*/) { return !(has_marks = true); });
  Vector<Query*> marks;
  for (const bool wide : widths_of(table_.definition)) {
    if (has_marks) marks.push_back(select_marks(table_, wide, request_.on_groups).finish());
  }
  removals_.emplace(table_, snapshot_, request_.on_groups, request_.wanted);
  if (!removals_->empty()) marks.push_back(removals_->thin(is_part_for(tasks)));
  if (!marks.empty()) wants_maintenance |= find_stale_groups(marks, tasks);
  if (has_marks || wants_maintenance) request_maintenance(table_.oid);
  parts.close();
  return tasks;
}

// Whether a part belongs to one of the leaves whose parts count.
Node* Reading::is_part_for(const Vector<Task>& tasks) const {
  Vector<Datum> tags;
  for (const Task& task : tasks) {
    if (task.has_parts) tags.push_back(Int64GetDatum(task.leaf.tag));
  }
  return is_of_leaves(table_.definition, tags);
}

// The queries give the definition's columns and a leaf's tag. Returns whether they found any group.
bool Reading::find_stale_groups(const Vector<Query*>& queries, Vector<Task>& tasks) const {
  const Definition& definition = table_.definition;
  std::sort(tasks.begin(), tasks.end(),
            [](const Task& a, const Task& b) { return a.leaf.tag < b.leaf.tag; });
  double pages = 0;
  for (const Task& task : tasks) pages += task.leaf.pages;
  Vector<std::optional<GroupBox>> boxes(tasks.size());
  std::size_t marks = 0;
  for (Query* query : queries) {
    for_each_row(query, snapshot_, nullptr, [&](const TupleTableSlot* row) {
      const std::int64_t tag = DatumGetInt64(row->tts_values[definition.width()]);
      const auto task = std::partition_point(tasks.begin(), tasks.end(),
                                             [&](const Task& t) { return t.leaf.tag < tag; });
      if (task == tasks.end() || task->leaf.tag != tag || !task->has_parts) return true;
      std::optional<GroupBox>& box = boxes[task - tasks.begin()];
      if (!box) box.emplace(definition);
      box->add(row);
      task->has_parts = box->rows_added() <= most_marks_for(task->leaf.pages);
      return ++marks <= most_marks_for(pages) * 2 && (task->has_parts || tasks.size() > 1);
    });
  }
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    tasks[i].has_parts &= marks <= most_marks_for(pages) * 2;
    if (boxes[i] && tasks[i].has_parts) tasks[i].stale_groups = boxes[i]->condition();
  }
  return marks > 0;
}

// Returns false if a leaf changed meanwhile.
bool Reading::lock_what_is_read(const Vector<Task>& tasks) const {
  const std::uint64_t before = leaf_changes();
  for (const Task& task : tasks) {
    if (task.reads_leaf()) lock_down_to(table_, task.leaf.table);
  }
  return leaf_changes() == before;
}

// TRUNCATE and some rewrites leave no rows for older snapshots. A query on the source has all its
// locks before its snapshot, but this one does not know its leaves until it runs.
bool Reading::misses_rewrite(const Vector<Task>& tasks) const {
  return !IsolationUsesXactSnapshot() &&
         std::any_of(tasks.begin(), tasks.end(), [&](const Task& task) {
           return task.reads_leaf() && is_rewritten_since(task.leaf.table, snapshot_);
         });
}

void Reading::add_kept(Oid from, Node* condition) {
  for (const bool wide : widths_of(table_.definition)) {
    Select select = select_kept(table_.definition, Select::from_table(from), wide,
                                request_.on_groups, request_.wanted);
    select.where(condition);
    select.order(request_.order);
    select.start_fast();
    arms_.push_back(select.finish());
  }
}

void Reading::add_tasks(const Vector<Task>& tasks) {
  const Definition& definition = table_.definition;
  Vector<std::pair<std::int64_t, Node*>> boxes;
  for (const Task& task : tasks) {
    if (!task.reads_leaf()) continue;
    Node* stale_groups = task.has_parts ? task.stale_groups : nullptr;
    if (stale_groups != nullptr) boxes.emplace_back(task.leaf.tag, stale_groups);
    // The arms are merged in order, which tempts the planner to sort a leaf's rows. That takes
    // several times as long as the scan node, and a sort of its groups.
    arms_.push_back(with_hashed_groups(aggregate_of_leaf(
        definition, task.leaf.table, all_of({request_.on_groups, stale_groups}), request_.wanted)));
    ++leaves_read_;
  }
  Node* tag = column_like(integer_constant(0), definition.width() + Parts::kLeaf);
  Node* counts = all_of(
      {is_part_for(tasks), boxes.empty() ? nullptr : is_not_true(is_stale_part(tag, boxes))});
  if (!removals_ || removals_->empty()) return add_kept(table_.links.parts, counts);
  add_kept(table_.links.parts, all_of({counts, is_not_true(removals_->groups())}));
  arms_.push_back(removals_->netted(counts));
}

void Reading::add_leaves(const Vector<Leaf>& leaves) { add_tasks(tasks_for(leaves)); }

void Reading::add_history(bool is_late) {
  const Definition& definition = table_.definition;
  table_close(open_history(table_, AccessShareLock), NoLock);
  const std::size_t first = arms_.size();
  add_kept(table_.links.history, nullptr);
  is_one_aggregate_ = false;
  if (!is_late) return;

  Expressions columns;
  for (std::size_t i = 0; i < definition.width(); ++i) columns.push_back(definition.column(i));
  Rows& rows = late_history_.emplace(shape_of(columns));
  Snapshot present = take_present_snapshot(table_);
  for (; arms_.size() > first; arms_.pop_back()) {
    Execution execution(plan_query(arms_.back()), present);
    execution.fetch(rows);
    execution.end();
  }
  UnregisterSnapshot(present);
  Select select = Select::from_rows(rows);
  for (Node* column : columns) select.output(column);
  arms_.push_back(select.finish());
}

// Each arm costs a little planning, tests each row's group, and is read by one process. Measured,
// a page then takes about three times as long as in the source as a whole.
bool Reading::is_quicker_whole(const Vector<Task>& tasks) {
  constexpr std::size_t kFewLeaves = 8;
  constexpr double kArmPrice = 3;
  std::size_t leaves_read = 0;
  double pages_read = 0;
  double pages = 0;
  bool has_parts = false;
  for (const Task& task : tasks) {
    if (task.leaf.is_detaching) return false;  // a query on the source leaves it out
    leaves_read += task.reads_leaf() ? 1 : 0;
    pages_read += task.reads_leaf() ? task.leaf.pages + 1 : 0;
    pages += task.leaf.pages + 1;
    has_parts |= task.has_parts;
  }
  return leaves_read > 0 &&
         (!has_parts || (leaves_read > kFewLeaves && kArmPrice * pages_read > pages));
}

// Returns false if it must be tried again.
bool Reading::add_source() {
  arms_.clear();
  leaves_read_ = 0;
  AcceptInvalidationMessages();
  const Vector<Task> tasks = request_.under_row_security
                                 ? Vector<Task>()
                                 : tasks_for(leaves_under(table_, table_.source()));
  if (!lock_what_is_read(tasks)) return false;
  if (misses_rewrite(tasks)) {
    if (std::exchange(has_own_snapshot_, true)) UnregisterSnapshot(snapshot_);
    snapshot_ = take_present_snapshot(table_);
    return false;
  }
  is_one_aggregate_ = request_.under_row_security || is_quicker_whole(tasks);
  if (is_one_aggregate_) {
    arms_.push_back(
        aggregate_of(table_.definition, Select::from_source(table_.source(), table_.owner),
                     table_.source(), request_.on_groups, request_.wanted, request_.order));
    leaves_read_ = std::max<std::size_t>(tasks.size(), 1);
  } else {
    add_tasks(tasks);
  }
  return true;
}

// PostgreSQL shows every snapshot the present partitions. So if one has come or gone since the
// snapshot was taken, the history must be the present one too.
void Reading::add_everything() {
  const bool with_history = OidIsValid(table_.links.history);
  table_.require_one_owner();
  if (!request_.under_row_security) table_.require_source_rights();
  for (;;) {
    host::poll();
    const std::uint64_t moves = with_history ? present_history_moves(table_) : 0;
    // The commit of a move can be seen a moment before the news of it comes.
    if (with_history && std::exchange(table_.history_seen, moves) != moves) forget_leaves();
    if (!add_source()) continue;
    if (!with_history) return;
    add_history(!trusts_parts() || history_moves(table_, snapshot_) != moves);
    if (present_history_moves(table_) == moves) return;
    if (late_history_) late_history_->end();
    late_history_.reset();
  }
}

Query* Reading::merged() const {
  if (is_one_aggregate_) return arms_[0];
  const Definition& definition = table_.definition;
  const std::size_t groups = definition.groups.size();
  Select select = Select::from_all(arms_);
  Node* value = nullptr;
  for (std::size_t i = 0; i < definition.width(); ++i) {
    value = select.column(i);
    if (i >= groups) {
      value = is_wanted(request_.wanted, i) ? definition.aggregates[i - groups].merged(value)
                                            : null_like(value);
    }
    select.output(value);
  }
  // The last is the count, which shows a group whose rows have all been subtracted.
  if (groups > 0 && definition.subtracts())
    select.having(call_of(F_INT8GT, {copy_tree(value), integer_constant(0)}));
  select.group(groups);
  select.order(request_.order);
  return select.finish();
}

}  // namespace summaries::tables
