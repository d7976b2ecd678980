// The summary of one group of rows, which is not started until the group has shown that it is
// large.
#pragma once

#include <variant>

#include "core/base/bytes.h"
#include "core/batch.h"
#include "core/summary.h"

namespace summaries {

// A query may have a great many small groups open at once. A log of their rows takes a fraction of
// the memory that their summaries would, and one cache miss for a row in place of several. The
// result is the same either way, since the rows are replayed in order.
template <Summary S>
class Group {
 public:
  // Of no use until another is assigned to it.
  Group() = default;
  // The key type must outlive the group.
  Group(const typename S::Config& config, Origin origin, const KeyType& key_type)
      : contents_(Log{config, origin, &key_type, {}}) {}
  Group(const typename S::Value& value, Origin origin)
      : contents_(std::in_place_type<S>, value, origin) {}

  // Null while the rows are only logged.
  S* started() noexcept { return std::get_if<S>(&contents_); }

  S& summary() {
    if (const Log* log = std::get_if<Log>(&contents_)) contents_ = replay(*log);
    return *started();
  }

  // If the summary has started, the row must have been offered to its drops() or try_insert().
  void insert(Bytes key, double weight) {
    if (S* running = started()) [[likely]] {
      return running->insert(key, weight);
    }
    Writer& rows = std::get_if<Log>(&contents_)->rows;
    if (rows.written().size() + key.size() > kLogBytes) return add_row(summary(), key, weight);
    rows.varint(2 * key.size() + (weight == 1 ? 0 : 1));
    rows.raw(key);
    if (weight != 1) rows.real(weight);
  }

  // Unlike insert(), this offers the rows to drops() itself.
  void add(const Batch& rows) {
    std::size_t logged = 0;
    for (; logged < rows.keys.size() && started() == nullptr; ++logged)
      insert(rows.keys[logged], rows.weights[logged]);
    if (S* running = started())
      add_rows(*running, {rows.keys.subspan(logged), rows.weights.subspan(logged)});
  }

  typename S::Value finish(Form form) const {
    const Log* log = std::get_if<Log>(&contents_);
    return log != nullptr ? replay(*log).finish(form) : std::get_if<S>(&contents_)->finish(form);
  }

 private:
  // With one more row, it still fits the 4 kB chunk that the log has grown to.
  static constexpr std::size_t kLogBytes = 3800;

  struct Log {
    typename S::Config config;
    Origin origin;
    const KeyType* key_type;
    Writer rows;
  };

  static S replay(const Log& log) {
    S summary(log.config, log.origin);
    summary.bind(*log.key_type);
    for (Reader in(log.rows.written()); !in.done();) {
      const std::uint64_t code = in.varint();
      const Bytes key = in.raw(code / 2);
      add_row(summary, key, code % 2 == 0 ? 1 : in.real());
    }
    return summary;
  }

  std::variant<std::monostate, Log, S> contents_;
};

}  // namespace summaries
