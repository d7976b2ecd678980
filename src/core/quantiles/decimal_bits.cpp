#include "core/quantiles/decimal_bits.h"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <limits>
#include <optional>

namespace summaries {
namespace {

constexpr std::uint64_t kBase = 10000;

// A positive number: the sum of digits[i] * kBase^(exponent + i). Until it is rounded, a digit may
// be kBase or more.
struct LongNumber {
  std::int64_t exponent = 0;
  Vector<std::uint64_t> digits;
};

void carry(Vector<std::uint64_t>& digits) {
  std::uint64_t carried = 0;
  for (std::uint64_t& digit : digits) {
    carried += digit;
    digit = carried % kBase;
    carried /= kBase;
  }
  for (; carried > 0; carried /= kBase) digits.push_back(carried % kBase);
}

// To at most `length` digits, of which the last is not zero.
LongNumber rounded(LongNumber number, std::size_t length, Rounding rounding) {
  Vector<std::uint64_t>& digits = number.digits;
  const auto first_nonzero = [&] {
    return std::find_if(digits.begin(), digits.end(), [](std::uint64_t d) { return d != 0; });
  };
  carry(digits);
  if (digits.size() > length) {
    const auto kept = digits.end() - static_cast<std::ptrdiff_t>(length);
    if (rounding == Rounding::kUp && first_nonzero() < kept) ++*kept;
    std::fill(digits.begin(), kept, 0);
    carry(digits);
  }
  number.exponent += first_nonzero() - digits.begin();
  digits.erase(digits.begin(), first_nonzero());
  return number;
}

LongNumber product(const LongNumber& a, const LongNumber& b) {
  LongNumber result{a.exponent + b.exponent,
                    Vector<std::uint64_t>(a.digits.size() + b.digits.size() - 1)};
  for (std::size_t i = 0; i < a.digits.size(); ++i) {
    if (i % 64 == 63) host::poll();
    for (std::size_t j = 0; j < b.digits.size(); ++j)
      result.digits[i + j] += a.digits[i] * b.digits[j];
  }
  return result;
}

// number * 2^power. Every step rounds the same way, so the result is a certain bound.
LongNumber times_power_of_two(const LongNumber& number, std::int64_t power, std::size_t length,
                              Rounding rounding) {
  const LongNumber two_or_half = power >= 0 ? LongNumber{0, {2}} : LongNumber{-1, {kBase / 2}};
  const auto count = static_cast<std::uint64_t>(std::abs(power));
  LongNumber factor{0, {1}};
  for (std::uint64_t bit = std::bit_floor(count); bit > 0; bit /= 2) {
    factor = product(factor, factor);
    if ((count & bit) != 0) factor = product(factor, two_or_half);
    factor = rounded(std::move(factor), length, rounding);
  }
  return rounded(product(rounded(number, length, rounding), factor), length, rounding);
}

std::uint64_t whole_part(const LongNumber& number) {
  std::uint64_t whole = 0;
  for (auto place = number.exponent + std::ssize(number.digits) - 1; place >= 0; --place) {
    const std::int64_t at = place - number.exponent;
    whole = whole * kBase + (at >= 0 ? number.digits[static_cast<std::size_t>(at)] : 0);
  }
  return whole;
}

// `mantissa` has kLeadingBits bits or more.
Binary shortened(__uint128_t mantissa, std::int64_t exponent) {
  const auto high = static_cast<std::uint64_t>(mantissa >> 64);
  const int zeros = high != 0 ? std::countl_zero(high)
                              : 64 + std::countl_zero(static_cast<std::uint64_t>(mantissa));
  const int dropped = std::max(128 - zeros - kLeadingBits, 0);
  return {static_cast<std::uint64_t>(mantissa >> dropped), exponent + dropped};
}

// Everyday numbers need only their first four digits, and 128-bit arithmetic.
std::optional<Binary> leading_bits_quickly(const Decimal& number) {
  const std::size_t used = std::min<std::size_t>(number.digits.size(), 4);
  const int last_place = number.exponent + 1 - static_cast<int>(used);
  if (last_place < -8 || last_place > 4) return std::nullopt;
  std::uint64_t head = 0;
  for (std::size_t i = 0; i < used; ++i) head = head * kBase + number.digits[i];
  __uint128_t power = 1;
  for (int i = 0; i < std::abs(last_place); ++i) power *= kBase;

  const auto bits_of = [&](std::uint64_t digits) {
    const int shift = last_place >= 0 ? kLeadingBits : 64 + std::countl_zero(digits | 1);
    const __uint128_t shifted = __uint128_t{digits} << shift;
    return shortened(last_place >= 0 ? shifted * power : shifted / power, -shift);
  };
  const Binary bits = bits_of(head);
  if (used < number.digits.size() && bits != bits_of(head + 1)) return std::nullopt;
  return bits;
}

}  // namespace

Binary leading_bits(const Decimal& number) {
  if (const std::optional<Binary> bits = leading_bits_quickly(number)) return *bits;
  const LongNumber exact{number.exponent + 1 - std::ssize(number.digits),
                         {number.digits.rbegin(), number.digits.rend()}};
  // This power of two brings the number to between 2^29 and 2^45.
  constexpr double kBitsPerDigit = 13.287712379549449;
  const auto power = 30 - static_cast<std::int64_t>(number.exponent * kBitsPerDigit);
  // It works with more and more digits, until a lower and an upper bound agree.
  for (std::size_t length = 8;; length *= 2) {
    const auto bound = [&](Rounding rounding) {
      return shortened(whole_part(times_power_of_two(exact, power, length, rounding)), -power);
    };
    const Binary lower = bound(Rounding::kDown);
    if (lower == bound(Rounding::kUp)) return lower;
  }
}

Decimal decimal_of(Binary number, Rounding rounding) {
  constexpr std::size_t kLength = 6;
  constexpr std::int16_t kLargestExponent = std::numeric_limits<std::int16_t>::max();
  const LongNumber result =
      rounded(times_power_of_two({0, {number.mantissa}}, number.exponent, 2 * kLength, rounding),
              kLength, rounding);
  const std::int64_t exponent = result.exponent + std::ssize(result.digits) - 1;
  if (exponent <= kLargestExponent) {
    return {Decimal::Class::kPositive, static_cast<std::int16_t>(exponent),
            Vector<std::uint16_t>(result.digits.rbegin(), result.digits.rend())};
  }
  if (rounding == Rounding::kUp) return {Decimal::Class::kInfinity, 0, {}};
  return {Decimal::Class::kPositive, kLargestExponent, Vector<std::uint16_t>(kLength, kBase - 1)};
}

}  // namespace summaries
