// The stored form of a sketch:
//
//   depth | ranges | seed | decimals | total | count | counters that are not zero, and runs of
//   zeros
#include "core/frequency/sketch.h"

#include "core/frequency/key_tree.h"

namespace summaries {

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
  std::uint64_t count = 0;
  std::uint64_t next = 0;
  sketch.counters.for_each([&](std::uint64_t index, const std::int64_t* counter) {
    if (index > next) {
      counters.varint(0);
      counters.varint(index - next - 1);
    }
    counters.signed_varint(*counter);
    next = index + 1;
    ++count;
  });
  out.varint(count);
  out.raw(counters.written());
}

Sketch read_sketch(Reader& in, Header header) {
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

  const std::uint64_t end = sketch.row_start(heights, 0);
  std::uint64_t next = 0;
  const std::size_t count = in.count();
  if (!settings.ranges) sketch.counters.expect(count);
  for (std::size_t left = count; left > 0; --left) {
    host::poll_at(left);
    std::int64_t counter = in.signed_varint();
    if (counter == 0) {
      next += std::min(in.varint(), end) + 1;
      counter = in.signed_varint();
    }
    require_stored(counter != 0 && next < end, "a counter is out of place");
    *sketch.counters.touch(next++) = counter;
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
