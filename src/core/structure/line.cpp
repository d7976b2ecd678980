#include "core/structure/line.h"

#include "core/lists/key_sort.h"
#include "core/lists/word_order.h"

namespace summaries {

Line::Line(const Points& points, std::size_t axis)
    : axis_(&points.axes()[axis]), codes_(points.size()) {
  if (code_by_words(points, axis)) {
    order_ = order_of(codes_);
  } else {
    code_by_ranks(points, axis);
  }
}

Scratch<std::uint32_t> Line::ranks() const {
  Scratch<std::uint32_t> ranks(order_.size());
  std::uint32_t rank = 0;
  for (std::size_t i = 0; i < order_.size(); ++i) {
    host::poll_at(i);
    if (i > 0 && codes_[order_[i]] != codes_[order_[i - 1]]) ++rank;
    ranks[order_[i]] = rank;
  }
  return ranks;
}

// Gives up at the first value that is NULL or too long, as every network is.
bool Line::code_by_words(const Points& points, std::size_t axis) {
  std::uint64_t* code = codes_.data();
  if (!axis_->is_field) {
    for (const std::uint32_t member : points.members) {
      const Entry& entry = points.entries[member];
      if (!entry.is_short()) return false;
      *code++ = entry.word();
    }
    return true;
  }
  for (std::size_t point = 0; point < points.size(); ++point) {
    host::poll_at(point);
    Bytes value = points.space.coordinate(points.entries.key(points.members[point]), axis);
    value.remove_prefix(1);
    if (value.empty() || value.size() > sizeof *code) return false;
    code[point] = leading_word(value);
  }
  return true;
}

void Line::code_by_ranks(const Points& points, std::size_t axis) {
  // Sorting without the markers saves a pass over eight-byte values. NULLs go last.
  const std::size_t marker = axis_->is_field ? 1 : 0;
  const auto value = [&](std::uint32_t point) { return coordinates_[point].substr(marker); };
  Vector<SortItem> items;
  Vector<SortItem> nulls;
  items.reserve(points.size());
  coordinates_.resize(points.size());
  for (std::uint32_t point = 0; point < points.size(); ++point) {
    host::poll_at(point);
    coordinates_[point] = points.space.coordinate(points.entries.key(points.members[point]), axis);
    const Bytes bytes = value(point);
    SortItem& item = (bytes.empty() ? nulls : items).emplace_back();
    item = SortItem::of(bytes, point);
  }
  sort_keys(items, value);
  items.insert(items.end(), nulls.begin(), nulls.end());

  order_.resize(items.size());
  std::uint64_t rank = 0;
  for (std::size_t i = 0; i < items.size(); ++i) {
    host::poll_at(i);
    const std::uint32_t point = order_[i] = items[i].index;
    // The sort leaves equal values with equal words. Whole keys are all different.
    const bool repeats = axis_->is_field && i > 0 && items[i - 1].word == items[i].word &&
                         coordinates_[order_[i - 1]] == coordinates_[point];
    rank += static_cast<std::uint64_t>(!repeats);
    codes_[point] = rank;
  }
}

}  // namespace summaries
