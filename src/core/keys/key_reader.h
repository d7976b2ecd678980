// Takes canonical keys apart. Whatever KeyWriter could not have written is an error.
#pragma once

#include <cstdint>
#include <span>

#include "core/encoding/bytes.h"
#include "core/keys/key_type.h"
#include "core/keys/key_values.h"

namespace summaries {

class KeyReader {
 public:
  explicit KeyReader(Bytes key) : in_(key) {}

  Marker marker();
  bool boolean();
  std::int64_t integer();
  std::int32_t date();
  double floating();
  Bytes fixed(std::size_t count) { return in_.raw(count); }
  Bytes text();
  String binary();
  Decimal decimal();
  Duration duration();
  Address address();

  // After Marker::kEnd: the shape of an array of that many elements.
  Vector<Extent> extents(std::size_t elements);

  Bytes rest() const { return in_.rest(); }

 private:
  std::uint64_t unsigned_bytes(std::size_t count);

  Reader in_;
};

// The length that all values of a kind have, or 0.
std::size_t fixed_width(Kind kind);

// Checks a key that comes from outside.
void check_key(TypeView type, Bytes key);
bool is_valid_key(TypeView type, Bytes key);

// Whether a valid key of the widened type is also one of this type.
bool fits_narrow_type(TypeView type, Bytes key);

// The start of a valid array key that holds its elements, and not its end or its shape.
Bytes array_elements(TypeView type, Bytes key);

// The length of the valid value at the start of `bytes`.
std::size_t value_length(TypeView type, Bytes bytes);

// Whether `bytes` start with a single IPv4 address, and not with a network or one of IPv6.
inline constexpr std::size_t kIpv4HostBytes = 6;
inline bool starts_with_ipv4_host(Bytes bytes) {
  return bytes.size() >= kIpv4HostBytes && bytes[0] == 4 && bytes[kIpv4HostBytes - 1] == 32;
}

// Cuts a valid row key into its first fields, one for each of `types`. Each keeps its marker.
void split_fields(std::span<const TypeView> types, Bytes key, Bytes* fields);

}  // namespace summaries
