// The structure of a key type, ready for placing keys in it.
#pragma once

#include <cstdint>
#include <span>

#include "core/keys/entry_list.h"
#include "core/keys/key_reader.h"
#include "core/keys/key_sort.h"
#include "core/keys/key_type.h"
#include "core/sampling/structure.h"

namespace summaries {

// Refers to the key type, which must outlive it.
class Space {
 public:
  Space(const KeyType& key, const Structure& structure);

  const Vector<Axis>& axes() const { return axes_; }
  bool has_fields() const { return !fields_.empty(); }

  // Writes one coordinate for each axis. They point into `key`.
  void place(Bytes key, Bytes* coordinates) const;

 private:
  Vector<Axis> axes_;
  Vector<TypeView> fields_;  // of a row key, up to the last axis
  mutable Vector<Bytes> cut_;
};

// Some entries of a list, placed in a space. A point is a position among them.
class Points {
 public:
  Points(const Space& space, const EntryList& entries, std::span<const std::uint32_t> members);

  std::size_t size() const { return members_.size(); }
  const Vector<Axis>& axes() const { return space_.axes(); }

  Bytes coordinate(std::uint32_t point, std::size_t axis) const {
    return space_.has_fields() ? coordinates_[point * axes().size() + axis]
                               : entries_.key(members_[point]);
  }

  // All points, in the order of their coordinates on one axis.
  Vector<SortItem> along(std::size_t axis) const;

 private:
  const Space& space_;
  const EntryList& entries_;
  std::span<const std::uint32_t> members_;
  Vector<Bytes> coordinates_;
};

}  // namespace summaries
