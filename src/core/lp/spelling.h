// The letters in which a key is spelt out, and the way back from them to the key.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>

#include "core/distinct/sampled_keys.h"
#include "core/inverse/key_limbs.h"
#include "core/keys/key_hash.h"
#include "core/keys/key_type.h"
#include "core/keys/key_writer.h"

namespace summaries {

struct Spelling {
  // The form of a key that is too long to spell. Its letters are the bytes of its hash.
  static constexpr std::uint8_t kHashOnly = KeyLimbs::kLongestKey + 1;
  static constexpr std::uint32_t kForms = kHashOnly + 1;

  std::uint64_t hash = 0;
  std::array<char, KeyLimbs::kLongestKey> letters{};
  std::uint8_t form = 0;  // the number of letters, or kHashOnly

  std::size_t length() const { return form == kHashOnly ? sizeof hash : form; }
  Bytes text() const { return {letters.data(), length()}; }
};

// It spells just the keys that an InverseSample can return. Fewer letters take less time and make
// less noise, so integers and addresses are shortened. Any other key is spelt as it is stored.
class Speller {
 public:
  Speller() = default;
  explicit Speller(Kind kind) : kind_(kind) {}

  [[gnu::always_inline]] Spelling spell(std::uint64_t hash, Bytes key) const {
    if (kind_ == Kind::kInteger) return spell_integer(hash, key);
    if (kind_ == Kind::kAddress) return spell_address(hash, key);
    if (key.size() > KeyLimbs::kLongestKey) return spell_hash(hash);
    Spelling spelling{hash, {}, static_cast<std::uint8_t>(key.size())};
    copy_bytes(spelling.letters.data(), key);
    return spelling;
  }

  Spelling spell(const SampledKey<std::int64_t>& item) const {
    return item.key ? spell(item.hash, *item.key) : spell_hash(item.hash);
  }

  // The valid key that has these letters, if there is one. Its total is left at 0.
  std::optional<SampledKey<std::int64_t>> read(const Spelling& spelling, TypeView type,
                                               const KeyHash& hash) const;

 private:
  // Without its leading zeros, whatever its sign.
  static Spelling spell_integer(std::uint64_t hash, Bytes key) {
    const std::uint64_t folded =
        fold_sign(static_cast<std::int64_t>(big_endian(load_word(key.data())) ^ kSignBit));
    Spelling spelling{hash, {}, static_cast<std::uint8_t>((std::bit_width(folded) + 7) / 8)};
    store_word(spelling.letters.data(), little_endian(folded));
    return spelling;
  }
  static Spelling spell_address(std::uint64_t hash, Bytes key);
  static Spelling spell_hash(std::uint64_t hash);

  Kind kind_ = Kind::kOpaque;
};

}  // namespace summaries
