// Builds a canonical key. A short one needs no allocation.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <span>

#include "core/base/bytes.h"
#include "core/keys/key_values.h"

namespace summaries {

inline constexpr std::uint64_t kSignBit = std::uint64_t{1} << 63;
inline constexpr std::uint64_t kCanonicalNan = 0x7ff8000000000000U;

// The key of an integer, a time or a timestamp, in a register.
class WordKey {
 public:
  explicit WordKey(std::int64_t value) noexcept
      : word_(big_endian(static_cast<std::uint64_t>(value) ^ kSignBit)) {}
  Bytes bytes() const noexcept { return {reinterpret_cast<const char*>(&word_), sizeof word_}; }

 private:
  std::uint64_t word_;
};

class KeyWriter {
 public:
  // Leaves inline_ as it finds it, since zeroing would cost every row.
  KeyWriter() { data_ = inline_.data(); }
  // Writes into `room`, as long as the key fits there.
  explicit KeyWriter(std::span<char> room) : data_(room.data()), capacity_(room.size()) {}
  KeyWriter(const KeyWriter&) = delete;
  KeyWriter& operator=(const KeyWriter&) = delete;
  ~KeyWriter() {
    if (owns_data_) host::release(data_);
  }

  Bytes key() const { return {data_, size_}; }

  void marker(Marker value) { byte(static_cast<std::uint8_t>(value)); }
  void boolean(bool value) { byte(value ? 1 : 0); }

  // Integers of every width, times and timestamps.
  void integer(std::int64_t value) { fixed(WordKey(value).bytes()); }
  void date(std::int32_t value) { signed32(value); }

  void floating(double value) {
    // Adding zero turns -0 into 0.
    const auto bits = std::isnan(value) ? kCanonicalNan : std::bit_cast<std::uint64_t>(value + 0.0);
    word((bits & kSignBit) != 0 ? ~bits : bits | kSignBit);
  }

  // UUIDs and MAC addresses.
  void fixed(Bytes bytes) { std::memcpy(extend(bytes.size()), bytes.data(), bytes.size()); }

  // Text and enum labels.
  void text(Bytes utf8) {
    char* end = extend(utf8.size() + 1) + utf8.size();
    copy_bytes(end - utf8.size(), utf8);
    *end = 0;
  }

  // bytea and opaque values.
  void binary(Bytes bytes);
  void decimal(const Decimal& value);
  void duration(Duration value);
  void address(const Address& value);
  // The commonest address, from its four bytes.
  void ipv4_host(const std::uint8_t* bytes) {
    char* place = extend(6);
    place[0] = 4;
    std::memcpy(place + 1, bytes, 4);
    place[5] = 32;
  }

  // Follows the last element of an array.
  void end_array(std::span<const Extent> extents);

 private:
  void byte(std::uint8_t value) { *extend(1) = static_cast<char>(value); }
  void word(std::uint64_t value) {
    value = big_endian(value);
    std::memcpy(extend(sizeof value), &value, sizeof value);
  }
  // The low `count` bytes of `value`, most significant first.
  void low_bytes(std::uint64_t value, std::size_t count) {
    value = big_endian(value << (64 - 8 * count));
    std::memcpy(extend(count), &value, count);
  }
  void signed32(std::int32_t value) {
    low_bytes(static_cast<std::uint32_t>(value) ^ 0x80000000U, 4);
  }

  char* extend(std::size_t count) {
    if (count > capacity_ - size_) [[unlikely]] {
      grow(count);
    }
    size_ += count;
    return data_ + size_ - count;
  }
  void grow(std::size_t count);

  static constexpr std::size_t kInline = 128;
  std::array<char, kInline> inline_;
  char* data_;
  std::size_t size_ = 0;
  std::size_t capacity_ = kInline;
  bool owns_data_ = false;
};

}  // namespace summaries
