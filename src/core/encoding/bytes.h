// Writing and reading the primitives of the stored form. docs/format.md defines them.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <utility>

#include "core/base/error.h"
#include "core/base/memory.h"

namespace summaries {

using Bytes = std::string_view;

inline std::uint8_t byte_at(Bytes bytes, std::size_t index) {
  return static_cast<std::uint8_t>(bytes[index]);
}

// std::popcount is a library call unless the build targets a newer processor.
inline std::uint64_t ones_in(std::uint64_t word) {
  word -= word >> 1 & 0x5555555555555555U;
  word = (word & 0x3333333333333333U) + (word >> 2 & 0x3333333333333333U);
  return ((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U >> 56;
}

// Each of these converts in both directions.
inline std::uint64_t little_endian(std::uint64_t word) {
  return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}
inline std::uint64_t big_endian(std::uint64_t word) {
  return std::endian::native == std::endian::big ? word : __builtin_bswap64(word);
}

inline std::uint64_t load_word(const char* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

inline void store_word(char* bytes, std::uint64_t word) { std::memcpy(bytes, &word, sizeof word); }

// A memcpy that needs no call for the lengths of most keys.
inline void copy_bytes(char* to, Bytes from) {
  const std::size_t size = from.size();
  if (size >= 8 && size <= 16) {
    std::memcpy(to, from.data(), 8);
    std::memcpy(to + size - 8, from.data() + size - 8, 8);
  } else if (size >= 4 && size < 8) {
    std::memcpy(to, from.data(), 4);
    std::memcpy(to + size - 4, from.data() + size - 4, 4);
  } else if (size > 0) {
    std::memcpy(to, from.data(), size);
  }
}

// Four bytes as the top of a big-endian word.
inline std::uint64_t leading_half(const char* bytes) {
  std::uint32_t half = 0;
  std::memcpy(&half, bytes, sizeof half);
  return std::uint64_t{std::endian::native == std::endian::big ? half : __builtin_bswap32(half)}
         << 32;
}

// The first eight bytes, padded with zeros, as a number that sorts as they do.
inline std::uint64_t leading_word(Bytes bytes) {
  if (bytes.size() >= 8) return big_endian(load_word(bytes.data()));
  if (bytes.empty()) return 0;
  // Loads that may overlap, so that the length hardly matters to the branch predictor.
  const std::size_t size = bytes.size();
  if (size >= 4)
    return leading_half(bytes.data()) | leading_half(bytes.data() + size - 4) >> 8 * (size - 4);
  const auto placed = [&](std::size_t i) {
    return std::uint64_t{byte_at(bytes, i)} << (56 - 8 * i);
  };
  return placed(0) | placed(size / 2) | placed(size - 1);
}

inline constexpr std::size_t kMostVarintBytes = 10;

// The varint of a number below kPairLimit, made without a branch on its length.
inline constexpr std::uint64_t kPairLimit = 1 << 14;
struct BytePair {
  explicit BytePair(std::uint64_t value)
      : continues((value + kPairLimit - 0x80) / kPairLimit),
        bytes(value + (value & ~0x7fU) + (continues << 7)) {}
  std::uint64_t continues;  // 1 if it needs both bytes
  std::uint64_t bytes;      // the first of them lowest
};

// Needs room for kMostVarintBytes, and returns the end of those that it has used.
[[gnu::always_inline]] inline char* put_varint(char* at, std::uint64_t value) {
  for (; value >= kPairLimit; value >>= 7) *at++ = static_cast<char>(value | 0x80);
  const BytePair last(value);
  at[0] = static_cast<char>(last.bytes);
  at[1] = static_cast<char>(last.bytes >> 8);
  return at + 1 + last.continues;
}

// Makes a number that is near zero small, whatever its sign.
inline std::uint64_t fold_sign(std::int64_t value) {
  return static_cast<std::uint64_t>(value) << 1 ^ static_cast<std::uint64_t>(value >> 63);
}
inline std::int64_t unfold_sign(std::uint64_t folded) {
  return static_cast<std::int64_t>(folded >> 1 ^ -(folded & 1));
}

class Writer {
 public:
  void byte(std::uint8_t value) { *extend(1) = static_cast<char>(value); }
  void word(std::uint64_t value) { store_word(extend(sizeof value), little_endian(value)); }
  void real(double value) { word(std::bit_cast<std::uint64_t>(value)); }
  void varint(std::uint64_t value) {
    if (used_ + kMostVarintBytes > out_.size()) [[unlikely]] {
      return tight_varint(value);
    }
    keep_until(put_varint(out_.data() + used_, value));
  }
  void signed_varint(std::int64_t value) { varint(fold_sign(value)); }
  void raw(Bytes bytes) { copy_bytes(extend(bytes.size()), bytes); }
  void blob(Bytes bytes) {
    varint(bytes.size());
    raw(bytes);
  }
  template <class Word>
  void words(std::span<const Word> values) {
    char* at = extend(values.size_bytes());
    for (const std::uint64_t value : values) {
      store_word(at, little_endian(value));
      at += sizeof value;
    }
  }

  // For a loop that writes through a pointer: the place for up to so many more bytes. They count
  // as written once keep_until() is told where they end.
  char* room(std::size_t bytes) {
    if (used_ + bytes > out_.size()) [[unlikely]] {
      grow(bytes);
    }
    return out_.data() + used_;
  }
  void keep_until(const char* end) { used_ = static_cast<std::size_t>(end - out_.data()); }

  Bytes written() const { return {out_.data(), used_}; }
  String release() && {
    out_.resize(std::exchange(used_, 0));
    return std::move(out_);
  }

 private:
  char* extend(std::size_t bytes) {
    char* start = room(bytes);
    used_ += bytes;
    return start;
  }
  void grow(std::size_t bytes);
  // Asks for no more room than it uses, so that a few bytes need no allocation.
  void tight_varint(std::uint64_t value);

  String out_;  // what is written, and then room for more
  std::size_t used_ = 0;
};

// Every read is checked against the end, since a checksum can be forged.
class Reader {
 public:
  explicit Reader(Bytes bytes) : rest_(bytes) {}

  Bytes raw(std::uint64_t count) {
    require_stored(count <= rest_.size(), "it ends early");
    const Bytes taken(rest_.data(), count);
    rest_.remove_prefix(count);
    return taken;
  }
  std::uint8_t byte() { return byte_at(raw(1), 0); }
  std::uint64_t word() { return little_endian(load_word(raw(8).data())); }
  double real() { return std::bit_cast<double>(word()); }
  [[gnu::always_inline]] std::uint64_t varint() {
    if (rest_.size() < 2) return long_varint();
    // One byte or two, without a branch on which.
    const std::uint64_t first = byte_at(rest_, 0);
    const std::uint64_t continues = first >> 7;
    const std::uint64_t second = byte_at(rest_, 1) & -continues;
    if (second - continues >= 0x7f) [[unlikely]] {
      return long_varint();
    }
    rest_.remove_prefix(1 + continues);
    return (first & 0x7f) | second << 7;
  }
  // Quicker than varint() where nearly every number takes one byte.
  [[gnu::always_inline]] std::uint64_t short_varint() {
    if (!rest_.empty() && byte_at(rest_, 0) < 0x80) [[likely]] {
      return byte();
    }
    return varint();
  }
  std::int64_t signed_varint() { return unfold_sign(varint()); }
  // A varint that must lie in a range.
  std::uint32_t number(std::uint32_t min, std::uint32_t max, const char* flaw) {
    const std::uint64_t value = varint();
    require_stored(value >= min && value <= max, flaw);
    return static_cast<std::uint32_t>(value);
  }
  Bytes blob() { return raw(varint()); }

  // The number of items that follow. Each takes a byte or more, so the caller may allocate for it.
  std::size_t count() {
    const std::uint64_t items = varint();
    require_stored(items <= rest_.size(), "it declares more items than it holds");
    return items;
  }

  // Whether these bytes passed every check when they came in, and have kept their checksum. A
  // reader may then skip the checks that cost a pass of their own.
  bool was_checked() const { return was_checked_; }
  void set_checked() { was_checked_ = true; }

  // The format version of the value that these bytes belong to.
  std::uint8_t version() const { return version_; }
  void set_version(std::uint8_t version) { version_ = version; }

  Bytes rest() const { return rest_; }
  bool done() const { return rest_.empty(); }

 private:
  struct Varint {
    std::uint64_t value;
    std::size_t length;
  };
  // It is static so that a Reader in a local variable can stay in registers.
  static Varint leading_varint(Bytes bytes);

  [[gnu::always_inline]] std::uint64_t long_varint() {
    const Varint number = leading_varint(rest_);
    rest_.remove_prefix(number.length);
    return number.value;
  }

  Bytes rest_;
  bool was_checked_ = false;
  std::uint8_t version_ = 0;
};

}  // namespace summaries
