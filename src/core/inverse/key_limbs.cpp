#include "core/inverse/key_limbs.h"

#include <algorithm>
#include <cstring>

#include "core/keys/key_reader.h"
#include "core/keys/key_writer.h"

namespace summaries {
namespace {

// An address is one byte for its version and prefix length, and then its own bytes.
constexpr int kFirstIpv6Length = 33;

}  // namespace

KeyLimbs::KeyLimbs(Kind kind) : key_bytes_(static_cast<std::uint8_t>(fixed_width(kind))) {
  if (key_bytes_ > 0) {
    payload_bytes_ = std::max<std::uint8_t>(key_bytes_, 8);
  } else if (kind == Kind::kAddress) {
    form_ = Form::kAddress;
    static_assert(kAddressPayloadBytes == 1 + sizeof(Address::bytes));
    payload_bytes_ = kAddressPayloadBytes;
  } else {
    form_ = Form::kVarying;
    payload_bytes_ = kVaryingPayloadBytes;
  }
}

// A key of varying length follows its length plus one. A hash follows a zero.
KeyLimbs::Pieces KeyLimbs::pack(std::uint64_t hash, std::optional<Bytes> key) const {
  if (!key || !keeps(*key)) return {hash << 8, hash >> 48};
  if (form_ == Form::kVarying) return pack_varying(*key);
  if (form_ == Form::kFixed)
    return {piece(*key, 0), piece(*key, 7), piece(*key, 14), piece(*key, 21)};
  if (key->size() == kIpv4HostBytes) return {pack_ipv4_host(*key)};
  const Address address = KeyReader(*key).address();
  return pack_after(address.prefix_length + (address.is_v6 ? kFirstIpv6Length : 0),
                    {reinterpret_cast<const char*>(address.bytes.data()), address.bytes.size()});
}

KeyLimbs::Limbs KeyLimbs::split(std::uint64_t hash, std::optional<Bytes> key) const {
  return to_limbs(pack(hash, key), payload_bytes_, hash);
}

std::optional<SampledKey<std::int64_t>> KeyLimbs::recognise(const Limbs& limbs, TypeView type,
                                                            const KeyHash& hash) const {
  Payload payload{};
  for (std::size_t i = 0; i < count(); ++i) {
    const std::uint64_t word = little_endian(static_cast<std::uint64_t>(limbs[i]));
    std::memcpy(&payload[7 * i], &word, 7);
  }
  const std::size_t first = static_cast<std::uint8_t>(payload[0]);

  KeyWriter key;
  if (form_ == Form::kFixed) {
    key.fixed({payload.data(), key_bytes_});
  } else if (form_ == Form::kAddress) {
    if (first > kFirstIpv6Length + 128) return std::nullopt;
    Address address{first >= kFirstIpv6Length, 0, {}};
    address.prefix_length =
        static_cast<std::uint8_t>(first - (address.is_v6 ? kFirstIpv6Length : 0));
    std::memcpy(address.bytes.data(), &payload[1], address.width());
    key.address(address);
  } else if (first == 0) {
    const std::uint64_t known_hash = little_endian(load_word(&payload[1]));
    if (split(known_hash, std::nullopt) != limbs) return std::nullopt;
    return SampledKey<std::int64_t>{known_hash, 0, std::nullopt};
  } else {
    if (first > kLongestKey + 1) return std::nullopt;
    key.fixed({&payload[1], first - 1});
  }

  const std::uint64_t key_hash = hash(key.key());
  if (split(key_hash, key.key()) != limbs || !is_valid_key(type, key.key())) return std::nullopt;
  return SampledKey<std::int64_t>{key_hash, 0, String(key.key())};
}

}  // namespace summaries
