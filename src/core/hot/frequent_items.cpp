#include "core/hot/frequent_items.h"

#include <algorithm>
#include <bit>

#include "core/base/footprint.h"
#include "core/encoding/words.h"
#include "core/lists/columns.h"

namespace summaries {
namespace {

constexpr double Entry::*kSeen = Counters::kSeen;
constexpr double Entry::*kMissed = Counters::kMissed;
constexpr double Entry::*kTaken = &Entry::known;  // in a list that is being built

double counter_of(const Entry& entry) { return entry.*kSeen - entry.*kTaken; }

// The (size + 1)-th largest counter, or 0.
double first_counter_left_out(const EntryList& entries, std::size_t size) {
  if (entries.size() <= size) return 0;
  // Counters are not negative, so their bits sort as they do.
  Vector<std::uint64_t> bits(entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i)
    bits[i] = std::bit_cast<std::uint64_t>(counter_of(entries[i]));
  return std::bit_cast<double>(select_word(bits, entries.size() - size - 1));
}

// Which keys stay, of those whose counters fall to exactly 0.
enum class Ties : std::uint8_t {
  kOldest,    // costs nothing, and in one pass those have also seen the most
  kMostSeen,  // and then by key, so that a || b equals b || a
};

// The positions of up to `most` entries, the first whose counters are wanted.
template <class Wanted>
Vector<std::uint32_t> positions_of(const EntryList& entries, std::size_t most, Wanted wanted) {
  Vector<std::uint32_t> positions(std::min(most, entries.size()));
  std::size_t count = 0;
  // This needs no branch on which they are.
  for (std::uint32_t i = 0; i < entries.size() && count < positions.size(); ++i) {
    positions[count] = i;
    count += static_cast<std::size_t>(wanted(counter_of(entries[i])));
  }
  positions.resize(count);
  return positions;
}

void keep_most_seen(const EntryList& entries, Vector<std::uint32_t>& positions, std::size_t most) {
  if (positions.size() <= most) return;
  std::size_t steps = 0;
  const auto comes_first = [&](std::uint32_t i, std::uint32_t j) {
    host::poll_at(steps++);
    const Entry& a = entries[i];
    const Entry& b = entries[j];
    if (a.*kSeen != b.*kSeen) return a.*kSeen > b.*kSeen;
    return a.word() != b.word() ? a.word() < b.word() : entries.key(a) < entries.key(b);
  };
  std::nth_element(positions.data(), &positions[most], positions.data() + positions.size(),
                   comes_first);
  positions.resize(most);
}

EntryList lowered_by(const EntryList& entries, const Vector<std::uint32_t>& positions,
                     double amount) {
  EntryList lowered;
  lowered.reserve(positions.size());
  for (std::size_t i = 0; i < positions.size(); ++i) {
    host::poll_at(i);
    const Entry& entry = entries[positions[i]];
    // Rounding must not make a counter negative.
    const double taken = std::min(entry.*kTaken + amount, entry.*kSeen);
    lowered.push(entries.key(entry), entry.word(), entry.*kSeen, taken);
  }
  return lowered;
}

// The keys with the `size` largest counters.
struct Trimmed {
  double amount;  // that was taken off each counter
  EntryList above_zero;
  EntryList at_zero;
};

Trimmed trimmed(const EntryList& entries, std::size_t size, Ties ties) {
  const double amount = first_counter_left_out(entries, size);
  const Vector<std::uint32_t> above =
      positions_of(entries, size, [amount](double counter) { return counter > amount; });
  const std::size_t places = size - above.size();
  const std::size_t candidates = ties == Ties::kMostSeen && places > 0 ? entries.size() : places;
  Vector<std::uint32_t> tied =
      positions_of(entries, candidates, [amount](double counter) { return counter == amount; });
  keep_most_seen(entries, tied, places);
  return {amount, lowered_by(entries, above, amount), lowered_by(entries, tied, amount)};
}

void check_weights(const Counters& counters) {
  // A key stays only while its upper bound reaches the error, give or take a rounding.
  const double least_high = counters.error * (1 - 0x1p-50);
  double counter_sum = 0;
  for (const Entry& entry : counters.entries) {
    require_stored(entry.*kSeen > 0, "a weight is out of range");
    require_stored(entry.*kMissed >= 0 && entry.*kMissed <= counters.error &&
                       entry.*kSeen + entry.*kMissed >= least_high,
                   "a bound is out of range");
    counter_sum += entry.*kSeen - counters.taken(entry);
  }
  // Rounding cannot double a sum.
  const double most = 2 * counters.total;
  require_stored(counters.entries.total() <= most &&
                     counter_sum + counters.error * (counters.header.size + 1.0) <= most,
                 "its weights exceed its total");
}

}  // namespace

std::size_t FrequentItems::most_bytes(const Config& config, std::size_t key_bytes) {
  const std::size_t keys = kRoom * config.size;
  // Longer keys lie in an arena, which grows by doubling.
  const std::size_t arena =
      key_bytes <= sizeof(Entry::head) ? 0 : 2 * (keys + config.size) * key_bytes;
  const std::size_t fillers = config.size * sizeof(Entry);
  return sizeof(FrequentItems) + indexed_list_bytes<Entry>(keys) + fillers + arena;
}

[[gnu::noinline]] void FrequentItems::trim() {
  Trimmed kept = trimmed(held_.entries(), header_.size, Ties::kOldest);
  error_ += kept.amount;
  held_.clear();
  held_.add_all(kept.above_zero);
  fillers_ = std::move(kept.at_zero);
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
  for (std::size_t i = 0; i < other.size(); ++i) {
    host::poll_at(i);
    held_.add(other.key(i), other.entries[i].*kSeen, other.taken(other.entries[i]));
  }
  if (held_.size() >= kRoom * header_.size) trim();
}

void FrequentItems::check_invariants() const {
  double counters = 0;
  for (const Entry& entry : held_.entries()) {
    invariant(entry.*kSeen > 0 && counter_of(entry) >= 0, "no counter is negative");
    invariant(entry.*kTaken <= error_ || is_same_sum(entry.*kTaken, error_),
              "no key has lost more than the error");
    counters += counter_of(entry);
  }
  invariant(is_within_total(counters + error_ * (header_.size + 1.0), total_),
            "each trim took its amount off more than `size` counters");
}

Counters FrequentItems::finish(Form /*form*/) const {
  assert_invariants(*this);
  FoldedList filled;
  if (held_.size() < header_.size && !fillers_.empty()) {
    filled = held_;
    filled.add_all(fillers_);
  }
  Trimmed kept =
      trimmed((filled.size() > 0 ? filled : held_).entries(), header_.size, Ties::kMostSeen);
  kept.above_zero.append(kept.at_zero);
  Counters counters{header_, total_, error_ + kept.amount, kept.above_zero.sorted()};
  for (Entry& entry : counters.entries)
    entry.*kMissed = std::max(counters.error - entry.*kTaken, 0.0);
  return counters;
}

void FrequentItems::write(Writer& out, const Counters& counters) {
  out.real(counters.total);
  out.real(counters.error);
  write_keys(out, counters.entries);
  write_counts(out, counters.entries, kSeen);
  if (!counters.exact()) write_counts(out, counters.entries, kMissed);
}

Counters FrequentItems::read(Reader& in, Header header, Form /*form*/) {
  Counters counters{std::move(header), read_total(in), read_total(in), {}};
  counters.entries = read_keys(in, counters.header.size);
  check_sorted_keys(counters.entries, counters.header.key_type, true);
  if (in.version() == 1) {
    // It has only the counters, so each key may have missed the whole error.
    read_weights(in, counters.entries, kSeen);
    for (Entry& entry : counters.entries) entry.*kMissed = counters.error;
  } else {
    read_counts(in, counters.entries, kSeen);
    if (!counters.exact()) read_counts(in, counters.entries, kMissed);
  }
  check_weights(counters);
  require_stored(counters.total == 0 || counters.header.key_type.is_set(), "its keys have no type");
  return counters;
}

void FrequentItems::describe(Info& info, const Counters& counters) {
  info.push_back({"exact", counters.exact()});
  info.push_back({"items", static_cast<std::int64_t>(counters.size())});
  info.push_back({"max_error", counters.error});
}

}  // namespace summaries
