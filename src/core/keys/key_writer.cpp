#include "core/keys/key_writer.h"

#include <algorithm>

#include "core/base/error.h"
#include "core/base/limits.h"

namespace summaries {
namespace {

Bytes address_bytes(const Address& address) {
  return {reinterpret_cast<const char*>(address.bytes.data()), address.width()};
}

}  // namespace

void KeyWriter::grow(std::size_t count) {
  if (count > limits::kKeyBytes - size_) {
    fail(Fault::kLimit, concat("key is longer than ", limits::kKeyBytes / limits::kMebibyte, " MB"),
         "Summarise a prefix or a hash of it.");
  }
  const std::size_t capacity = std::min(2 * size_ + count + kInline, limits::kKeyBytes);
  char* larger = static_cast<char*>(host::allocate(capacity));
  std::memcpy(larger, data_, size_);
  if (data_ != inline_.data()) host::release(data_);
  data_ = larger;
  capacity_ = capacity;
}

void KeyWriter::binary(Bytes bytes) {
  for (std::size_t zero = bytes.find('\0'); zero != Bytes::npos; zero = bytes.find('\0')) {
    fixed(bytes.substr(0, zero + 1));
    byte(0xff);
    bytes.remove_prefix(zero + 1);
  }
  fixed(bytes);
  low_bytes(0, 2);
}

void KeyWriter::decimal(const Decimal& value) {
  byte(static_cast<std::uint8_t>(value.value_class));
  if (value.digits.empty()) return;
  const std::uint64_t flip = value.value_class == Decimal::Class::kNegative ? 0xffff : 0;
  low_bytes(static_cast<std::uint64_t>(value.exponent + 0x8000) ^ flip, 2);
  for (const std::uint64_t digit : value.digits) low_bytes((digit + 1) ^ flip, 2);
  low_bytes(flip, 2);
}

void KeyWriter::duration(Duration value) {
  const __int128_t days = __int128_t{value.months} * 30 + value.days;
  span(days * kMicrosecondsPerDay + value.microseconds);
}

void KeyWriter::span(__int128_t microseconds) {
  integer(static_cast<std::int64_t>(microseconds >> 64));
  word(static_cast<std::uint64_t>(microseconds));
}

void KeyWriter::address(const Address& value) {
  byte(value.is_v6 ? 6 : 4);
  if (value.prefix_length == 8 * value.width()) {
    fixed(address_bytes(value));
    byte(value.prefix_length);
    return;
  }
  fixed(address_bytes(value.first()));
  byte(value.prefix_length);
  fixed(address_bytes(value));
}

void KeyWriter::end_array(std::span<const Extent> extents) {
  marker(Marker::kEnd);
  const bool plain = extents.empty() || (extents.size() == 1 && extents[0].lower_bound == 1);
  if (plain) return byte(1);
  // SQL sorts a list that starts below 1 before a plain one, and every other shape after it.
  const bool early = extents.size() == 1 && extents[0].lower_bound < 1;
  byte(early ? 0 : static_cast<std::uint8_t>(extents.size() + 1));
  for (const Extent& extent : extents) signed32(extent.length);
  for (const Extent& extent : extents) signed32(extent.lower_bound);
}

}  // namespace summaries
