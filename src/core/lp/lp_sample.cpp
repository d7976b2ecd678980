#include "core/lp/lp_sample.h"

#include <algorithm>
#include <bit>

#include "core/base/footprint.h"
#include "core/lp/lp_draw.h"

namespace summaries {
namespace {

// The size that the tables are made for. A power of two lets any table fold into any smaller one.
// The least leaves room for the luck of a sample of one or two keys, which varies far more than
// that of many.
std::uint32_t capacity_for(std::uint32_t size) { return std::bit_ceil(std::max(size, 16U)); }

// The levels that peel then have about ten keys for each that is wanted.
std::uint32_t inverse_size_for(std::uint32_t size) { return 4 * capacity_for(size); }

Speller speller_for(const Header& header) {
  return header.key_type.is_set() ? Speller(header.key_type.view().kind()) : Speller();
}

Vector<std::uint32_t> crowded_levels(const PeeledKeys& peeled) {
  Vector<std::uint32_t> levels;
  const auto occupied = peeled.rest.occupied_cells();
  for (std::uint32_t level = 0; level < occupied.size(); ++level) {
    if (occupied[level] > 0) levels.push_back(level);
  }
  return levels;
}

}  // namespace

LpSample::Config::Config(std::uint32_t keys, const Options& options)
    : size(keys),
      power(static_cast<std::uint32_t>(options.integer("p", 1, 2).value_or(2))),
      inverse(inverse_size_for(keys), options) {}

LpSample::LpSample(const Config& config, Origin origin)
    : header_{config.size, {}},
      power_(config.power),
      hash_(config.inverse.hash),
      units_(config.inverse.units),
      inverse_(make_owned<InverseSample>(config.inverse, origin)),
      trails_(width_for(config.size)) {}

LpSample::LpSample(const LpLevels& levels, Origin origin)
    : header_(levels.header),
      power_(levels.power),
      hash_(levels.peeled.hash),
      units_(levels.peeled.units),
      speller_(speller_for(levels.header)),
      inverse_(make_owned<InverseSample>(levels.peeled, origin)),
      trails_(width_for(levels.header.size)) {
  add_trails(levels, 1);
}

// A key is drawn from a level if its square is about 1/size of the level's sum of squares. Its
// trail can be followed if its square is about 30 times a counter's. With trails of 16 counters
// the two nearly meet at this width, and a million keys are stored in under a megabyte.
std::uint32_t LpSample::width_for(std::uint32_t size) {
  return Trail::kAnchors * 128 * capacity_for(size);
}

std::size_t LpSample::most_bytes(const Config& config, std::size_t key_bytes) {
  // The levels that get enough rows for a table, and room for the lists of the thinner ones.
  const std::size_t levels = kRowCountBits - std::bit_width(capacity_for(config.size));
  return sizeof(LpSample) + InverseSample::most_bytes(config.inverse, key_bytes) +
         levels * width_for(config.size) * sizeof(std::int64_t);
}

void LpSample::bind(const KeyType& key_type) {
  header_.key_type.merge(key_type);
  inverse_->bind(key_type);
  speller_ = speller_for(header_);
}

void LpSample::insert(Bytes key, double weight) {
  inverse_->insert(key, weight);
  std::int64_t units = 0;
  if (!units_.try_from_weight(weight, units)) units = units_.from_weight(weight);
  trails_.add(speller_.spell(hash_(key), key), units);
}

std::size_t LpSample::take_run(const Batch& rows) {
  std::size_t taken = 0;
  for (std::int64_t units = 0;
       taken < rows.size() && units_.try_from_weight(rows.weights[taken], units); ++taken) {
    trails_.add(speller_.spell(hash_(rows.keys[taken]), rows.keys[taken]), units);
  }
  inverse_->insert_batch(rows.part(0, taken));
  return taken;
}

void LpSample::insert_batch(const Batch& rows) {
  insert_in_runs(*this, rows, [this](const Batch& run) { return take_run(run); });
}

void LpSample::shrink(std::uint32_t size) {
  if (size >= header_.size) return;
  header_.size = size;
  inverse_->shrink(inverse_size_for(size));
  trails_.fold(width_for(size));
}

void LpSample::add_trails(const LpLevels& levels, std::int64_t factor) {
  for (const Crowd& crowd : levels.crowds) trails_.add_multiple(crowd, factor);
  std::size_t steps = 0;
  for (const SampledKey<std::int64_t>& item : levels.peeled.items) {
    host::poll_at(steps++);
    std::int64_t units = 0;
    add_units(units, item.total, factor);
    trails_.add(speller_.spell(item), units);
  }
}

void LpSample::add_multiple(const LpLevels& other, std::int64_t factor) {
  require_same(kTraits, "seed", hash_.seed(), other.peeled.hash.seed());
  require_same(kTraits, "decimals", units_.decimals(), other.peeled.units.decimals());
  require_same(kTraits, "p", power_, other.power);
  bind(other.header.key_type);
  shrink(other.header.size);
  inverse_->add_multiple(other.peeled, factor);
  add_trails(other, factor);
}

void LpSample::check_invariants() const {
  inverse_->check_invariants();
  invariant(inverse_->header() == Header{inverse_size_for(header_.size), header_.key_type},
            "an lp_sample's thin levels follow its size and its key type");
  invariant(trails_.has_width(width_for(header_.size)), "its trails follow its size");
}

LpLevels LpSample::finish(Form form) const {
  assert_invariants(*this);
  LpLevels levels{header_, 0, power_, inverse_->finish(form), {}};
  levels.total = levels.peeled.total;
  for (const std::uint32_t level : crowded_levels(levels.peeled)) {
    Vector<std::int64_t> counters = trails_.counters(level);
    for (const SampledKey<std::int64_t>& item : levels.peeled.items) {
      if (InverseCells::level_of(item.hash) == level)
        add_trail(counters, speller_.spell(item), item.total, -1);
    }
    levels.crowds.emplace_back(level, counters);
  }
  return levels;
}

void LpSample::write(Writer& out, const LpLevels& levels) {
  out.varint(levels.power);
  InverseSample::write(out, levels.peeled);
  for (const Crowd& crowd : levels.crowds) crowd.write(out);
}

LpLevels LpSample::read(Reader& in, Header header, Form form) {
  const std::uint32_t size = header.size;
  const std::uint32_t power = in.number(1, 2, "its p is out of range");
  PeeledKeys peeled = InverseSample::read(in, {inverse_size_for(size), header.key_type}, form);
  LpLevels levels{std::move(header), peeled.total, power, std::move(peeled), {}};
  for (const std::uint32_t level : crowded_levels(levels.peeled))
    levels.crowds.emplace_back(level, width_for(size), in);
  return levels;
}

void LpSample::describe(Info& info, const LpLevels& levels) {
  info.push_back(
      {"exact", levels.crowds.empty() && levels.peeled.items.size() <= levels.header.size});
  info.push_back({"items", static_cast<std::int64_t>(draw_keys(levels).size())});
  info.push_back({"p", std::int64_t{levels.power}});
  info.push_back({"seed", levels.peeled.hash.seed()});
  info.push_back({"decimals", std::int64_t{levels.peeled.units.decimals()}});
}

}  // namespace summaries
