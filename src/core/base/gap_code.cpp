#include "core/base/gap_code.h"

namespace summaries {

void GapWriter::flush() {
  for (; used_ >= 8; used_ -= 8, waiting_ >>= 8) out_.byte(static_cast<std::uint8_t>(waiting_));
}

void GapWriter::add_word(std::uint64_t index, std::uint64_t word) {
  for (; word != 0; word &= word - 1) {
    const std::uint64_t gap = 64 * index + std::countr_zero(word) - next_;
    next_ += gap + 1;
    used_ += gap >> plain_;
    flush();
    waiting_ |= (1 | (gap & ((std::uint64_t{1} << plain_) - 1)) << 1) << used_;
    used_ += 1 + plain_;
  }
}

void GapWriter::finish() {
  used_ += 7;
  flush();
}

}  // namespace summaries
