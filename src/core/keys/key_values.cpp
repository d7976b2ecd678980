#include "core/keys/key_values.h"

#include <algorithm>

namespace summaries {
namespace {

std::uint8_t host_bits(const Address& address, std::size_t byte) {
  const int prefix_bits = std::clamp(address.prefix_length - 8 * static_cast<int>(byte), 0, 8);
  return static_cast<std::uint8_t>(0xff >> prefix_bits);
}

}  // namespace

Address Address::first() const {
  Address result = *this;
  for (std::size_t i = prefix_length / 8; i < width(); ++i) {
    result.bytes[i] &= static_cast<std::uint8_t>(~host_bits(*this, i));
  }
  return result;
}

Address Address::last() const {
  Address result = *this;
  for (std::size_t i = prefix_length / 8; i < width(); ++i) result.bytes[i] |= host_bits(*this, i);
  return result;
}

int Decimal::scale() const {
  if (digits.empty()) return 0;
  int places = 4 * (static_cast<int>(digits.size()) - 1 - exponent);
  for (int last = digits.back(); last != 0 && last % 10 == 0; last /= 10) --places;
  return std::max(places, 0);
}

}  // namespace summaries
