// The stored form of a sketch:
//
//   depth | ranges | seed | decimals | total | count | counters, with zeros as runs
#include "core/frequency/sketch.h"

#include "core/frequency/key_tree.h"

namespace summaries {
namespace {

// Whether nearly every counter is likely to take one byte, which the loops below call kSmall. A
// byte holds up to 63, and few counters pass that if their mean is below 16.
bool has_small_counters(const Sketch& sketch) {
  return static_cast<std::uint64_t>(sketch.total_units) / 16 < sketch.width();
}

constexpr std::size_t kMostCounterBytes = 1 + 2 * kMostVarintBytes;

// A counter, after a run of so many zeros, if any.
template <bool kSmall>
char* put_counter(char* at, std::uint64_t zeros, std::uint64_t folded) {
  if (zeros <= 0x80 && folded < (kSmall ? 0x80 : kPairLimit)) [[likely]] {
    // There is no branch on whether there is a run, which would be hard to predict.
    const BytePair counter(folded);
    const std::uint64_t has_run = (zeros + 0xff) >> 8;
    store_word(at, little_endian((zeros - has_run) << 8 | counter.bytes << 16 * has_run));
    return at + 2 * has_run + 1 + counter.continues;
  }
  if (zeros > 0) at = put_varint(put_varint(at, 0), zeros - 1);
  return put_varint(at, folded);
}

// Returns their number.
template <bool kSmall>
[[gnu::flatten]] std::uint64_t write_counters(Writer& out, const CellTable& counters) {
  // Room is asked for only once in so many counters.
  constexpr std::uint64_t kStep = 64;
  std::uint64_t count = 0;
  std::uint64_t next = 0;
  char* at = out.room(0);
  counters.for_each([&](std::uint64_t index, const std::int64_t* counter) {
    if (count++ % kStep == 0) [[unlikely]] {
      out.keep_until(at);
      at = out.room(kStep * kMostCounterBytes);
    }
    at = put_counter<kSmall>(at, index - next, fold_sign(*counter));
    next = index + 1;
  });
  out.keep_until(at);
  return count;
}

template <bool kSmall>
[[gnu::noinline]] void read_counters(Reader& from, std::size_t count, Sketch& sketch,
                                     std::span<std::uint64_t> row_sums) {
  Reader in(from.rest());  // a local one can stay in registers
  const std::uint64_t width = sketch.width();
  const std::uint64_t end = row_sums.size() * width;
  std::uint64_t next = 0;
  std::int64_t counter = 0;
  const auto read_next = [&]() __attribute__((always_inline)) {
    counter = unfold_sign(kSmall ? in.short_varint() : in.varint());
    if (counter != 0) [[likely]] {
      return;
    }
    next += std::min(in.short_varint(), end) + 1;
    counter = unfold_sign(kSmall ? in.short_varint() : in.varint());
    require_stored(counter != 0, "a counter is out of place");
  };

  if (count > 0) read_next();
  while (count > 0) {
    require_stored(next < end, "a counter is out of place");
    const std::uint64_t row = next / width;
    const std::uint64_t row_end = (row + 1) * width;
    std::int64_t* array = sketch.counters.dense_block(row / sketch.depth()) != nullptr
                              ? sketch.counters.dense_block(0)
                              : nullptr;
    std::uint64_t sum = 0;
    while (next < row_end) {
      host::poll_at(count);
      *(__builtin_expect(array != nullptr, 1) ? array + next : sketch.counters.touch(next)) =
          counter;
      sum += static_cast<std::uint64_t>(counter);
      if (--count == 0) break;
      ++next;
      read_next();
    }
    row_sums[row] = sum;
  }
  from.raw(from.rest().size() - in.rest().size());
}

}  // namespace

void require_aligned(const Traits& traits, const Sketch& a, const Sketch& b) {
  if (a.width() != b.width()) {
    fail_mismatch(traits, "size", concat(a.width()), concat(b.width()),
                  "summary_resize can shrink a sketch to a size that divides its own.");
  }
  require_same(traits, "depth", a.depth(), b.depth());
  require_same(traits, "seed", a.settings.hash.seed(), b.settings.hash.seed());
  KeyType(a.header.key_type).merge(b.header.key_type);
}

void write_sketch(Writer& out, const Sketch& sketch) {
  out.varint(sketch.depth());
  out.varint(sketch.settings.ranges ? 1 : 0);
  sketch.settings.hash.write(out);
  sketch.settings.units.write(out);
  out.signed_varint(sketch.total_units);

  Writer counters;
  const std::uint64_t count = has_small_counters(sketch)
                                  ? write_counters<true>(counters, sketch.counters)
                                  : write_counters<false>(counters, sketch.counters);
  out.varint(count);
  out.raw(counters.written());
}

Sketch read_sketch(Reader& in, Header header, Vector<std::uint64_t>& row_sums) {
  Sketch sketch;
  sketch.header = std::move(header);
  SketchSettings& settings = sketch.settings;
  settings.depth = in.number(1, kMostDepth, "its depth is out of range");
  settings.ranges = in.number(0, 1, "it has unknown flags") == 1;
  settings.hash = KeyHash::read(in);
  settings.units = Units::read(in);
  sketch.total_units = in.signed_varint();
  sketch.total = settings.units.to_weight(static_cast<double>(sketch.total_units));
  sketch.counters = CellTable(sketch.width() * sketch.depth(), 1);

  const KeyType& type = sketch.header.key_type;
  std::size_t heights = type.is_set() ? 1 : 0;
  if (type.is_set() && settings.ranges) {
    require_stored(KeyTree::serves(type.view().kind()), "its keys cannot have ranges");
    heights = KeyTree(type.view().kind()).heights();
  }
  require_stored(type.is_set() || sketch.total_units == 0, "its keys have no type");

  const std::size_t count = in.count();
  if (!settings.ranges) sketch.counters.expect(count);
  row_sums.assign(heights * settings.depth, 0);
  if (has_small_counters(sketch)) {
    read_counters<true>(in, count, sketch, row_sums);
  } else {
    read_counters<false>(in, count, sketch, row_sums);
  }
  return sketch;
}

void describe_sketch(Info& info, const Sketch& sketch) {
  info.push_back({"exact", false});
  info.push_back({"depth", std::int64_t{sketch.depth()}});
  info.push_back({"seed", sketch.settings.hash.seed()});
  info.push_back({"decimals", std::int64_t{sketch.settings.units.decimals()}});
}

}  // namespace summaries
