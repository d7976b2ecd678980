// Which bucket of a quantile_sketch a key falls in, and which keys a bucket stands for.
//
// A key's magnitude is counted in ticks: 1 for an integer, a microsecond for an interval, 2^-1074
// for a float and 2^-65536 for a numeric. With n buckets for each doubling, every magnitude below
// 2n ticks is a step of its own, and each doubling above that is cut into n equal steps. So a step
// is at most 1/n of its values wide, and the steps of a smaller n are unions of these.
//
// A bucket's number is its step, with the key's sign. Integers and intervals are mirrored around
// -1/2 instead of 0, so that no bucket reaches past the end of a smallint, an int or a bigint.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "core/keys/key_type.h"
#include "core/keys/key_writer.h"
#include "core/quantiles/decimal_bits.h"
#include "core/summary.h"

namespace summaries {

// A bucket's two ends, and the key that is within 1/(2n) of all between them.
enum class BucketPart : std::uint8_t { kLow, kMiddle, kHigh };

struct BucketKey {
  String key;
  bool excluded = false;  // an end that the bucket's keys only come near to
};

class BucketScale {
 public:
  static constexpr std::uint32_t kLargestSize = 1 << (kLeadingBits - 1);
  // Minus infinity is -kInfinity.
  static constexpr std::int64_t kInfinity = std::int64_t{1} << 40;
  static constexpr std::int64_t kNan = kInfinity + 1;

  static bool serves(Kind kind) { return is_number(kind) || kind == Kind::kInterval; }

  // The size is rounded up to a power of two. Without a key type there are no buckets to ask about.
  explicit BucketScale(const Header& header)
      : kind_(header.key_type.is_set() ? header.key_type.view().kind() : Kind::kInteger),
        bits_(32 - std::countl_zero(header.size - 1)) {}

  Kind kind() const { return kind_; }
  std::uint32_t per_doubling() const { return 1U << bits_; }

  std::int64_t bucket_of(Bytes key) const;

  [[gnu::always_inline]] std::int64_t bucket_of_integer(Bytes key) const noexcept {
    const auto value = static_cast<std::int64_t>(big_endian(load_word(key.data())) ^ kSignBit);
    const std::int64_t mirror = value >> 63;
    return step_of({static_cast<std::uint64_t>(value ^ mirror), 0}) ^ mirror;
  }

  [[gnu::always_inline]] std::int64_t bucket_of_float(Bytes key) const noexcept {
    constexpr std::uint64_t kInfinityBits = std::uint64_t{0x7ff} << 52;
    const std::uint64_t word = big_endian(load_word(key.data()));
    const std::int64_t negative = static_cast<std::int64_t>(~word) >> 63;  // all ones, or none
    const std::uint64_t bits = (word ^ static_cast<std::uint64_t>(negative)) & ~kSignBit;
    const std::uint64_t exponent = std::max<std::uint64_t>(bits >> 52, 1) - 1;
    std::int64_t step = step_of({bits - (exponent << 52), static_cast<std::int64_t>(exponent)});
    if (bits >= kInfinityBits) [[unlikely]] {
      step = bits == kInfinityBits ? kInfinity : kNan;
    }
    return (step ^ negative) - negative;
  }

  // The bucket that holds one of a scale that is at least as fine.
  std::int64_t bucket_around(std::int64_t bucket, const BucketScale& finer) const;

  // Whether a number that comes from outside is that of a bucket.
  bool has_bucket(std::int64_t bucket) const;

  BucketKey key_at(std::int64_t bucket, BucketPart part) const;

 private:
  // Unless the exponent is 0, the mantissa must be per_doubling() or more.
  std::int64_t step_of(Binary ticks) const noexcept {
    const int dropped = 63 - std::countl_zero(ticks.mantissa | per_doubling()) - bits_;
    return ((ticks.exponent + dropped) << bits_) +
           static_cast<std::int64_t>(ticks.mantissa >> dropped);
  }
  // The step ends where the mantissa is one more.
  Binary start_of(std::int64_t step) const;

  bool is_whole() const { return kind_ == Kind::kInteger || kind_ == Kind::kInterval; }
  std::int64_t mirrored(std::int64_t bucket) const { return is_whole() ? ~bucket : -bucket; }

  std::int64_t bucket_of_span(__int128_t span) const;
  std::int64_t bucket_of_decimal(const Decimal& number) const;
  BucketKey whole_key(std::int64_t bucket, BucketPart part) const;
  BucketKey float_key(std::int64_t bucket, BucketPart part) const;
  BucketKey decimal_key(std::int64_t bucket, BucketPart part) const;

  Kind kind_;
  int bits_;  // of per_doubling()
};

}  // namespace summaries
