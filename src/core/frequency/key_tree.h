// The tree of dyadic ranges over integers, dates, timestamps or addresses.
#pragma once

#include <cstdint>

#include "core/keys/key_hash.h"
#include "core/keys/key_set.h"
#include "core/keys/key_type.h"

namespace summaries {

// A leaf, at height 0, is a key. Above it are the blocks that share all but its last 1, 2, ...
// bits.
//
// IPv4 and IPv6 have a tree each. An address may have a prefix shorter than its bits, as in
// 10.1.2.3/8. Below the node of that prefix it goes on in a branch of its own, which is in no
// longer subnet. So each node is an interval in SQL's order, and each subnet is one node.
class KeyTree {
 public:
  // The host aligns to only 8 bytes.
  using Bits [[gnu::aligned(8)]] = __uint128_t;

  struct Node {
    Bits bits = 0;  // those above the height
    std::uint8_t height = 0;
    std::uint8_t width = 0;  // the height of its root
    // That of its keys if they have branched off, and otherwise the width.
    std::uint8_t prefix_length = 0;

    bool operator==(const Node& other) const = default;
  };

  static bool serves(Kind kind);
  explicit KeyTree(Kind kind) : kind_(kind) {}

  std::size_t heights() const;

  Node leaf(Bytes key) const;
  String key(const Node& leaf) const;
  static Node parent(const Node& node);

  Vector<Node> roots() const;
  // Appends them in key order.
  void add_children(const Node& node, Vector<Node>& children) const;

  // The fewest nodes that make up a set.
  Vector<Node> cover(const KeySet& set) const;

  // A leaf has its key's hash.
  std::uint64_t hash(const Node& node, const KeyHash& key_hash) const;

 private:
  Span span(const Node& node) const;

  Kind kind_;
};

}  // namespace summaries
