// Rows that are kept to be replayed in order.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "core/batch.h"
#include "core/encoding/bytes.h"

namespace summaries {

// A row is a number that gives the length of its key and the form of its weight, and then those.
class RowLog {
 public:
  // It grows to at most so many bytes, or to those of a short log if that is more.
  explicit RowLog(std::size_t capacity) {
    const std::size_t bytes = std::clamp(capacity, kShortBytes, kLongestBytes);
    capacity_ = static_cast<std::uint32_t>(kShortBytes * std::bit_floor(bytes / kShortBytes));
  }

  std::size_t size() const { return count_; }

  // From now on it is full if a short log would be.
  void shorten() { capacity_ = kShortBytes; }

  // Returns false if it is full.
  [[gnu::always_inline]] bool add(Bytes key, double weight) {
    if (out_.written().size() + key.size() + 2 * kMostVarintBytes > capacity_) return false;
    const WeightForm form = form_of(weight);
    out_.varint(kWeightForms * key.size() + form);
    out_.raw(key);
    if (form == kWhole) out_.varint(static_cast<std::uint32_t>(weight));
    if (form == kReal) out_.real(weight);
    ++count_;
    return true;
  }

  // Calls take(Batch) for the rows, some at a time.
  template <class Take>
  void replay(Take take) const {
    // Enough to spread the cost of a batch, and little to clear for a log of one row.
    constexpr std::size_t kBatchRows = 64;
    std::array<Bytes, kBatchRows> keys;
    std::array<double, kBatchRows> weights;
    for (Reader in(out_.written()); !in.done();) {
      std::size_t count = 0;
      for (; count < kBatchRows && !in.done(); ++count) {
        const std::uint64_t code = in.short_varint();
        keys[count] = in.raw(code / kWeightForms);
        const std::uint64_t form = code % kWeightForms;
        weights[count] = form == kOne     ? 1
                         : form == kWhole ? static_cast<std::uint32_t>(in.varint())
                                          : in.real();
      }
      take(Batch{{keys.data(), count}, {weights.data(), count}});
    }
  }

 private:
  // A String doubles from 15 bytes to this, which fits a chunk of 4 kB.
  static constexpr std::size_t kShortBytes = 3840;
  // So that a replay is too brief to need cancelling.
  static constexpr std::size_t kLongestBytes = 64 * kShortBytes;

  enum WeightForm : std::uint8_t { kOne, kWhole, kReal, kWeightForms };

  static WeightForm form_of(double weight) {
    if (weight == 1) return kOne;
    return weight > 0 && weight < 0x1p32 && static_cast<std::uint32_t>(weight) == weight ? kWhole
                                                                                         : kReal;
  }

  Writer out_;
  std::uint32_t count_ = 0;
  std::uint32_t capacity_;
};

}  // namespace summaries
