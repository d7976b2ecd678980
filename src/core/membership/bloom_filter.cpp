// The stored form:
//
//   seed | fpp | bits | hashes | total | count of bits set | those bits as gaps, or all bits
#include "core/membership/bloom_filter.h"

#include <cmath>
#include <limits>

#include "core/base/error.h"
#include "core/bounds/occupancy.h"
#include "core/encoding/gap_code.h"
#include "core/encoding/words.h"

namespace summaries {
namespace {

constexpr double kDefaultFpp = 0.01;
constexpr double kLeastFpp = 1e-12;
constexpr double kMostFpp = 0.5;

// With its envelope, a full filter must not be too long to store.
constexpr std::uint64_t kMostBits = 8 * (limits::kStoredBytes - limits::kMebibyte);

// Gaps are worth their decoding time only while they take a third of the room or less.
bool is_mostly_empty(std::uint64_t set, const FilterShape& shape) { return 16 * set < shape.bits; }

std::uint64_t unsigned_word(const std::int64_t* word) {
  return word == nullptr ? 0 : static_cast<std::uint64_t>(*word);
}

bool has_bit_past_end(const std::int64_t* last_word, const FilterShape& shape) {
  return unsigned_word(last_word) >> (shape.bits - 1) % 64 > 1;
}

}  // namespace

// A bit stays clear with chance (1 - 1 / bits)^(hashes × keys), and (1 - that)^hashes is to be fpp.
FilterShape FilterShape::fitting(std::uint32_t keys, double fpp) {
  const double hashes = std::max(std::round(-std::log2(fpp)), 1.0);
  const double log_clear = std::log1p(-std::pow(fpp, 1 / hashes));
  const double bits = std::ceil(-1 / std::expm1(log_clear / (hashes * keys)));
  return {fpp, static_cast<std::uint64_t>(bits), static_cast<std::uint32_t>(hashes)};
}

bool FilterBits::might_contain(Bytes key) const {
  Places places(hash(key));
  for (std::uint32_t left = shape.hashes; left > 0; --left) {
    const std::uint64_t bit = places.next(shape.bits);
    if ((unsigned_word(words.find(bit / 64)) >> bit % 64 & 1) == 0) return false;
  }
  return true;
}

std::uint64_t FilterBits::bits_set() const {
  if (const auto array = words.dense_words(); !array.empty())
    return count_ones({reinterpret_cast<const std::uint64_t*>(array.data()), array.size()});
  std::uint64_t count = 0;
  words.for_each_held([&](std::uint64_t /*index*/, const std::int64_t* word) {
    count += ones_in(unsigned_word(word));
  });
  return count;
}

Estimate FilterBits::distinct(std::optional<double> confidence) const {
  const double miss = miss_chance(confidence.value_or(0.5));
  const auto bits = static_cast<double>(shape.bits);
  const auto set = static_cast<double>(bits_set());
  if (set == 0) return {};
  // A full filter could hold any number of keys. Its estimate is as if half a bit were clear.
  const double hashes = shape.hashes;
  const Occupancy all{-std::expm1(hashes * std::log1p(-1 / bits)), bits, std::min(set, bits - 0.5)};
  Estimate count =
      count_by_occupancy({&all, 1}, {hashes, false}).bounds(miss, std::ceil(set / hashes));
  if (set == bits) count.high = std::numeric_limits<double>::infinity();
  return count;
}

BloomFilter::Config::Config(std::uint32_t keys, const Options& options)
    : size(keys),
      hash(options),
      shape(FilterShape::fitting(keys,
                                 options.real("fpp", kLeastFpp, kMostFpp).value_or(kDefaultFpp))) {
  if (shape.bits <= kMostBits) return;
  fail(Fault::kInvalidParameter,
       concat("a bloom_filter of size ", keys, " and fpp ", shape.fpp, " would be longer than ",
              limits::kStoredBytes / limits::kMebibyte, " MB"),
       "Use a smaller size or a larger fpp.");
}

std::size_t BloomFilter::table_bytes(const Config& config) {
  return config.shape.words() * sizeof(std::uint64_t);
}

std::size_t BloomFilter::most_bytes(const Config& config, std::size_t /*key_bytes*/) {
  return sizeof(BloomFilter) + CellTable::most_bytes(table_bytes(config));
}

void BloomFilter::insert(Bytes key, double weight) {
  if (try_insert(key, weight)) return;
  add_weight(filter_.total, weight);
  if (weight == 0) return;
  set_bits(filter_.hash(key), filter_.shape,
           [&](std::uint64_t index) { return filter_.words.touch(index); });
}

void BloomFilter::insert_batch(const Batch& rows) {
  insert_in_runs(*this, rows, [this](const Batch& run) { return take_run<kRunRows>(run); });
}

void BloomFilter::expect(std::size_t rows) {
  filter_.words.expect_to_store(rows * filter_.shape.hashes);
}

void BloomFilter::merge(const FilterBits& other) {
  require_same(kTraits, "size", filter_.header.size, other.header.size);
  require_same(kTraits, "fpp", filter_.shape.fpp, other.shape.fpp);
  require_same(kTraits, "seed", filter_.hash.seed(), other.hash.seed());
  // Only another machine's rounding could have made these differ.
  require_same(kTraits, "bits", filter_.shape.bits, other.shape.bits);
  require_same(kTraits, "hashes", filter_.shape.hashes, other.shape.hashes);
  bind(other.header.key_type);
  add_weight(filter_.total, other.total);
  filter_.words.combine_with(other.words,
                             [](std::int64_t& ours, std::int64_t theirs) { ours |= theirs; });
}

void BloomFilter::check_invariants() const {
  const FilterShape& shape = filter_.shape;
  invariant(!has_bit_past_end(filter_.words.find(shape.words() - 1), shape),
            "no bit is set past the end of a bloom_filter");
  invariant((filter_.bits_set() > 0) == (filter_.total > 0),
            "a bloom_filter has bits set if and only if it has weight");
}

FilterBits BloomFilter::finish(Form /*form*/) && {
  assert_invariants(*this);
  return std::move(filter_);
}

void BloomFilter::write(Writer& out, const FilterBits& filter) {
  const FilterShape& shape = filter.shape;
  filter.hash.write(out);
  out.real(shape.fpp);
  out.varint(shape.bits);
  out.varint(shape.hashes);
  out.real(filter.total);
  const std::uint64_t set = filter.bits_set();
  out.varint(set);
  if (!is_mostly_empty(set, shape)) {
    if (!filter.words.dense_words().empty()) return out.words(filter.words.dense_words());
    for (std::uint64_t index = 0; index < shape.words(); ++index) {
      host::poll_at(index);
      out.word(unsigned_word(filter.words.find(index)));
    }
    return;
  }
  GapWriter gaps(out, set, shape.bits);
  filter.words.for_each([&](std::uint64_t index, const std::int64_t* word) {
    gaps.add_word(index, unsigned_word(word));
  });
  gaps.finish();
}

FilterBits BloomFilter::read(Reader& in, Header header, Form /*form*/) {
  FilterBits filter{std::move(header),
                    KeyHash::read(in),
                    {in.real(), in.varint(), in.number(1, 64, "its shape is out of range")},
                    read_total(in),
                    {}};
  const FilterShape& shape = filter.shape;
  require_stored(shape.fpp >= kLeastFpp && shape.fpp <= kMostFpp && shape.bits <= kMostBits,
                 "its shape is out of range");
  const FilterShape expected = FilterShape::fitting(filter.header.size, shape.fpp);
  // A logarithm may round the other way on another machine.
  require_stored(
      shape.hashes == expected.hashes && shape.bits >= 2 && shape.bits + 1 - expected.bits <= 2,
      "its shape does not fit its size");
  filter.words = CellTable(shape.words(), 1);

  const std::uint64_t set = in.varint();
  require_stored(set <= shape.bits && (set > 0) == (filter.total > 0),
                 "its keys do not agree with its total");
  require_stored(set == 0 || filter.header.key_type.is_set(), "its keys have no type");
  if (is_mostly_empty(set, shape)) {
    filter.words.expect(std::min<std::size_t>(set, in.rest().size()));
    std::int64_t* array = filter.words.dense_block(0);
    read_gaps(in, set, shape.bits, [&filter, array](std::uint64_t bit) {
      *(array != nullptr ? array + bit / 64 : filter.words.touch(bit / 64)) |= std::int64_t{1}
                                                                               << bit % 64;
    });
    return filter;
  }
  Reader plain(in.raw(8 * std::uint64_t{shape.words()}));
  std::int64_t* words = filter.words.make_dense(1);
  for (std::size_t i = 0; i < shape.words(); ++i)
    words[i] = static_cast<std::int64_t>(plain.word());
  require_stored(!has_bit_past_end(&words[shape.words() - 1], shape), "a bit is out of place");
  require_stored(filter.bits_set() == set, "its count of bits is wrong");
  return filter;
}

void BloomFilter::describe(Info& info, const FilterBits& filter) {
  const FilterShape& shape = filter.shape;
  const double filled = static_cast<double>(filter.bits_set()) / static_cast<double>(shape.bits);
  info.push_back({"exact", false});
  info.push_back({"seed", filter.hash.seed()});
  info.push_back({"fpp", shape.fpp});
  info.push_back({"false_positive_rate", std::pow(filled, shape.hashes)});
  info.push_back({"bits", static_cast<std::int64_t>(shape.bits)});
  info.push_back({"hashes", std::int64_t{shape.hashes}});
}

}  // namespace summaries
