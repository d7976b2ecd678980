// The hash of a key, for the summaries that depend on one. Its values may never change.
#pragma once

#include <cstdint>
#include <string_view>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "core/base/hash.h"
#include "core/base/options.h"
#include "core/encoding/bytes.h"

namespace summaries {

// hash_bytes(), with no call for the lengths of most keys. XXH3's formula for each range of lengths
// is a dozen instructions. They are named here since a compiler will not inline its entry point.
[[gnu::always_inline]] inline std::uint64_t hash_key(Bytes key, std::uint64_t seed) noexcept {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(key.data());
  if (key.size() >= 4 && key.size() <= 8) [[likely]] {
    return XXH3_len_4to8_64b(bytes, key.size(), XXH3_kSecret, seed);
  }
  if (key.size() >= 9 && key.size() <= 16) [[likely]] {
    return XXH3_len_9to16_64b(bytes, key.size(), XXH3_kSecret, seed);
  }
  return hash_bytes(key, seed);
}

class KeyHash {
 public:
  explicit KeyHash(std::int64_t seed = 0)
      : seed_(seed), mixed_(scramble(static_cast<std::uint64_t>(seed))) {}
  explicit KeyHash(const Options& options) : KeyHash(options.seed().value_or(0)) {}

  // XXH3. The seed is scrambled, since XXH3 hashes short keys alike under seeds that are alike.
  [[gnu::always_inline]] std::uint64_t operator()(Bytes key) const noexcept {
    return hash_key(key, mixed_);
  }

  std::int64_t seed() const { return seed_; }

  void write(Writer& out) const { out.signed_varint(seed_); }
  static KeyHash read(Reader& in) { return KeyHash(in.signed_varint()); }

 private:
  std::int64_t seed_;
  std::uint64_t mixed_;
};

// The Config of a hashed summary with no other options.
struct HashedConfig {
  HashedConfig(std::uint32_t checked_size, const Options& options)
      : size(checked_size), hash(options) {}
  std::uint32_t size;
  KeyHash hash;
};

// Draws places in tables from one hash, by a multiplicative generator with good spectral figures
// (Steele and Vigna, 2022).
class Places {
 public:
  static constexpr std::uint64_t kMultiplier = 0xd1342543de82ef95U;

  explicit Places(std::uint64_t hash) noexcept : state_(hash) {}

  // In [0, length). Dividing the length by a whole number divides the place by the same, which is
  // what lets a table be folded into a smaller one.
  std::uint64_t next(std::uint64_t length) noexcept {
    state_ *= kMultiplier;
    return static_cast<std::uint64_t>(static_cast<__uint128_t>(state_) * length >> 64);
  }

  // The value, negated or not by a coin that goes with the last place.
  template <class Number>
  Number with_sign(Number value) const noexcept {
    const Number negated = -value;
    return __builtin_expect_with_probability(static_cast<std::int32_t>(state_) < 0, 1, 0.5)
               ? negated
               : value;
  }

 private:
  std::uint64_t state_;
};

}  // namespace summaries
