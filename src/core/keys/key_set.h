// The values of one dimension that a constraint admits, as intervals of canonical bytes.
#pragma once

#include <optional>

#include "core/base/memory.h"
#include "core/encoding/bytes.h"
#include "core/keys/key_type.h"
#include "core/keys/key_values.h"

namespace summaries {

// A place between two adjacent keys. It is a byte string; the keys below it sort before it.
class Cut {
 public:
  static Cut lowest() { return {}; }
  static Cut highest();
  static Cut before(Bytes key);
  // Past every key that starts with these bytes. Given a whole key, that is just the one.
  static Cut after(Bytes prefix);

  bool is_lowest() const { return !highest_ && bytes_.empty(); }
  bool is_highest() const { return highest_; }
  Bytes bytes() const { return bytes_; }

  bool is_above(Bytes key) const { return highest_ || key < Bytes(bytes_); }
  bool operator<(const Cut& other) const { return !highest_ && other.is_above(bytes_); }

 private:
  String bytes_;
  bool highest_ = false;
};

struct Span {
  Cut from;
  Cut to;
};

class KeySet {
 public:
  // The keys that start with `prefix`: a single value, a text prefix or an array path.
  void add_subtree(Bytes prefix);
  // The addresses and networks that lie within `network`.
  void add_subnet(const Address& network);
  void add_interval(Kind kind, Cut from, Cut to);

  // Orders the spans and joins those that touch. Call it after the last addition.
  void seal();

  const Vector<Span>& spans() const { return spans_; }
  bool contains(Bytes value) const;

  // How many subtrees of the dimension's hierarchy make up the set, where that is known.
  std::optional<std::size_t> subtrees() const { return subtrees_; }

 private:
  void add(Cut from, Cut to, std::optional<std::size_t> subtrees);

  Vector<Span> spans_;
  std::optional<std::size_t> subtrees_ = 0;
};

}  // namespace summaries
