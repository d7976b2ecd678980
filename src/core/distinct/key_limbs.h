// A key as a few numbers that can be added up, and recognised again when it is alone in a sum.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>

#include "core/distinct/inverse_distribution.h"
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

  // The key whose limbs these are, if there is one. Its total is left at 0.
  std::optional<SampledKey<std::int64_t>> recognise(const Limbs& limbs, TypeView type,
                                                    const KeyHash& hash) const;

 private:
  enum class Form : std::uint8_t { kFixed, kAddress, kVarying };
  using Payload = std::array<char, 32>;

  static std::int64_t limb(std::uint64_t payload, std::size_t bytes, std::uint64_t filler,
                           int index) noexcept {
    const std::uint64_t mask = (std::uint64_t{1} << 8 * bytes) - 1;
    const std::uint64_t bits = (payload & mask) | (std::rotl(filler, 4 * index + 4) >> 4 & ~mask);
    return static_cast<std::int64_t>(bits);
  }

  Payload pack(std::uint64_t hash, std::optional<Bytes> key) const;

  Form form_ = Form::kFixed;
  std::uint8_t key_bytes_ = 0;  // if they are fixed
  std::uint8_t payload_bytes_ = 8;
};

}  // namespace summaries
