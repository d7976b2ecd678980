#include "core/frequency/key_tree.h"

#include <array>

#include "core/keys/key_reader.h"
#include "core/keys/key_writer.h"

namespace summaries {
namespace {

using Bits = __uint128_t;

Bits bits_of(Bytes big_endian_bytes) {
  Bits bits = 0;
  for (const char byte : big_endian_bytes) bits = bits << 8 | static_cast<std::uint8_t>(byte);
  return bits;
}

Bits ones(unsigned count) { return count == 0 ? 0 : ~Bits{0} >> (128 - count); }

}  // namespace

bool KeyTree::serves(Kind kind) {
  return kind == Kind::kInteger || kind == Kind::kDate || kind == Kind::kTimestamp ||
         kind == Kind::kTimestampTz || kind == Kind::kAddress;
}

std::size_t KeyTree::heights() const { return roots().back().height + std::size_t{1}; }

Vector<KeyTree::Node> KeyTree::roots() const {
  const auto root = [](std::size_t bits) {
    const auto width = static_cast<std::uint8_t>(bits);
    return Node{0, width, width, width};
  };
  if (kind_ == Kind::kAddress) return {root(32), root(128)};
  return {root(8 * fixed_width(kind_))};
}

KeyTree::Node KeyTree::leaf(Bytes key) const {
  if (kind_ != Kind::kAddress) {
    const auto width = static_cast<std::uint8_t>(8 * key.size());
    return {bits_of(key), 0, width, width};
  }
  const Address address = KeyReader(key).address();
  return {bits_of({reinterpret_cast<const char*>(address.bytes.data()), address.width()}), 0,
          static_cast<std::uint8_t>(8 * address.width()), address.prefix_length};
}

String KeyTree::key(const Node& leaf) const {
  Address address{leaf.width == 128, leaf.prefix_length, {}};
  const std::size_t length = leaf.width / 8;
  for (std::size_t i = 0; i < length; ++i) {
    address.bytes[i] = static_cast<std::uint8_t>(leaf.bits >> (8 * (length - 1 - i)));
  }
  if (kind_ != Kind::kAddress) return {reinterpret_cast<const char*>(address.bytes.data()), length};
  KeyWriter out;
  out.address(address);
  return String(out.key());
}

KeyTree::Node KeyTree::parent(const Node& node) {
  Node above{node.bits >> 1, static_cast<std::uint8_t>(node.height + 1), node.width,
             node.prefix_length};
  if (above.prefix_length >= above.width - above.height) above.prefix_length = above.width;
  return above;
}

void KeyTree::add_children(const Node& node, Vector<Node>& children) const {
  const auto add_pair = [&](int prefix_length) {
    for (const Bits bit : {0, 1}) {
      children.push_back({node.bits << 1 | bit, static_cast<std::uint8_t>(node.height - 1),
                          node.width, static_cast<std::uint8_t>(prefix_length)});
    }
  };
  if (kind_ == Kind::kAddress && node.prefix_length == node.width)
    add_pair(node.width - node.height);
  add_pair(node.prefix_length);
}

Span KeyTree::span(const Node& node) const {
  Node first{node.height == 128 ? 0 : node.bits << node.height, 0, node.width, node.prefix_length};
  Node last = first;
  last.bits |= ones(node.height);
  if (node.prefix_length == node.width) first.prefix_length = node.width - node.height;
  return {Cut::before(key(first)), Cut::after(key(last))};
}

Vector<KeyTree::Node> KeyTree::cover(const KeySet& set) const {
  Vector<Node> covering;
  for (const Span& wanted : set.spans()) {
    host::poll();
    for (Vector<Node> pending = roots(); !pending.empty();) {
      const Node node = pending.back();
      pending.pop_back();
      const Span own = span(node);
      if (!(own.from < wanted.to) || !(wanted.from < own.to)) continue;
      if (node.height == 0 || (!(own.from < wanted.from) && !(wanted.to < own.to))) {
        covering.push_back(node);
      } else {
        add_children(node, pending);
      }
    }
  }
  return covering;
}

std::uint64_t KeyTree::hash(const Node& node, const KeyHash& key_hash) const {
  if (node.height == 0) return key_hash(key(node));
  const std::array words{little_endian(static_cast<std::uint64_t>(node.bits)),
                         little_endian(static_cast<std::uint64_t>(node.bits >> 64)),
                         little_endian(node.height | std::uint64_t{node.width} << 8 |
                                       std::uint64_t{node.prefix_length} << 16)};
  return key_hash({reinterpret_cast<const char*>(words.data()), sizeof words});
}

}  // namespace summaries
