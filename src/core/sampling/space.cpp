#include "core/sampling/space.h"

namespace summaries {

Space::Space(const KeyType& key, const Structure& structure) : axes_(structure.axes(key.view())) {
  if (!key.is_row() || axes_.empty()) return;
  fields_ = key.view().dimensions();
  while (fields_.size() > axes_.back().dimension + 1) fields_.pop_back();
  cut_.resize(fields_.size());
}

void Space::place(Bytes key, Bytes* coordinates) const {
  if (has_fields()) split_fields(fields_, key, cut_.data());
  for (const Axis& axis : axes_) *coordinates++ = has_fields() ? cut_[axis.dimension] : key;
}

Points::Points(const Space& space, const EntryList& entries, std::span<const std::uint32_t> members)
    : space_(space), entries_(entries), members_(members) {
  if (!space.has_fields()) return;
  coordinates_.resize(size() * axes().size());
  for (std::size_t point = 0; point < size(); ++point) {
    host::poll_at(point);
    space.place(entries.key(members[point]), &coordinates_[point * axes().size()]);
  }
}

Vector<SortItem> Points::along(std::size_t axis) const {
  if (!space_.has_fields()) {
    Vector<SortItem> order(size());
    for (std::uint32_t point = 0; point < size(); ++point) {
      const Entry& entry = entries_[members_[point]];
      order[point] = {entry.word(), point, entry.length};
    }
    sort_keys(order, [&](std::uint32_t point) { return coordinate(point, axis); });
    return order;
  }

  // Sorting without the markers saves a pass over eight-byte values. NULLs go last.
  Vector<SortItem> order;
  Vector<SortItem> nulls;
  order.reserve(size());
  const auto value = [&](std::uint32_t point) { return coordinate(point, axis).substr(1); };
  for (std::uint32_t point = 0; point < size(); ++point) {
    const bool null = static_cast<Marker>(coordinate(point, axis)[0]) == Marker::kNull;
    const Bytes bytes = value(point);
    (null ? nulls : order)
        .push_back({leading_word(bytes), point, static_cast<std::uint32_t>(bytes.size())});
  }
  sort_keys(order, value);
  order.insert(order.end(), nulls.begin(), nulls.end());
  return order;
}

}  // namespace summaries
