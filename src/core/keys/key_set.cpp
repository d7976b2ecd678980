#include "core/keys/key_set.h"

#include <algorithm>
#include <utility>

#include "core/base/order.h"
#include "core/keys/key_reader.h"
#include "core/keys/key_writer.h"

namespace summaries {
namespace {

// The number of dyadic blocks in an interval of keys of at most eight bytes.
std::size_t dyadic_blocks(const Cut& from, const Cut& to) {
  __uint128_t low = leading_word(from.bytes());
  __uint128_t high = to.is_highest() ? __uint128_t{1} << 64 : leading_word(to.bytes());
  std::size_t blocks = 0;
  for (; low < high; low = (low + 1) / 2, high /= 2) {
    blocks += static_cast<std::size_t>((low & 1) + (high & 1));
  }
  return blocks;
}

}  // namespace

Cut Cut::highest() {
  Cut cut;
  cut.highest_ = true;
  return cut;
}

Cut Cut::before(Bytes key) {
  Cut cut;
  cut.bytes_ = key;
  return cut;
}

Cut Cut::after(Bytes prefix) {
  const std::size_t last = prefix.find_last_not_of('\xff');
  if (last == Bytes::npos) return highest();
  Cut cut = before(prefix.substr(0, last + 1));
  cut.bytes_[last] = static_cast<char>(byte_at(prefix, last) + 1);
  return cut;
}

void KeySet::add(Cut from, Cut to, std::optional<std::size_t> subtrees) {
  if (!(from < to)) return;
  spans_.push_back({std::move(from), std::move(to)});
  subtrees_ = subtrees_ && subtrees ? std::optional(*subtrees_ + *subtrees) : std::nullopt;
}

void KeySet::add_subtree(Bytes prefix) { add(Cut::before(prefix), Cut::after(prefix), 1); }

void KeySet::add_subnet(const Address& network) {
  Address last = network.last();
  last.prefix_length = static_cast<std::uint8_t>(8 * last.width());
  KeyWriter low;
  KeyWriter high;
  low.address(network.first());
  high.address(last);
  add(Cut::before(low.key()), Cut::after(high.key()), 1);
}

void KeySet::add_interval(Kind kind, Cut from, Cut to) {
  const std::size_t width = fixed_width(kind);
  const auto subtrees =
      width > 0 && width <= 8 ? std::optional(dyadic_blocks(from, to)) : std::nullopt;
  add(std::move(from), std::move(to), subtrees);
}

void KeySet::seal() {
  if (spans_.size() < 2) return;
  sort_cancellably(spans_, [](const Span& a, const Span& b) { return a.from < b.from; });
  Vector<Span> joined;
  for (Span& span : spans_) {
    if (joined.empty() || joined.back().to < span.from) {
      joined.push_back(std::move(span));
    } else if (joined.back().to < span.to) {
      joined.back().to = std::move(span.to);
    }
  }
  spans_ = std::move(joined);
}

bool KeySet::contains(Bytes value) const {
  const auto span = std::partition_point(spans_.begin(), spans_.end(),
                                         [&](const Span& s) { return !s.to.is_above(value); });
  return span != spans_.end() && !span->from.is_above(value);
}

}  // namespace summaries
