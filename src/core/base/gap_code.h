// A Rice code of the gaps between ascending positions. For positions that are spread at random it
// comes within a few percent of their entropy, and decodes at a few cycles each.
#pragma once

#include <bit>
#include <cstdint>

#include "core/base/bytes.h"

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
  void add_word(std::uint64_t index, std::uint64_t word);
  void finish();

 private:
  void flush();

  Writer& out_;
  unsigned plain_;
  std::uint64_t next_ = 0;
  std::uint64_t waiting_ = 0;  // bits, the first of them lowest
  std::uint64_t used_ = 0;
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
  std::uint64_t position = 0;
  for (std::uint64_t i = 0; i < count; ++i) {
    host::poll_at(i);
    std::uint64_t bits = window();
    for (; static_cast<std::uint16_t>(bits) == 0; bits = window()) {
      bit += kUnaryStep;
      position += std::uint64_t{kUnaryStep} << plain;
      require_stored(position < length, "a bit is out of place");
    }
    const auto zeros = static_cast<unsigned>(std::countr_zero(bits));
    position +=
        std::uint64_t{zeros} << plain | (bits >> (zeros + 1) & ((std::uint64_t{1} << plain) - 1));
    bit += zeros + 1 + plain;
    require_stored(position < length, "a bit is out of place");
    visit(position++);
  }
  in.raw((bit + 7) / 8);
}

}  // namespace summaries
