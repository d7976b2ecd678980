// Which ranges a range_sample makes accurate: one shape for each dimension of its key.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "core/base/options.h"
#include "core/encoding/bytes.h"
#include "core/keys/key_type.h"

namespace summaries {

// These numbers are stored. Never change or reuse one.
enum class Shape : std::uint8_t { kNone = 0, kOrder = 1, kHierarchy = 2, kGroups = 3 };

// A dimension that carries structure. Its coordinates are canonical values; those of a row key's
// field start with the field's marker.
struct Axis {
  std::size_t dimension = 0;
  Shape shape = Shape::kOrder;
  bool is_address = false;
  bool is_field = false;

  // The depth of the lowest node above two different coordinates. A hierarchy is the binary trie
  // of the canonical bytes, which refines text prefixes, array paths and dyadic blocks alike.
  // Orders and groups are flat: every value hangs from the root.
  int shared_depth(Bytes a, Bytes b) const;
};

class Structure {
 public:
  // No dimension is named yet.
  Structure() = default;
  static Structure from_options(const Options& options);

  // Gives the dimensions that were not named their defaults. Refuses more shapes than dimensions.
  Structure completed_for(TypeView key) const;

  // Needs a completed structure.
  Vector<Axis> axes(TypeView key) const;

  bool empty() const { return shapes_.empty(); }
  // As the option is written.
  String words() const;

  void write(Writer& out) const { out.blob(shapes_); }
  static Structure read(Reader& in, const KeyType& key);

  bool operator==(const Structure& other) const = default;

 private:
  Shape shape(std::size_t dimension) const { return static_cast<Shape>(shapes_[dimension]); }
  std::size_t structured() const;

  String shapes_;
};

}  // namespace summaries
