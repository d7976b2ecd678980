#include "core/estimation/statistics.h"

#include "core/base/limits.h"
#include "core/encoding/envelope.h"

namespace summaries {
namespace {

constexpr std::uint32_t kAllColumnsFlag = 1;
constexpr std::uint32_t kDatedFlag = 2;

}  // namespace

TableSample::TableSample(std::optional<std::uint32_t> key_column,
                         std::span<const std::uint32_t> leaf_rows,
                         std::span<const SampledColumn> columns)
    : key_column_(key_column), unpacked_(columns.size()) {
  for (const std::uint32_t count : leaf_rows) starts_.push_back(starts_.back() + count);
  for (const SampledColumn& column : columns)
    stored_.push_back(column.store(key_column == stored_.size()));
}

SampledColumn TableSample::unpack(std::size_t index, bool was_checked) const {
  return SampledColumn::load(stored_[index], rows(), key_column_ == index, was_checked);
}

const SampledColumn& TableSample::column(std::size_t index) const {
  if (!unpacked_[index]) unpacked_[index] = make_owned<SampledColumn>(unpack(index, true));
  return *unpacked_[index];
}

void TableSample::write(Writer& out) const {
  out.varint(key_column_ ? *key_column_ + 1 : 0);
  for (std::size_t i = 1; i < starts_.size(); ++i) out.varint(starts_[i] - starts_[i - 1]);
  for (const String& column : stored_) out.blob(column);
}

TableSample TableSample::read(Reader& in, std::size_t leaves, std::size_t columns) {
  TableSample sample;
  if (const std::uint32_t key =
          in.number(0, static_cast<std::uint32_t>(columns), "a key is of no column")) {
    sample.key_column_ = key - 1;
  }
  for (std::size_t i = 0; i < leaves; ++i) {
    const std::uint32_t room = 3 * limits::kTrackedSize - sample.rows();
    sample.starts_.push_back(sample.rows() + in.number(0, room, "a sample has too many rows"));
  }
  for (std::size_t i = 0; i < columns; ++i) {
    sample.stored_.emplace_back(in.blob());
    if (!in.was_checked() && sample.has_column(i)) sample.unpack(i, false);
  }
  require_stored(!sample.key_column_ || sample.has_column(*sample.key_column_),
                 "a sample lacks its keys");
  sample.unpacked_.resize(columns);
  return sample;
}

double Statistics::rows() const {
  double sum = 0;
  for (const Leaf& leaf : leaves) sum += static_cast<double>(leaf.rows);
  return sum;
}

String Statistics::store(std::span<const TableSample> chosen) const {
  Writer out = open_envelope(kStatisticsFormat);
  out.varint(size);
  out.blob(table);
  out.varint((all_columns ? kAllColumnsFlag : 0) | (drawn != 0 ? kDatedFlag : 0));
  out.word(stamp);
  if (drawn != 0) out.signed_varint(drawn);
  out.varint(columns.size());
  for (const String& name : columns) out.blob(name);
  out.varint(leaves.size());
  for (const Leaf& leaf : leaves) {
    out.blob(leaf.name);
    out.varint(leaf.rows);
    out.varint(leaf.pages);
    if (drawn == 0) continue;
    out.varint(leaf.file);
    out.varint(leaf.writes);
    out.varint(leaf.estimated_rows);
  }
  out.varint(chosen.size());
  for (const TableSample& sample : chosen) sample.write(out);
  return seal_envelope(std::move(out));
}

Statistics Statistics::load(Bytes stored, bool was_checked) {
  Reader in = unwrap_envelope(stored, kStatisticsFormat);
  if (was_checked) in.set_checked();
  Statistics result;
  result.size = in.number(1, limits::kTrackedSize, "its size is out of range");
  result.table = in.blob();
  const std::uint32_t flags = in.number(0, kAllColumnsFlag | kDatedFlag, "its flags are unknown");
  result.all_columns = (flags & kAllColumnsFlag) != 0;
  result.stamp = in.word();
  if ((flags & kDatedFlag) != 0) {
    result.drawn = in.signed_varint();
    require_stored(result.drawn > 0 && result.drawn < std::int64_t{1} << 62,
                   "its time is out of range");
  }
  result.columns.resize(in.number(0, limits::kKeyFields, "it has too many columns"));
  for (String& name : result.columns) name = in.blob();
  for (std::size_t count = in.count(); count > 0; --count) {
    host::poll_at(count);
    Leaf& leaf = result.leaves.emplace_back(Leaf{String(in.blob()), in.varint(), in.varint()});
    if (result.drawn == 0) continue;
    leaf.file = in.varint();
    leaf.writes = in.varint();
    leaf.estimated_rows = in.varint();
  }
  require_stored(result.rows() <= limits::kTableRows, "its table has too many rows");

  for (std::size_t count = in.count(); count > 0; --count) {
    TableSample sample = TableSample::read(in, result.leaves.size(), result.columns.size());
    require_stored(
        result.samples.empty() || result.samples.back().key_column() < sample.key_column(),
        "its samples are out of order");
    for (std::size_t i = 0; i < result.leaves.size(); ++i) {
      require_stored(sample.leaf(i).end - sample.leaf(i).begin <= result.leaves[i].rows,
                     "a sample has more rows than its table");
    }
    result.samples.push_back(std::move(sample));
  }
  require_stored(in.done(), "it has bytes left over");
  return result;
}

}  // namespace summaries
