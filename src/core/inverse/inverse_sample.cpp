#include "core/inverse/inverse_sample.h"

#include <algorithm>
#include <cmath>

#include "core/base/error.h"
#include "core/base/footprint.h"
#include "core/bounds/occupancy.h"

namespace summaries {
namespace {

InverseCells cells_for(const Header& header) {
  const KeyLimbs limbs =
      header.key_type.is_set() ? KeyLimbs(header.key_type.view().kind()) : KeyLimbs();
  return {InverseCells::part_cells_for(header.size), limbs};
}

void add_items(InverseCells& cells, const PeeledKeys& sample, std::int64_t factor) {
  for (std::size_t i = 0; i < sample.items.size(); ++i) {
    host::poll_at(i);
    const SampledKey<std::int64_t>& item = sample.items[i];
    std::int64_t units = 0;
    add_units(units, item.total, factor);
    cells.add(item.hash, item.key ? std::optional<Bytes>(*item.key) : std::nullopt, units);
  }
}

// The keys in a level that has stopped peeling. Its cells have Poisson loads with those below 2
// taken out, and the share that is occupied gives their mean.
double blocked_keys(double occupied, double cells) {
  if (occupied == 0) return 0;
  // Two more cells, found by simulation, halve the bias that the curve gives to a small table.
  const double share = occupied / (cells + 2);
  double load = 1;  // the inflection point, from which Newton's method cannot overshoot
  for (int step = 0; step < 40; ++step) {
    load -= (1 - std::exp(-load) * (1 + load) - share) / (load * std::exp(-load));
  }
  return std::round(-(cells + 2) * load * std::expm1(-load) / InverseCells::kParts);
}

}  // namespace

bool PeeledKeys::exact() const {
  return rest.occupied_cells() == std::array<std::uint32_t, InverseCells::kLevels>{};
}

// From occupancy, because the number of keys that peel depends on which levels happened to.
Estimate PeeledKeys::distinct(std::optional<double> confidence) const {
  const double miss = miss_chance(confidence.value_or(0.5));
  const auto peeled = static_cast<double>(items.size());
  if (exact()) return {peeled, peeled, peeled};

  InverseCells all = rest;
  add_items(all, *this, 1);
  const double cells = all.part_cells();
  Vector<Occupancy> levels;
  for (const std::uint32_t occupied : all.occupied_cells()) {
    const double share =
        std::ldexp(1, -static_cast<int>(std::min<std::size_t>(levels.size() + 1, 63)));
    levels.push_back({share / cells, InverseCells::kParts * cells, static_cast<double>(occupied)});
  }
  DistinctCount count = count_by_occupancy(levels, {InverseCells::kParts, true});

  // Where everything nearly peels, it is the samples with low occupancy that fail to. There it is
  // better to add what is left to what came out. The two are blended, since a switch would bias.
  const double level_cells = InverseCells::kParts * cells;
  const double nearly_peels = std::clamp((1.4 - count.estimate / 2 / level_cells) / 0.5, 0.0, 1.0);
  double by_peeling = peeled;
  for (const std::uint32_t occupied : rest.occupied_cells())
    by_peeling += blocked_keys(occupied, level_cells);
  count.estimate += nearly_peels * (by_peeling - count.estimate);
  // It takes two keys to block each other.
  return count.bounds(miss, peeled + 2);
}

BottomKeys PeeledKeys::to_distinct_sample() const {
  const auto occupied = rest.occupied_cells();
  const auto blocked = std::find_if(occupied.rbegin(), occupied.rend(),
                                    [](std::uint32_t cells) { return cells > 0; });
  const auto first_whole_level = occupied.rend() - blocked;

  BottomKeys sample{header,
                    hash,
                    total,
                    first_whole_level == 64 ? 0 : BottomKeys::kEveryHash >> first_whole_level,
                    {}};
  double sampled = 0;
  bool negative = false;
  for (const SampledKey<std::int64_t>& item : items) {
    negative |= item.total < 0;
    sampled += weight_of(item);
    sample.items.push_back({item.hash, weight_of(item), item.key});
  }
  if (negative || sampled > total * (1 + 1e-9) || total < 0) {
    fail(Fault::kInvalidParameter,
         "an inverse_sample with negative totals cannot become a distinct_sample");
  }
  return DistinctSample(sample, {}).finish(Form::kStored);
}

InverseSample::InverseSample(const PeeledKeys& sample, Origin /*origin*/)
    : hash_(sample.hash),
      units_(sample.units),
      total_units_(sample.total_units),
      cells_(sample.rest),
      header_(sample.header) {
  add_items(cells_, sample, 1);
}

// A key's length does not tell its type, so this allows for the most limbs.
std::size_t InverseSample::most_bytes(const Config& config, std::size_t /*key_bytes*/) {
  const std::size_t cells =
      std::size_t{InverseCells::kParts} * InverseCells::part_cells_for(config.size);
  // The levels that have more keys than cells, and room for the thinner ones above them.
  const std::size_t levels = kRowCountBits - std::bit_width(cells) + 5;
  return sizeof(InverseSample) + levels * cells * (1 + KeyLimbs::kMost) * sizeof(std::int64_t);
}

void InverseSample::bind(const KeyType& key_type) {
  const bool first = !header_.key_type.is_set();
  header_.key_type.merge(key_type);
  if (first) cells_ = cells_for(header_);
}

void InverseSample::add_waiting_rows() {
  cells_.add_words(waiting_rows(), hash_);
  waiting_ = 0;
}

std::size_t InverseSample::take_run(const Batch& rows) {
  std::array<HashedRow, kRunRows> hashed;
  const std::size_t taken =
      hash_unit_run(rows, hash_, units_, headroom_, total_units_, hashed.data());
  cells_.add_run(rows.keys.data(), {hashed.data(), taken});
  return taken;
}

void InverseSample::insert_batch(const Batch& rows) {
  // In insert(), a lone row can wait for others, so that their cache misses overlap.
  if (rows.size() == 1) return insert(rows.keys[0], rows.weights[0]);
  insert_in_runs(*this, rows, [this](const Batch& run) { return take_run(run); });
}

void InverseSample::insert(Bytes key, double weight) {
  if (cells_.limbs().splits_words()) {
    if (try_insert(key, weight)) return;
    add_waiting_rows();
    batch_.resize(kRunRows);
    if (try_insert(key, weight)) return;
  } else if (take_run({{&key, 1}, {&weight, 1}}) == 1) {
    return;
  }
  const std::int64_t units = units_.from_weight(weight);
  if (units == 0) return;
  headroom_.take(units);
  add_units(total_units_, units);
  cells_.add(hash_(key), key, units);
}

void InverseSample::shrink(std::uint32_t size) {
  if (size >= header_.size) return;
  header_.size = size;
  const InverseCells larger = std::exchange(cells_, cells_for(header_));
  if (header_.key_type.is_set()) cells_.add_multiple(larger, 1);
}

void InverseSample::add_multiple(const PeeledKeys& other, std::int64_t factor) {
  require_same(kTraits, "seed", hash_.seed(), other.hash.seed());
  require_same(kTraits, "decimals", units_.decimals(), other.units.decimals());
  bind(other.header.key_type);
  shrink(other.header.size);
  add_waiting_rows();
  headroom_ = {};
  add_units(total_units_, other.total_units, factor);
  cells_.add_multiple(other.rest, factor);
  add_items(cells_, other, factor);
}

void InverseSample::check_invariants() const {
  if (!header_.key_type.is_set()) return;
  invariant(cells_.part_cells() == InverseCells::part_cells_for(header_.size),
            "an inverse_sample's shape follows its size");
  auto counted = static_cast<std::uint64_t>(total_units_);
  for (const InverseCells::WordRow& row : waiting_rows())
    counted -= static_cast<std::uint64_t>(row.units);
  for (const std::uint64_t sum : cells_.units_by_part())
    invariant(sum == counted, "each part of an inverse_sample adds up to its total");
}

PeeledKeys InverseSample::finish(Form /*form*/) const {
  assert_invariants(*this);
  PeeledKeys sample{
      header_,      hash_, units_, units_.to_weight(static_cast<double>(total_units_)),
      total_units_, {},    cells_};
  sample.rest.add_words(waiting_rows(), hash_);
  if (header_.key_type.is_set()) sample.items = sample.rest.peel(header_.key_type.view(), hash_);
  sort_for_storage(sample.items);
  return sample;
}

void InverseSample::write(Writer& out, const PeeledKeys& sample) {
  sample.hash.write(out);
  sample.units.write(out);
  out.signed_varint(sample.total_units);
  write_sampled_keys(out, sample.items);
  for (const SampledKey<std::int64_t>& item : sample.items) out.signed_varint(item.total);
  sample.rest.write(out);
}

PeeledKeys InverseSample::read(Reader& in, Header header, Form /*form*/) {
  PeeledKeys sample{
      std::move(header), KeyHash::read(in), Units::read(in), 0, in.signed_varint(), {}, {}};
  sample.total = sample.units.to_weight(static_cast<double>(sample.total_units));
  sample.rest = cells_for(sample.header);
  const KeyLimbs& limbs = sample.rest.limbs();

  sample.items =
      read_sampled_keys<std::int64_t>(in, sample.header.key_type, sample.hash, limits::kHeldKeys);
  std::uint64_t sum = 0;  // unsigned, since a partial sum may wrap
  for (SampledKey<std::int64_t>& item : sample.items) {
    item.total = in.signed_varint();
    sum += static_cast<std::uint64_t>(item.total);
    require_stored(item.total != 0, "a weight is out of range");
    require_stored(item.key ? limbs.keeps(*item.key) : !limbs.keeps_every_key(),
                   "a key does not belong in it");
  }
  sum += sample.rest.read(in);
  require_stored(sum == static_cast<std::uint64_t>(sample.total_units),
                 "its cells do not add up to its total");
  require_stored(sample.header.key_type.is_set() || sample.exact(), "its keys have no type");
  return sample;
}

void InverseSample::describe(Info& info, const PeeledKeys& sample) {
  const auto items = static_cast<double>(sample.items.size());
  info.push_back({"exact", sample.exact()});
  info.push_back({"threshold", sample.exact() ? 1 : items / sample.distinct(std::nullopt).value});
  info.push_back({"items", static_cast<std::int64_t>(sample.items.size())});
  info.push_back({"seed", sample.hash.seed()});
  info.push_back({"decimals", std::int64_t{sample.units.decimals()}});
}

}  // namespace summaries
