#include "core/hot/frequent_items.h"

#include <algorithm>
#include <bit>

#include "core/base/footprint.h"
#include "core/base/words.h"
#include "core/keys/columns.h"

namespace summaries {
namespace {

// The (size + 1)-th largest counter, or 0.
double first_counter_left_out(const EntryList& entries, std::size_t size) {
  if (entries.size() <= size) return 0;
  // Counters are positive, so their bits sort as they do.
  Vector<std::uint64_t> bits(entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i)
    bits[i] = std::bit_cast<std::uint64_t>(entries[i].weight);
  return std::bit_cast<double>(select_word(bits, entries.size() - size - 1));
}

EntryList lowered_by(const EntryList& entries, double amount) {
  // Those that stay are listed first, which needs no branch on which they are.
  Vector<std::uint32_t> staying(entries.size());
  std::size_t count = 0;
  for (std::uint32_t i = 0; i < staying.size(); ++i) {
    staying[count] = i;
    count += static_cast<std::size_t>(entries[i].weight > amount);
  }
  EntryList lowered;
  lowered.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    host::poll_at(i);
    const Entry& entry = entries[staying[i]];
    lowered.push(entries.key(entry), entry.word(), entry.weight - amount, 0);
  }
  return lowered;
}

}  // namespace

std::size_t FrequentItems::most_bytes(const Config& config, std::size_t key_bytes) {
  const std::size_t keys = kRoom * config.size;
  // Longer keys lie in an arena, which grows by doubling.
  const std::size_t arena = key_bytes <= sizeof(Entry::head) ? 0 : 2 * keys * key_bytes;
  return sizeof(FrequentItems) + indexed_list_bytes<Entry>(keys) + arena;
}

[[gnu::noinline]] void FrequentItems::trim() {
  const double amount = first_counter_left_out(held_.entries(), header_.size);
  const EntryList kept = lowered_by(held_.entries(), amount);
  error_ += amount;
  held_.clear();
  held_.add_all(kept);
}

[[gnu::always_inline]] inline void FrequentItems::count(Bytes key, double weight) {
  held_.add(key, weight, 0);
  if (held_.size() >= kRoom * header_.size) trim();
}

void FrequentItems::insert(Bytes key, double weight) {
  add_weight(total_, weight);
  if (weight > 0) count(key, weight);
}

[[gnu::flatten]] void FrequentItems::insert_batch(const Batch& rows) {
  // Setting up a run costs more than one row gains.
  if (rows.size() == 1) return insert(rows.keys[0], rows.weights[0]);
  insert_in_runs(*this, rows, [this](const Batch& run) {
    return take_weighted_run(run, total_, [this](Bytes key, double weight) {
      count(key, weight);
      return true;
    });
  });
}

void FrequentItems::merge(const Counters& other) {
  bind(other.header.key_type);
  shrink(other.header.size);
  add_weight(total_, other.total);
  error_ += other.error;
  held_.add_all(other.entries);
  if (held_.size() >= kRoom * header_.size) trim();
}

Counters FrequentItems::finish(Form /*form*/) const {
  const double amount = first_counter_left_out(held_.entries(), header_.size);
  return {header_, total_, error_ + amount, lowered_by(held_.entries(), amount).sorted()};
}

void FrequentItems::write(Writer& out, const Counters& counters) {
  out.real(counters.total);
  out.real(counters.error);
  write_keys(out, counters.entries);
  write_weights(out, counters.entries, &Entry::weight);
}

Counters FrequentItems::read(Reader& in, Header header, Form /*form*/) {
  Counters counters{std::move(header), read_total(in), read_total(in), {}};
  counters.entries = read_keys(in, counters.header.size);
  check_sorted_keys(counters.entries, counters.header.key_type, true);
  read_weights(in, counters.entries, &Entry::weight);
  for (const Entry& entry : counters.entries)
    require_stored(entry.weight > 0, "a weight is out of range");
  // Rounding cannot double a sum.
  require_stored(counters.entries.total() + counters.error * (counters.header.size + 1.0) <=
                     2 * counters.total,
                 "its weights exceed its total");
  require_stored(counters.total == 0 || counters.header.key_type.is_set(), "its keys have no type");
  return counters;
}

void FrequentItems::describe(Info& info, const Counters& counters) {
  info.push_back({"exact", counters.exact()});
  info.push_back({"items", static_cast<std::int64_t>(counters.size())});
  info.push_back({"max_error", counters.error});
}

}  // namespace summaries
