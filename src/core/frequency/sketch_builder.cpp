#include "core/frequency/sketch_builder.h"

#include <algorithm>
#include <numbers>
#include <tuple>

#include "core/base/error.h"

namespace summaries {
namespace {

constexpr auto kSwitchWords = std::to_array<std::string_view>({"off", "on"});

// Rows wait until there are this many. Sorted, they share most of their way up the key tree.
constexpr std::size_t kMostPending = 4096;

// In a Count-Min sketch every row of counters adds up to the total. Above the root of the IPv4 tree
// they all add up to the IPv6 part of it.
void check_row_sums(const Sketch& sketch, const Vector<std::uint64_t>& sums) {
  constexpr std::size_t kAboveIpv4 = 33;
  const bool ranges = sketch.settings.ranges && sketch.header.key_type.is_set();
  const Kind kind = ranges ? sketch.header.key_type.view().kind() : Kind::kInteger;
  for (std::size_t row = 0; row < sums.size(); ++row) {
    const bool ipv6_only = kind == Kind::kAddress && row >= kAboveIpv4 * sketch.depth();
    require_stored(
        sums[row] == (ipv6_only ? sums.back() : static_cast<std::uint64_t>(sketch.total_units)),
        "its counters do not add up to its total");
  }
}

}  // namespace

template <bool kSigned>
SketchBuilder<kSigned>::Config::Config(std::uint32_t width, const Options& options)
    : size(width),
      settings{static_cast<std::uint32_t>(
                   options.integer("depth", 1, kMostDepth).value_or(kDefaultDepth)),
               !kSigned && options.boolean("ranges") == true, KeyHash(options), Units(options)} {}

template <bool kSigned>
SketchBuilder<kSigned>::SketchBuilder(const Config& config, Origin /*origin*/)
    : sketch_{{config.size, {}},
              config.settings,
              0,
              0,
              CellTable(config.size * config.settings.depth, 1)},
      headroom_(config.settings.ranges ? Headroom() : Headroom::full()) {}

template <bool kSigned>
std::size_t SketchBuilder<kSigned>::table_bytes(const Config& config) {
  return std::size_t{config.size} * config.settings.depth * sizeof(std::int64_t);
}

template <bool kSigned>
std::size_t SketchBuilder<kSigned>::most_bytes(const Config& config, std::size_t key_bytes) {
  const std::size_t table = CellTable::most_bytes(table_bytes(config));
  if (!config.settings.ranges) return sizeof(SketchBuilder) + table;
  // A table for each bit of the key and one for the root. An address has two bytes besides its
  // bits.
  const std::size_t heights = 8 * std::bit_floor(std::clamp<std::size_t>(key_bytes, 4, 16)) + 1;
  return sizeof(SketchBuilder) + heights * table + kMostPending * sizeof(Pending);
}

template <bool kSigned>
void SketchBuilder<kSigned>::bind(const KeyType& key_type) {
  if (sketch_.settings.ranges && key_type.is_set() && !KeyTree::serves(key_type.view().kind())) {
    fail(Fault::kInvalidParameter,
         concat("ranges=on does not work with ", key_type.view().sql_name(), " keys"),
         "It takes integers, dates, timestamps and addresses. A range_sample takes any key.");
  }
  sketch_.header.key_type.merge(key_type);
}

template <bool kSigned>
void SketchBuilder<kSigned>::count(std::size_t height, std::uint64_t hash, std::int64_t units) {
  Places places(hash);
  for (std::uint32_t row = 0; row < sketch_.depth(); ++row) {
    std::int64_t& counter =
        *sketch_.counters.touch(sketch_.row_start(height, row) + places.next(sketch_.width()));
    add_units(counter, kSigned ? places.with_sign(units) : units);
  }
}

template <bool kSigned>
void SketchBuilder<kSigned>::insert(Bytes key, double weight) {
  if (try_insert(key, weight)) return;
  const std::int64_t units = sketch_.settings.units.from_weight(weight);
  if (units == 0) return;
  headroom_.take(units);
  add_units(sketch_.total_units, units);
  if (sketch_.settings.ranges) {
    pending_.push_back({KeyTree(sketch_.header.key_type.view().kind()).leaf(key), units});
    if (pending_.size() == kMostPending) count_pending();
  } else {
    count(0, sketch_.settings.hash(key), units);
  }
}

template <bool kSigned>
void SketchBuilder<kSigned>::insert_batch(const Batch& rows) {
  insert_in_runs(*this, rows, [this](const Batch& run) { return take_run<kRunRows>(run); });
}

template <bool kSigned>
void SketchBuilder<kSigned>::expect(std::size_t rows) {
  if (!sketch_.settings.ranges) sketch_.counters.expect_to_store(rows * sketch_.depth());
}

template <bool kSigned>
void SketchBuilder<kSigned>::count_pending() {
  if (pending_.empty()) return;
  const KeyTree tree(sketch_.header.key_type.view().kind());
  std::sort(pending_.begin(), pending_.end(), [](const Pending& a, const Pending& b) {
    const auto branch = [](const Pending& row) {
      return std::pair(row.node.width, row.node.prefix_length);
    };
    return branch(a) != branch(b) ? branch(a) < branch(b) : a.node.bits < b.node.bits;
  });
  while (!pending_.empty()) {
    host::poll();
    std::size_t parents = 0;
    for (std::size_t i = 0; i < pending_.size();) {
      auto [node, units] = pending_[i];
      while (++i < pending_.size() && pending_[i].node == node) add_units(units, pending_[i].units);
      count(node.height, tree.hash(node, sketch_.settings.hash), units);
      if (node.height < node.width) pending_[parents++] = {KeyTree::parent(node), units};
    }
    pending_.resize(parents);
  }
}

template <bool kSigned>
void SketchBuilder<kSigned>::add_multiple(const Sketch& other, std::int64_t factor) {
  require_aligned(kTraits, sketch_, other);
  require_same(kTraits, "decimals", sketch_.settings.units.decimals(),
               other.settings.units.decimals());
  require_same(kTraits, "ranges", kSwitchWords[sketch_.settings.ranges],
               kSwitchWords[other.settings.ranges]);
  bind(other.header.key_type);
  headroom_ = {};
  add_units(sketch_.total_units, other.total_units, factor);
  sketch_.counters.combine_with(other.counters, [factor](std::int64_t& ours, std::int64_t theirs) {
    add_units(ours, theirs, factor);
  });
}

template <bool kSigned>
void SketchBuilder<kSigned>::shrink(std::uint32_t width) {
  if (sketch_.width() % width != 0) {
    fail(Fault::kInvalidParameter,
         concat("cannot resize a ", kTraits.name(), " of size ", sketch_.width(), " to ", width),
         "The new size must divide the old one.");
  }
  const std::uint32_t fold = sketch_.width() / width;
  const CellTable wide = std::exchange(sketch_.counters, CellTable(width * sketch_.depth(), 1));
  sketch_.header.size = width;
  wide.for_each([&](std::uint64_t index, const std::int64_t* counter) {
    add_units(*sketch_.counters.touch(index / fold), *counter);
  });
}

template <bool kSigned>
void SketchBuilder<kSigned>::check_invariants() const {
  invariant(pending_.size() < (sketch_.settings.ranges ? kMostPending : 1),
            "rows wait only for the key tree, and only so many");
  // Unsigned, since a partial sum may wrap. They are of the rows at height 0.
  std::array<std::uint64_t, kMostDepth> sums{};
  sketch_.counters.for_each_held([&](std::uint64_t index, const std::int64_t* counter) {
    invariant(headroom_.is_safe_for(*counter), "no counter can overflow within the headroom");
    const std::uint64_t row = index / sketch_.width();
    if (row < sketch_.depth()) sums[row] += static_cast<std::uint64_t>(*counter);
  });
  if (kSigned) return;
  auto counted = static_cast<std::uint64_t>(sketch_.total_units);
  for (const Pending& row : pending_) counted -= static_cast<std::uint64_t>(row.units);
  for (std::uint32_t row = 0; row < sketch_.depth(); ++row)
    invariant(sums[row] == counted, "each row of a count_min adds up to its total");
}

template <bool kSigned>
Sketch SketchBuilder<kSigned>::finish(Form /*form*/) && {
  assert_invariants(*this);
  count_pending();
  sketch_.total = sketch_.settings.units.to_weight(static_cast<double>(sketch_.total_units));
  return std::move(sketch_);
}

template <bool kSigned>
Sketch SketchBuilder<kSigned>::read(Reader& in, Header header, Form /*form*/) {
  Vector<std::uint64_t> row_sums;
  Sketch sketch = read_sketch(in, std::move(header), row_sums);
  require_stored(!kSigned || !sketch.settings.ranges, "it has unknown flags");
  if (!kSigned && !in.was_checked()) check_row_sums(sketch, row_sums);
  return sketch;
}

template <bool kSigned>
void SketchBuilder<kSigned>::describe(Info& info, const Sketch& sketch) {
  describe_sketch(info, sketch);
  if (kSigned) return;
  info.push_back({"ranges", sketch.settings.ranges});
  info.push_back({"epsilon", std::numbers::e / sketch.width()});
  info.push_back({"confidence", 1 - std::exp(-static_cast<double>(sketch.depth()))});
}

template class SketchBuilder<false>;
template class SketchBuilder<true>;

}  // namespace summaries
