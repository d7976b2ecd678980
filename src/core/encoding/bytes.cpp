#include "core/encoding/bytes.h"

#include <algorithm>
#include <array>

namespace summaries {

void Writer::grow(std::size_t bytes) {
  // Room is filled with zeros. A page at a time leaves the rest of a large capacity untouched.
  constexpr std::size_t kSpareBytes = 4096;
  const std::size_t needed = used_ + bytes;
  if (needed > out_.capacity()) out_.reserve(std::max(needed, 2 * out_.capacity()));
  out_.resize(std::min(needed + kSpareBytes, out_.capacity()));
}

void Writer::tight_varint(std::uint64_t value) {
  std::array<char, kMostVarintBytes> bytes{};
  raw({bytes.data(), put_varint(bytes.data(), value)});
}

Reader::Varint Reader::leading_varint(Bytes bytes) {
  Reader in(bytes);
  std::uint64_t value = 0;
  for (unsigned shift = 0;; shift += 7) {
    const std::uint64_t part = in.byte();
    require_stored(shift < 63 || part == 1, "a number is too long");
    value |= (part & 0x7f) << shift;
    if (part >= 0x80) continue;
    require_stored(part != 0 || shift == 0, "a number is padded");
    return {value, bytes.size() - in.rest().size()};
  }
}

}  // namespace summaries
