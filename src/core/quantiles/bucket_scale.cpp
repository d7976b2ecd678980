#include "core/quantiles/bucket_scale.h"

#include <cfloat>
#include <cmath>
#include <limits>

#include "core/base/error.h"
#include "core/keys/key_reader.h"

namespace summaries {
namespace {

// A tick is 2 to this power.
constexpr int kFloatTick = -1074;
constexpr int kRealTick = -149;  // the smallest real, although reals are counted as floats
constexpr std::int64_t kDecimalTick = -65536;

// Nearer to zero than 10000^this, a numeric has too few decimals left to name a bucket's middle.
constexpr int kLeastDecimalExponent = -4000;
// The numerics that are taken lie between these powers of two.
constexpr std::int64_t kLeastDecimalPower = -53151;
constexpr std::int64_t kEndDecimalPower = 435412;

// An interval with every field at its greatest, or least. From PostgreSQL 17 on, these two are the
// infinities.
constexpr __int128_t kLongestSpan = __int128_t{31} * INT32_MAX * kMicrosecondsPerDay + INT64_MAX;
constexpr __int128_t kShortestSpan = __int128_t{31} * INT32_MIN * kMicrosecondsPerDay + INT64_MIN;

// Where a part of a bucket lies on its step, in half steps from the end that is nearer to zero.
int half_steps(std::int64_t bucket, BucketPart part) {
  return bucket < 0 ? 2 - static_cast<int>(part) : static_cast<int>(part);
}

double float_of(Binary ticks) {
  return std::ldexp(static_cast<double>(ticks.mantissa),
                    static_cast<int>(ticks.exponent) + kFloatTick);
}

Binary advanced(Binary start, int halves) {
  return {2 * start.mantissa + static_cast<std::uint64_t>(halves), start.exponent - 1};
}

}  // namespace

Binary BucketScale::start_of(std::int64_t step) const {
  const std::int64_t exponent = std::max<std::int64_t>((step >> bits_) - 1, 0);
  return {static_cast<std::uint64_t>(step - (exponent << bits_)), exponent};
}

std::int64_t BucketScale::bucket_of(Bytes key) const {
  if (kind_ == Kind::kInteger) return bucket_of_integer(key);
  if (kind_ == Kind::kNumeric) return bucket_of_decimal(KeyReader(key).decimal());
  if (kind_ != Kind::kInterval) return bucket_of_float(key);
  const __uint128_t high = leading_word(key) ^ kSignBit;
  return bucket_of_span(static_cast<__int128_t>(high << 64 | leading_word(key.substr(8))));
}

std::int64_t BucketScale::bucket_of_span(__int128_t span) const {
  if (span == kLongestSpan) return kInfinity;
  if (span == kShortestSpan) return -kInfinity;
  const __int128_t ticks = span < 0 ? ~span : span;
  const int excess = 64 - std::countl_zero(static_cast<std::uint64_t>(ticks >> 64));
  const std::int64_t step = step_of({static_cast<std::uint64_t>(ticks >> excess), excess});
  return span < 0 ? ~step : step;
}

std::int64_t BucketScale::bucket_of_decimal(const Decimal& number) const {
  using Class = Decimal::Class;
  if (number.value_class == Class::kZero) return 0;
  if (number.value_class == Class::kNan) return kNan;
  if (number.digits.empty()) return number.value_class == Class::kInfinity ? kInfinity : -kInfinity;
  if (number.exponent < kLeastDecimalExponent) {
    fail(Fault::kOutOfRange,
         concat("a quantile_sketch cannot count a number that is nearer to zero than 1e",
                4 * kLeastDecimalExponent),
         "Round the keys.");
  }
  const Binary bits = leading_bits(number);
  const std::int64_t step = step_of({bits.mantissa, bits.exponent - kDecimalTick});
  return number.value_class == Class::kNegative ? -step : step;
}

std::int64_t BucketScale::bucket_around(std::int64_t bucket, const BucketScale& finer) const {
  if (std::abs(bucket) >= kInfinity) return bucket;
  const std::int64_t step = step_of(finer.start_of(bucket < 0 ? mirrored(bucket) : bucket));
  return bucket < 0 ? mirrored(step) : step;
}

bool BucketScale::has_bucket(std::int64_t bucket) const {
  if (bucket < -kInfinity || bucket > kNan) return false;
  if (bucket == kNan) return !is_whole();
  if (std::abs(bucket) == kInfinity) return kind_ != Kind::kInteger;
  const std::int64_t step = bucket < 0 ? mirrored(bucket) : bucket;
  const auto step_at_power = [&](std::int64_t power) {
    return step_of({per_doubling(), power - bits_});
  };
  if (kind_ == Kind::kInteger) return step < step_at_power(63);
  if (kind_ == Kind::kInterval) {
    return bucket >= bucket_of_span(kShortestSpan + 1) &&
           bucket <= bucket_of_span(kLongestSpan - 1);
  }
  if (kind_ == Kind::kNumeric) {
    return step == 0 || (step >= step_at_power(kLeastDecimalPower - kDecimalTick) &&
                         step < step_at_power(kEndDecimalPower - kDecimalTick));
  }
  if (kind_ == Kind::kFloat) return step < step_at_power(DBL_MAX_EXP - kFloatTick);
  if (step >= step_at_power(FLT_MAX_EXP - kFloatTick)) return false;
  const double start = float_of(start_of(step));
  return static_cast<float>(start) == start;
}

BucketKey BucketScale::key_at(std::int64_t bucket, BucketPart part) const {
  if (is_whole()) return whole_key(bucket, part);
  return kind_ == Kind::kNumeric ? decimal_key(bucket, part) : float_key(bucket, part);
}

BucketKey BucketScale::whole_key(std::int64_t bucket, BucketPart part) const {
  __int128_t value = bucket < 0 ? kShortestSpan : kLongestSpan;
  if (std::abs(bucket) != kInfinity) {
    const Binary start = start_of(bucket < 0 ? ~bucket : bucket);
    const __int128_t width = __int128_t{1} << start.exponent;
    const __int128_t ticks = start.mantissa * width + (width - 1) * half_steps(bucket, part) / 2;
    value = std::clamp(bucket < 0 ? ~ticks : ticks, kShortestSpan + 1, kLongestSpan - 1);
  }
  KeyWriter out;
  if (kind_ == Kind::kInterval) {
    out.span(value);
  } else {
    out.integer(static_cast<std::int64_t>(value));
  }
  return {String(out.key())};
}

BucketKey BucketScale::float_key(std::int64_t bucket, BucketPart part) const {
  double magnitude = bucket == kNan ? std::numeric_limits<double>::quiet_NaN() : HUGE_VAL;
  bool excluded = false;
  if (std::abs(bucket) < kInfinity) {
    const Binary start = start_of(std::abs(bucket));
    // Among the subnormals, a step may hold only the number that it starts with.
    const bool single = start.exponent <= (kind_ == Kind::kReal ? kRealTick - kFloatTick : 0);
    const int halves = single ? 0 : half_steps(bucket, part);
    const double unbounded = float_of(advanced(start, halves));
    magnitude = std::min(unbounded, kind_ == Kind::kReal ? FLT_MAX : DBL_MAX);
    excluded = halves == 2 && magnitude == unbounded;
  }
  KeyWriter out;
  out.floating(bucket < 0 ? -magnitude : magnitude);
  return {String(out.key()), excluded};
}

BucketKey BucketScale::decimal_key(std::int64_t bucket, BucketPart part) const {
  using Class = Decimal::Class;
  Decimal number;
  bool excluded = false;
  if (std::abs(bucket) >= kInfinity) {
    number.value_class = bucket == kNan ? Class::kNan : Class::kInfinity;
  } else if (bucket != 0) {
    const int halves = half_steps(bucket, part);
    Binary magnitude = advanced(start_of(std::abs(bucket)), halves);
    magnitude.exponent += kDecimalTick;
    excluded = halves == 2;
    // The ends round outwards. The middle rounds towards the keys that it is relatively furthest
    // from.
    number = decimal_of(magnitude, excluded ? Rounding::kUp : Rounding::kDown);
  }
  if (bucket < 0)
    number.value_class = number.digits.empty() ? Class::kMinusInfinity : Class::kNegative;
  KeyWriter out;
  out.decimal(number);
  return {String(out.key()), excluded};
}

}  // namespace summaries
