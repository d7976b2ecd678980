#include "core/estimation/sampled_column.h"

#include <algorithm>

#include "core/base/limits.h"
#include "core/lists/columns.h"

namespace summaries {
namespace {

// Each code is stored in this many bytes.
std::size_t code_width(std::size_t codes) { return codes <= 1 << 8 ? 1 : codes <= 1 << 16 ? 2 : 3; }

template <std::size_t kWidth>
void read_codes(Bytes bytes, Vector<std::uint32_t>& codes) {
  for (std::size_t row = 0; row < codes.size(); ++row) {
    std::uint32_t code = 0;
    for (std::size_t i = 0; i < kWidth; ++i)
      code |= std::uint32_t{byte_at(bytes, row * kWidth + i)} << 8 * i;
    codes[row] = code;
  }
}

void write_draws(Writer& out, const Vector<KeyDraw>& draws) {
  for (const auto field : {&KeyDraw::table_rows, &KeyDraw::chance}) {
    Vector<double> numbers;
    for (const KeyDraw& draw : draws) numbers.push_back(draw.*field);
    write_weights(out, numbers);
  }
}

Vector<KeyDraw> read_draws(Reader& in, std::size_t count) {
  const Vector<double> table_rows = read_weights(in, count);
  const Vector<double> chances = read_weights(in, count);
  Vector<KeyDraw> draws(count);
  for (std::size_t i = 0; i < count; ++i) draws[i] = {table_rows[i], chances[i]};
  return draws;
}

void count_rows(SampledColumn& column) {
  column.row_counts.resize(column.code_count());
  for (const std::uint32_t code : column.codes) {
    require_stored(code < column.row_counts.size(), "a row has no value");
    ++column.row_counts[code];
  }
}

void check_values(const SampledColumn& column, bool with_weights) {
  check_sorted_keys(column.values, column.type, true);
  require_stored(!with_weights || !column.has_unknown(), "a row lacks its key");
  for (std::uint32_t code = SampledColumn::kFirstValue; code < column.code_count(); ++code) {
    require_stored(column.row_counts[code] > 0, "a value has no row");
    if (!with_weights) continue;
    const auto [rows, chance] = column.draw_of(code);
    require_stored(rows >= column.row_counts[code] && rows <= limits::kTableRows,
                   "a key has an impossible number of rows");
    require_stored(chance >= 1 / limits::kTableRows && chance <= 1,
                   "a key has an impossible chance");
  }
}

template <class Precedes>
std::uint32_t first_code(const EntryList& values, Precedes precedes) {
  const auto found = std::partition_point(values.begin(), values.end(), [&](const Entry& entry) {
    return precedes(values.key(entry));
  });
  return SampledColumn::kFirstValue + static_cast<std::uint32_t>(found - values.begin());
}

}  // namespace

std::uint32_t SampledColumn::code_from(Bytes key) const {
  return first_code(values, [&](Bytes value) { return value < key; });
}

std::uint32_t SampledColumn::code_after(Bytes key) const {
  return first_code(values, [&](Bytes value) { return value <= key; });
}

RowSet SampledColumn::rows_with(const RowSet& among, std::uint32_t first, std::uint32_t end) const {
  if (first >= end) return RowSet(codes.size());
  return among.where([first, width = end - first, all = codes.data()](std::size_t row) {
    return all[row] - first < width;
  });
}

String SampledColumn::store(bool with_weights) const {
  Writer out;
  out.blob(type.description());
  write_keys(out, values);
  if (with_weights) write_draws(out, draws);
  const std::size_t width = code_width(code_count());
  for (const std::uint32_t code : codes) {
    for (std::size_t i = 0; i < width; ++i) out.byte(static_cast<std::uint8_t>(code >> 8 * i));
  }
  return std::move(out).release();
}

SampledColumn SampledColumn::load(Bytes stored, std::size_t rows, bool with_weights,
                                  bool was_checked) {
  Reader in(stored);
  SampledColumn column{KeyType::parse(in.blob()), {}, {}, {}, {}};
  require_stored(column.type.is_set(), "a column has no type");
  column.values = read_keys(in, rows);
  if (with_weights) column.draws = read_draws(in, column.values.size());

  const std::size_t width = code_width(column.code_count());
  const Bytes bytes = in.raw(rows * width);
  require_stored(in.done(), "it has bytes left over");
  column.codes.resize(rows);
  const auto read = width == 1 ? read_codes<1> : width == 2 ? read_codes<2> : read_codes<3>;
  read(bytes, column.codes);
  count_rows(column);
  if (!was_checked) check_values(column, with_weights);
  return column;
}

void ColumnBuilder::add(Bytes key) {
  const auto count = static_cast<std::uint32_t>(values_.size());
  const auto matches = [&](std::uint32_t at) { return values_.key(at) == key; };
  const auto hash_at = [&](std::uint32_t at, std::uint64_t salt) {
    return hash_bytes(at == count ? key : values_.key(at), salt);
  };
  const bool fits = key.size() <= budget_;
  const std::uint32_t position =
      fits ? table_.find_or_add(count, matches, hash_at) : table_.find(count, matches, hash_at);
  if (position == count) {
    if (!fits) return add_code(SampledColumn::kUnknown);
    budget_ -= key.size();
    values_.push(key, 0, 0);
  }
  codes_.push_back(SampledColumn::kFirstValue + position);
}

SampledColumn ColumnBuilder::finish() && {
  SampledColumn column{std::move(type_), values_.sorted(), {}, std::move(codes_), {}};
  Vector<std::uint32_t> new_codes{SampledColumn::kNull, SampledColumn::kUnknown};
  for (const Entry& value : values_) new_codes.push_back(column.code_from(values_.key(value)));
  for (std::uint32_t& old_code : column.codes) old_code = new_codes[old_code];
  count_rows(column);
  return column;
}

}  // namespace summaries
