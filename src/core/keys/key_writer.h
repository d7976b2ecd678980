// Builds a canonical key. A short one needs no allocation.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <span>

#include "core/encoding/bytes.h"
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

// The commonest values, for a caller that has made room. Each returns the end of what it wrote.
inline char* put_integer(char* out, std::int64_t value) {
  std::memcpy(out, WordKey(value).bytes().data(), sizeof(WordKey));
  return out + sizeof(WordKey);
}

inline char* put_floating(char* out, double value) {
  // Adding zero turns -0 into 0.
  const auto bits = std::isnan(value) ? kCanonicalNan : std::bit_cast<std::uint64_t>(value + 0.0);
  const std::uint64_t word = big_endian((bits & kSignBit) != 0 ? ~bits : bits | kSignBit);
  std::memcpy(out, &word, sizeof word);
  return out + sizeof word;
}

inline char* put_text(char* out, Bytes utf8) {
  copy_bytes(out, utf8);
  out[utf8.size()] = 0;
  return out + utf8.size() + 1;
}

// It needs room for eight bytes, and keeps six. One store is quicker to read back than three.
inline char* put_ipv4_host(char* out, const char* four_bytes) {
  const std::uint64_t word =
      big_endian(std::uint64_t{4} << 56 | leading_half(four_bytes) >> 8 | std::uint64_t{32} << 16);
  std::memcpy(out, &word, sizeof word);
  return out + 6;
}

class KeyWriter {
 public:
  // Leaves inline_ as it finds it, since zeroing would cost every row.
  KeyWriter() { data_ = inline_.data(); }
  KeyWriter(const KeyWriter&) = delete;
  KeyWriter& operator=(const KeyWriter&) = delete;
  ~KeyWriter() {
    if (data_ != inline_.data()) host::release(data_);
  }

  Bytes key() const { return {data_, size_}; }

  void marker(Marker value) { byte(static_cast<std::uint8_t>(value)); }
  void boolean(bool value) { byte(value ? 1 : 0); }

  // Integers of every width, times and timestamps.
  void integer(std::int64_t value) { put_integer(extend(sizeof value), value); }
  void date(std::int32_t value) { signed32(value); }

  void floating(double value) { put_floating(extend(sizeof value), value); }

  // UUIDs and MAC addresses.
  void fixed(Bytes bytes) { std::memcpy(extend(bytes.size()), bytes.data(), bytes.size()); }

  // Text and enum labels.
  void text(Bytes utf8) { put_text(extend(utf8.size() + 1), utf8); }

  // bytea and opaque values.
  void binary(Bytes bytes);
  void decimal(const Decimal& value);
  void duration(Duration value);
  // An interval of this length.
  void span(__int128_t microseconds);
  void address(const Address& value);

  // Offers the free room to put(place, bytes), which returns the end of what it wrote, or null.
  template <class Put>
  [[gnu::always_inline]] bool try_put(Put put) {
    const char* end = put(data_ + size_, capacity_ - size_);
    if (end != nullptr) size_ = static_cast<std::size_t>(end - data_);
    return end != nullptr;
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
};

}  // namespace summaries
