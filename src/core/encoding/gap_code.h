// A Rice code of the gaps between ascending positions. For positions that are spread at random it
// comes within a few percent of their entropy, and decodes at a few cycles each.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "core/encoding/bytes.h"

namespace summaries {

// Whether the code beats a plain bit for each position.
inline bool is_sparse(std::uint64_t count, std::uint64_t length) { return 3 * count < length; }

// The low bits of a gap that are written as they are. The rest is written in unary.
inline unsigned plain_gap_bits(std::uint64_t count, std::uint64_t length) {
  return static_cast<unsigned>(std::bit_width((length - count) / count | 2)) - 1;
}

// Writes `count` ascending positions below `length`, but not their count.
class GapWriter {
 public:
  GapWriter(Writer& out, std::uint64_t count, std::uint64_t length)
      : out_(out), plain_(count > 0 ? plain_gap_bits(count, length) : 0) {}

  // The positions of the ones in the word at this index of an array of bits.
  void add_word(std::uint64_t index, std::uint64_t word) {
    std::size_t count = listed_;
    // Four at a time, whether or not there are so many, since the end of a loop is hard to predict.
    while (word != 0) {
#pragma GCC unroll 4
      for (int i = 0; i < 4; ++i) {
        positions_[count] = 64 * index + std::countr_zero(word | std::uint64_t{1} << 63);
        count += static_cast<std::size_t>(word != 0);
        word &= word - 1;
      }
    }
    listed_ = count;
    if (count >= kListed) write_listed();
  }
  void finish();

 private:
  // Enough to make the call that writes them cheap.
  static constexpr std::size_t kListed = 128;

  void write_listed();

  Writer& out_;
  unsigned plain_;
  std::uint64_t next_ = 0;
  std::uint64_t waiting_ = 0;  // less than a byte of bits, the first of them lowest
  std::uint64_t used_ = 0;
  std::size_t listed_ = 0;
  std::array<std::uint64_t, kListed + 64> positions_;  // with room for one more word
};

// Calls visit(position) for each. `count` is sparse, and `length` is at most 2^40.
template <class Visit>
void read_gaps(Reader& in, std::uint64_t count, std::uint64_t length, Visit visit) {
  if (count == 0) return;
  const unsigned plain = plain_gap_bits(count, length);
  const Bytes bytes = in.rest();
  std::uint64_t bit = 0;
  // At least 57 bits from `bit` on, and zeros past the end.
  const auto window = [&] {
    const std::size_t at = bit / 8;
    if (at + 8 <= bytes.size()) [[likely]] {
      return little_endian(load_word(bytes.data() + at)) >> bit % 8;
    }
    require_stored(at < bytes.size(), "it ends early");
    return __builtin_bswap64(leading_word(bytes.substr(at))) >> bit % 8;
  };

  constexpr unsigned kUnaryStep = 16;
  // So many codes nearly always fit a window, which makes the time for the next one predictable.
  constexpr unsigned kCodesInWindow = 4;
  constexpr unsigned kWindowBits = 57;
  const std::uint64_t plain_mask = (std::uint64_t{1} << plain) - 1;
  std::uint64_t position = 0;
  for (std::uint64_t left = count, steps = 0; left > 0;) {
    host::poll_at(steps++);
    std::uint64_t bits = window();
    for (; static_cast<std::uint16_t>(bits) == 0; bits = window()) {
      bit += kUnaryStep;
      position += std::uint64_t{kUnaryStep} << plain;
      require_stored(position < length, "a bit is out of place");
    }
    unsigned taken = 0;
#pragma GCC unroll 4
    for (unsigned code = 0; code < kCodesInWindow; ++code) {
      const auto zeros = static_cast<unsigned>(std::countr_zero(bits | std::uint64_t{1} << 63));
      if (left == 0 || taken + zeros + 1 + plain > kWindowBits) break;
      bits >>= zeros + 1;
      position += std::uint64_t{zeros} << plain | (bits & plain_mask);
      bits >>= plain;
      taken += zeros + 1 + plain;
      --left;
      require_stored(position < length, "a bit is out of place");
      visit(position++);
    }
    bit += taken;
  }
  in.raw((bit + 7) / 8);
}

}  // namespace summaries
