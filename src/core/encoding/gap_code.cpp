#include "core/encoding/gap_code.h"

namespace summaries {

void GapWriter::write_listed() {
  if (listed_ == 0) return;
  // Copies, which no store of a byte can change.
  const unsigned plain = plain_;
  std::uint64_t next = next_;
  std::uint64_t waiting = waiting_;
  std::uint64_t used = used_;
  const std::span positions(positions_.data(), std::exchange(listed_, 0));

  const std::uint64_t most_bits =
      used + positions.size() * (1 + plain) + ((positions.back() - next) >> plain);
  char* at = out_.room(most_bits / 8 + sizeof waiting);
  for (const std::uint64_t position : positions) {
    const std::uint64_t gap = position - std::exchange(next, position + 1);
    for (used += gap >> plain; used + 1 + plain >= 64; used -= 8)
      *at++ = static_cast<char>(std::exchange(waiting, 0));
    waiting |= (1 | (gap & ((std::uint64_t{1} << plain) - 1)) << 1) << used;
    used += 1 + plain;
    store_word(at, little_endian(waiting));
    at += used / 8;
    waiting >>= used / 8 * 8;
    used %= 8;
  }
  out_.keep_until(at);
  next_ = next;
  waiting_ = waiting;
  used_ = used;
}

void GapWriter::finish() {
  write_listed();
  if (used_ > 0) out_.byte(static_cast<std::uint8_t>(waiting_));
}

}  // namespace summaries
