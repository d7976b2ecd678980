// A key as a few numbers that can be added up, and recognised again when it is alone in a sum.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>

#include "core/distinct/sampled_keys.h"
#include "core/keys/key_hash.h"
#include "core/keys/key_type.h"

namespace summaries {

// The key is packed into a payload whose length depends only on its type. Each limb has 60 bits:
// seven bytes of the payload, and in all that is left, bits of the key's hash. Those 44 bits or
// more are the fingerprint that a mixture of keys fails to match.
class KeyLimbs {
 public:
  static constexpr std::size_t kMost = 4;
  using Limbs = std::array<std::int64_t, kMost>;

  // Longer keys of varying length are known only by their hash.
  static constexpr std::size_t kLongestKey = 23;

  KeyLimbs() = default;
  explicit KeyLimbs(Kind kind);

  std::uint32_t count() const { return (payload_bytes_ + 6) / 7; }
  bool keeps(Bytes key) const { return form_ != Form::kVarying || key.size() <= kLongestKey; }
  bool keeps_every_key() const { return form_ != Form::kVarying; }

  // Whether keys are of eight bytes, so that split_word() serves.
  bool splits_words() const noexcept { return key_bytes_ == 8; }
  static Limbs split_word(std::uint64_t little_endian_key, std::uint64_t hash) noexcept {
    const std::uint64_t filler = scramble(hash);
    return {limb(little_endian_key, 7, filler, 0), limb(little_endian_key >> 56, 1, filler, 1)};
  }

  Limbs split(std::uint64_t hash, std::optional<Bytes> key) const;

  // The same where count() is kCount, with no call for the commonest keys.
  template <std::size_t kCount>
  [[gnu::always_inline]] Limbs split_known(std::uint64_t hash, Bytes key) const {
    if (kCount == 2 && splits_words())
      return split_word(little_endian(load_word(key.data())), hash);
    if (kCount == kAddressLimbs && form_ == Form::kAddress && key.size() == kIpv4HostBytes)
      return to_limbs({pack_ipv4_host(key)}, kAddressPayloadBytes, hash);
    if (kCount == kMost && form_ == Form::kVarying && keeps(key))
      return to_limbs(pack_varying(key), kVaryingPayloadBytes, hash);
    return split(hash, key);
  }

  // The key whose limbs these are, if there is one. Its total is left at 0.
  std::optional<SampledKey<std::int64_t>> recognise(const Limbs& limbs, TypeView type,
                                                    const KeyHash& hash) const;

 private:
  enum class Form : std::uint8_t { kFixed, kAddress, kVarying };
  using Payload = std::array<char, 32>;
  // A payload, seven bytes to a little-endian word. The eighth byte of each is ignored.
  using Pieces = std::array<std::uint64_t, kMost>;

  static constexpr std::size_t kAddressPayloadBytes = 17;
  static constexpr std::size_t kAddressLimbs = (kAddressPayloadBytes + 6) / 7;
  static constexpr std::size_t kVaryingPayloadBytes = 1 + kLongestKey;
  // The key of a whole IPv4 address is its version, its four bytes and its prefix length.
  static constexpr std::size_t kIpv4HostBytes = 6;

  static std::int64_t limb(std::uint64_t payload, std::size_t bytes, std::uint64_t filler,
                           int index) noexcept {
    const std::uint64_t mask = (std::uint64_t{1} << 8 * bytes) - 1;
    const std::uint64_t bits = (payload & mask) | (std::rotl(filler, 4 * index + 4) >> 4 & ~mask);
    return static_cast<std::int64_t>(bits);
  }

  [[gnu::always_inline]] static Limbs to_limbs(const Pieces& pieces, std::size_t payload_bytes,
                                               std::uint64_t hash) noexcept {
    const std::uint64_t filler = scramble(hash);
    Limbs limbs{};
#pragma GCC unroll 4
    for (std::size_t i = 0; i < kMost; ++i) {
      if (7 * i >= payload_bytes) break;
      limbs[i] = limb(pieces[i], std::min<std::size_t>(payload_bytes - 7 * i, 7), filler,
                      static_cast<int>(i));
    }
    return limbs;
  }

  // The bytes from `first` on as a little-endian word, with zeros past the end.
  [[gnu::always_inline]] static std::uint64_t piece(Bytes bytes, std::size_t first) noexcept {
    if (first >= bytes.size()) return 0;
    if (bytes.size() < 8) return __builtin_bswap64(leading_word(bytes)) >> 8 * first;
    const std::size_t start = std::min(first, bytes.size() - 8);
    return little_endian(load_word(bytes.data() + start)) >> 8 * (first - start);
  }
  // A payload of one byte, and then others.
  [[gnu::always_inline]] static Pieces pack_after(std::uint64_t first_byte, Bytes rest) noexcept {
    return {first_byte | piece(rest, 0) << 8, piece(rest, 6), piece(rest, 13), piece(rest, 20)};
  }
  [[gnu::always_inline]] static Pieces pack_varying(Bytes key) noexcept {
    return pack_after(key.size() + 1, key);
  }
  static std::uint64_t pack_ipv4_host(Bytes key) noexcept {
    return byte_at(key, 5) | __builtin_bswap64(leading_half(key.data() + 1)) << 8;
  }
  Pieces pack(std::uint64_t hash, std::optional<Bytes> key) const;

  Form form_ = Form::kFixed;
  std::uint8_t key_bytes_ = 0;  // if they are fixed
  std::uint8_t payload_bytes_ = 8;
};

}  // namespace summaries
