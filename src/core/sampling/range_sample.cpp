#include "core/sampling/range_sample.h"

#include <algorithm>

#include "core/base/error.h"
#include "core/base/hash.h"
#include "core/structure/reduce.h"

namespace summaries {
namespace {

// By RangeSample::Mode.
constexpr auto kModeWords = std::to_array<std::string_view>({"stream", "memory"});

// What the gate owes at the end is less than a cell, and comes out of the sampled weight. A cell is
// at most this share of that, so no key's weight changes by more than about 3%.
constexpr double kMostOwedShare = 1.0 / 32;

void stir_in(Random& random, const EntryList& entries) {
  if (!random.save()) return;
  for (const Entry& entry : entries) random.stir_in_row(entries.key(entry), entry.weight);
}

// Lays a sample's light entries end to end in key order, cuts that line into cells of `threshold`,
// and adds the entry under one random point of each cell. A boundary then lies in just one cell.
void add_thinned(KeyBuffer& to, const Sample& part, double threshold, Random& random) {
  const EntryList& entries = part.entries;
  const auto is_light = [&](std::size_t i) { return entries[i].weight < threshold; };
  double light_weight = 0;
  std::size_t last = 0;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (is_light(i)) {
      light_weight += entries[i].weight;
      last = i;
    } else {
      to.add(entries.key(i), entries[i].weight, part.certain(entries[i]));
    }
  }

  std::size_t next = 0;
  double reached = 0;
  for (std::size_t cell = 0; static_cast<double>(cell) * threshold < light_weight; ++cell) {
    host::poll_at(cell);
    const double start = static_cast<double>(cell) * threshold;
    const double width = std::min(threshold, light_weight - start);
    const double point = start + random.uniform() * width;
    for (; reached <= point && next <= last; ++next)
      reached += is_light(next) ? entries[next].weight : 0;
    to.add(entries.key(next - 1), width, 0);
  }
}

// The last reduction, of everything that is held.
void reduce_to_size(Sample& sample, const EntryList& entries, Random& random) {
  stir_in(random, entries);
  const Space space(sample.header.key_type, sample.structure);
  const auto [threshold, kept] = reduce(entries, sample.header.size, space, random);
  sample.threshold = std::max(sample.threshold, threshold);
  sample.drift.add_reduction(threshold);

  EntryList survivors;
  survivors.reserve(kept.size());
  for (const std::uint32_t index : kept) {
    host::poll_at(survivors.size());
    const Entry& entry = entries[index];
    const bool known = sample.true_weights || entry.weight > threshold;
    survivors.push(entries.key(entry), std::max(entry.weight, threshold), known ? entry.known : 0);
  }
  sample.entries = survivors.sorted();
}

}  // namespace

RangeSample::Config::Config(std::uint32_t keys, const Options& options)
    : size(keys),
      seed(options.seed()),
      structure(Structure::from_options(options)),
      mode(static_cast<Mode>(options.choice("mode", kModeWords).value_or(0))) {}

RangeSample::Overflow::Overflow(const Header& header, const Structure& structure)
    : gate(header.size, structure.axes(header.key_type.view()).size()),
      key_type(header.key_type.widened()),
      space(key_type, structure) {}

RangeSample::RangeSample(const Config& config, Origin origin)
    : random_(Random::start(config.seed, origin)),
      mode_(config.mode),
      header_{config.size, {}},
      structure_(config.structure) {}

RangeSample::RangeSample(const Sample& sample, Origin origin)
    : total_(sample.total),
      random_(Random::resume(sample.random_state, origin)),
      mode_(sample.wants_memory_mode ? Mode::kMemory : Mode::kStream),
      true_weights_(sample.true_weights),
      header_(sample.header),
      structure_(sample.structure),
      threshold_(sample.threshold),
      drift_(sample.drift) {
  buffer_.add_all(sample.entries);
}

std::size_t RangeSample::most_bytes(const Config& config, std::size_t key_bytes) {
  if (config.mode == Mode::kMemory) return limits::kTableBytes;
  const std::size_t lists = 1 + Levels::most_levels(config.size);
  const std::size_t length = Levels::capacity(config.size);
  return sizeof(RangeSample) + sizeof(Overflow) +
         lists * (EntryList::bytes_for(length, key_bytes) + KeyTable::bytes_for(length));
}

void RangeSample::bind(const KeyType& key_type) {
  const bool first = !header_.key_type.is_set() && key_type.is_set();
  if (first) structure_ = structure_.completed_for(key_type.view());
  header_.key_type.merge(key_type);
}

// Once a row has been dropped, any key might have been its key. So a sampled entry's weight stops
// being its key's true weight as soon as it meets other rows.
[[gnu::noinline]] void RangeSample::forget_true_weights() {
  if (!true_weights_) return;
  for (Entry& entry : buffer_.folded()) {
    if (entry.known <= threshold_) entry.known = 0;
  }
  true_weights_ = false;
}

[[gnu::flatten]] void RangeSample::insert(Bytes key, double weight) {
  add_weight(total_, weight);
  if (weight > 0) place(key, weight);
}

[[gnu::flatten]] void RangeSample::insert_batch(const Batch& rows) {
  for (std::size_t i = 0; i < rows.keys.size(); ++i) {
    if (overflow_) i += overflow_->gate.drop_run(rows.weights.subspan(i), total_);
    if (i == rows.keys.size()) break;
    const double weight = rows.weights[i];
    if (try_drop(weight)) continue;
    add_weight(total_, weight);
    if (weight > 0) place(rows.keys[i], weight);
  }
}

void RangeSample::place(Bytes key, double weight) {
  if (threshold_ > 0 && true_weights_) forget_true_weights();
  if (overflow_ && overflow_->guide) {
    overflow_->guide->add(key, weight, overflow_->space, random_, buffer_);
  } else if (overflow_ && overflow_->gate.takes(weight)) {
    buffer_.add(key, overflow_->gate.pass(random_), 0);
  } else {
    buffer_.add(key, weight, weight);
  }
  spill_if_full();
}

void RangeSample::start_overflow() {
  stir_in(random_, buffer_.folded());
  forget_true_weights();
  overflow_ = make_owned<Overflow>(header_, structure_);
}

[[gnu::noinline]] void RangeSample::spill() {
  if (!overflow_) start_overflow();
  Levels& levels = overflow_->levels;
  levels.absorb(buffer_, header_.size, overflow_->space, random_);
  if (overflow_->guide) return;  // it takes every row, so the gate stays shut
  overflow_->gate.retune(levels.least_final_threshold(), kMostOwedShare * levels.sampled_weight(),
                         random_);
}

void RangeSample::check_guide(const Sample& first_pass) {
  if (mode_ == Mode::kMemory) {
    fail(Fault::kInvalidParameter, "a guided range_sample cannot have mode=memory",
         "range_sample_agg with mode=memory needs no guide.");
  }
  const KeyType& guide_type = first_pass.header.key_type;
  if (!header_.key_type.merges_with(guide_type)) {
    fail(Fault::kKeyMismatch,
         concat("guide has ", guide_type.view().sql_name(), " keys, but the rows have ",
                header_.key_type.view().sql_name()));
  }
  if (!first_pass.exact() && first_pass.header.size <= header_.size) {
    fail(Fault::kInvalidParameter,
         concat("guide of size ", first_pass.header.size, " is too small for a sample of size ",
                header_.size),
         "Make the guide about five times as large as the sample.");
  }
  mode_ = Mode::kGuided;
}

void RangeSample::follow(const Sample& first_pass) {
  check_guide(first_pass);
  mode_ = Mode::kStream;  // a guide of other rows may let too much through, and levels then take it
  start_overflow();
  FoldedList keys;
  keys.add_all(first_pass.entries);
  if (keys.size() > header_.size && !overflow_->space.axes().empty()) {
    overflow_->guide = make_owned<Guide>(keys.entries(), header_.size, overflow_->space);
    const EntryList rows = std::move(std::exchange(buffer_, {}).folded());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      host::poll_at(i);
      place(rows.key(i), rows[i].weight);
    }
  }
  spill_if_full();
}

void RangeSample::merge_structure(const Sample& other) {
  const KeyType& theirs = other.header.key_type;
  // An empty sample that names no structure takes that of the other side.
  const bool adopts = !header_.key_type.is_set() && structure_.empty();
  if (adopts) structure_ = other.structure;
  bind(theirs);
  if (!theirs.is_set() && other.structure.empty()) return;

  const Structure wanted = header_.key_type.is_set()
                               ? other.structure.completed_for(header_.key_type.view())
                               : other.structure;
  if (wanted != structure_) {
    fail(Fault::kInvalidParameter,
         concat("cannot merge a range_sample of structure ", structure_.words(),
                " with one of structure ", wanted.words()));
  }
}

// In a union of many parts, most of a part's keys will not last. If they are in the order of the
// structure already, they can be thinned for a fraction of what folding and sorting them would
// cost. The parts' thresholds add up to at most the final τ, so the squares of these add up to
// at most a quarter of τ². Thinning by less than half would not repay its noise.
double RangeSample::thinning_threshold(const Sample& part) const {
  if (!overflow_ || part.exact()) return 0;
  const Vector<Axis>& axes = overflow_->space.axes();
  if (axes.size() > 1 || (axes.size() == 1 && axes[0].dimension != 0)) return 0;
  const double threshold =
      std::sqrt(overflow_->levels.least_final_threshold()) * std::sqrt(part.threshold) / 2;
  return threshold > 2 * part.threshold ? threshold : 0;
}

void RangeSample::merge(const Sample& other) {
  merge_structure(other);
  shrink(other.header.size);
  random_.join(other.random_state);
  if (other.entries.empty()) return;

  if (total_ == 0) {
    true_weights_ = other.true_weights;
  } else if (threshold_ > 0 || !other.exact()) {
    forget_true_weights();
  }
  add_weight(total_, other.total);
  threshold_ = std::max(threshold_, other.threshold);
  drift_.add(other.drift);
  if (const double thinning = thinning_threshold(other); thinning > 0) {
    add_thinned(buffer_, other, thinning, random_);
    threshold_ = std::max(threshold_, thinning);
    drift_.add_reduction(thinning);
    return spill_if_full();
  }
  for (std::size_t i = 0; i < other.entries.size(); ++i) {
    host::poll_at(i);
    const Entry& entry = other.entries[i];
    buffer_.add(other.entries.key(entry), entry.weight,
                true_weights_ ? entry.known : other.certain(entry));
  }
  spill_if_full();
}

// All that is held, folded.
EntryList RangeSample::gather() const {
  Vector<const EntryList*> lists;
  if (overflow_) lists = overflow_->levels.lists();
  lists.push_back(&buffer_.entries());
  EntryList all = EntryList::with_room_for(lists);
  all.append(buffer_.entries());
  if (overflow_) {
    overflow_->levels.settle(all, overflow_->gate.owed());
    if (overflow_->guide) overflow_->guide->settle(all);
  }
  KeyTable table;
  all.fold(table);
  return all;
}

void RangeSample::check_invariants() const {
  invariant(!overflow_ || !true_weights_, "a range_sample that has spilled has no true weights");
  const EntryList held = gather();
  for (const Entry& entry : held) {
    invariant(entry.weight > 0 && entry.known >= 0 &&
                  (entry.known <= entry.weight || is_same_sum(entry.known, entry.weight)),
              "the known weight of a key is a part of its whole weight");
  }
  invariant(is_same_sum(held.total(), total_), "a range_sample's weights add up to its total");
}

Sample RangeSample::finish(Form form) const {
  assert_invariants(*this);
  Sample sample{header_, total_, threshold_, true_weights_, {}, {}, structure_, drift_};
  sample.wants_memory_mode = form == Form::kPartial && mode_ == Mode::kMemory;
  if (overflow_) {
    const auto& [gate, key_type, space, levels, guide] = *overflow_;
    sample.threshold = std::max(sample.threshold, levels.largest_threshold());
    sample.drift.add(levels.drift());
    sample.drift.add({0, 0, gate.noise()});
    if (guide) {
      sample.threshold = std::max(sample.threshold, guide->largest_step());
      sample.drift.add(guide->drift(header_.size, space));
    }
    if (sample.exact()) {  // the guide has kept every row
      sample.true_weights = true;
      sample.drift = {};
    }
  }

  const bool ready = !overflow_ && buffer_.is_folded();
  const EntryList gathered = ready ? EntryList() : gather();
  const EntryList& entries = ready ? buffer_.entries() : gathered;
  Random random = random_;
  // True weights describe a sample only at its own size.
  const bool reduces = form == Form::kStored || (sample.true_weights && !sample.exact());
  if (reduces && entries.size() > header_.size) {
    reduce_to_size(sample, entries, random);
  } else {
    sample.entries = entries.sorted();
  }
  sample.random_state = random.save();
  sample.reconcile_total();
  return sample;
}

void RangeSample::write(Writer& out, const Sample& sample) {
  write_sample(out, sample);
  sample.structure.write(out);
  if (sample.wants_memory_mode) out.byte(1);  // such a sample is exact, so this is its last byte
  if (sample.exact()) return;
  for (const double part : {sample.drift.sum, sample.drift.root, sample.drift.unstructured})
    out.real(part);
}

Sample RangeSample::read(Reader& in, Header header, Form form) {
  Sample sample = read_sample(in, std::move(header),
                              {.distinct_keys = true, .may_exceed_size = form == Form::kPartial});
  sample.structure = Structure::read(in, sample.header.key_type);
  if (sample.exact()) {
    sample.wants_memory_mode = form == Form::kPartial && !in.done() && in.byte() == 1;
    return sample;
  }
  for (double* part : {&sample.drift.sum, &sample.drift.root, &sample.drift.unstructured}) {
    *part = in.real();
    require_stored(*part >= 0 && std::isfinite(*part), "its error record is out of range");
  }
  return sample;
}

void RangeSample::describe(Info& info, const Sample& sample) {
  describe_sample(info, sample);
  info.push_back({"structure", {}});
  if (!sample.structure.empty()) info.back().value = sample.structure.words();
}

}  // namespace summaries
