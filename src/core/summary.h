// What a summary type provides, and what is written once for all of them.
#pragma once

#include <array>
#include <concepts>
#include <cstdint>
#include <string_view>
#include <utility>

#include "core/base/info.h"
#include "core/base/invariant.h"
#include "core/base/options.h"
#include "core/base/random.h"
#include "core/encoding/bytes.h"
#include "core/encoding/envelope.h"
#include "core/keys/key_type.h"

namespace summaries {

struct Traits {
  Tag tag;
  std::uint32_t default_size;
  std::uint32_t min_size;
  std::uint32_t max_size;
  Words options;
  // False if keys are only carried. Then any type with a binary form can be a key, even one whose
  // equal values may differ in their bytes.
  bool compares_keys = true;
  // Of what write() writes. read() gets that of its own bytes from Reader::version().
  std::uint8_t format_version = 1;

  constexpr Format format() const { return {tag, format_version}; }
  std::string_view name() const { return tag_name(tag); }

  // Refuses a size that a user may not ask for.
  std::uint32_t checked_size(std::int64_t size, std::string_view hint = {}) const;
};

inline constexpr auto kSeedOption = std::to_array<std::string_view>({"seed"});

// The Config of a random sample with no other options.
struct RandomConfig {
  RandomConfig(std::uint32_t checked_size, const Options& options)
      : size(checked_size), seed(options.seed()) {}
  std::uint32_t size;
  std::optional<std::int64_t> seed;
};

// What every summary has.
struct Header {
  std::uint32_t size = 0;
  KeyType key_type;

  bool operator==(const Header& other) const = default;
};

// A kStored value is what users keep. A kPartial one travels from a parallel worker to its leader,
// and may hold more than `size` allows, so that nothing is thrown away twice.
enum class Form : std::uint8_t { kStored, kPartial };

// S builds a summary; S::Value is the result, which is stored, merged and queried.
//
// A row is first offered to try_drop(weight), which may deal with it and return true. It must be
// quick and allocate nothing. Otherwise the key is encoded, and insert(key, weight) checks the
// weight.
template <class S>
concept Summary = requires(S builder, const S finished, const typename S::Value value,
                           Origin origin, Options options, KeyType key_type, Header header,
                           Form form, Reader in, Writer out, Info info) {
  { S::kTraits } -> std::convertible_to<Traits>;
  S(typename S::Config(std::uint32_t{}, options), origin);
  S(value, origin);
  // About the most that it holds between rows, if their keys are so long.
  { S::most_bytes(typename S::Config(1, options), std::size_t{}) } -> std::same_as<std::size_t>;
  builder.bind(key_type);  // sets the key type, or widens it
  { builder.try_drop(1.0) }
  noexcept->std::same_as<bool>;
  builder.insert(Bytes(), 1.0);
  builder.merge(value);
  { finished.finish(form) } -> std::same_as<typename S::Value>;
  finished.check_invariants();

  { value.header } -> std::convertible_to<Header>;
  { value.total } -> std::convertible_to<double>;
  { S::read(in, header, form) } -> std::same_as<typename S::Value>;
  S::write(out, value);
  S::describe(info, value);
};

template <Summary S>
void add_row(S& summary, Bytes key, double weight) {
  if (!summary.try_drop(weight)) summary.insert(key, weight);
}

// A summary that needs every key may offer a short cut for a WordKey. try_insert() either
// deals with the row, without allocating, or changes nothing and returns false.
template <class S>
concept TriesInsert = requires(S builder) {
  { builder.try_insert(Bytes(), 1.0) }
  noexcept->std::same_as<bool>;
};

// summary_add takes a negative weight out of it, although its aggregate cannot.
template <class S>
concept Removes = requires(S builder) {
  builder.remove(Bytes(), 1.0);
};

// It draws random numbers, so two merges of the same values may differ.
template <class S>
concept Randomized = requires(typename S::Value value) {
  value.random_state;
};

// It can become a summary of the same rows at a smaller size.
template <class S>
concept Resizable = Summary<S> && requires(S builder) {
  builder.shrink(std::uint32_t{});
};

// A Reading is a value that has been prepared for many questions.
template <class S>
concept HasReading = Summary<S> && std::constructible_from<typename S::Reading, typename S::Value>;

// Its bytes depend only on each key's net weight, so it can subtract and multiply.
template <class S>
concept Linear = Summary<S> && requires(S builder, const typename S::Value value) {
  builder.add_multiple(value, std::int64_t{-1});
};

[[noreturn]] void fail_mismatch(const Traits& traits, std::string_view setting,
                                std::string_view ours, std::string_view theirs,
                                std::string_view hint = {});

// Refuses to combine two summaries that differ in a setting, naming both values.
template <class Setting>
void require_same(const Traits& traits, std::string_view name, Setting ours, Setting theirs) {
  if (ours != theirs) fail_mismatch(traits, name, concat(ours), concat(theirs));
}

void write_header(Writer& out, const Header& header);
Header read_header(Reader& in, const Traits& traits);
Info describe_header(const Traits& traits, const Header& header, double total,
                     std::uint8_t format_version);

template <Summary S>
String store(const typename S::Value& value) {
  Writer out = open_envelope(S::kTraits.format());
  write_header(out, value.header);
  S::write(out, value);
  return seal_envelope(std::move(out));
}

template <Summary S>
typename S::Value read_whole(Reader in, Form form) {
  typename S::Value value = S::read(in, read_header(in, S::kTraits), form);
  require_stored(in.done(), "it has bytes left over");
  return value;
}

// Checks the checksum and every invariant.
template <Summary S>
typename S::Value load(Bytes stored, Form form = Form::kStored) {
  return read_whole<S>(unwrap_envelope(stored, S::kTraits.format()), form);
}

// For bytes that load() has accepted before, as it has every value of an SQL type.
template <Summary S>
typename S::Value reload(Bytes stored) {
  Reader in = unwrap_envelope(stored, S::kTraits.format());
  in.set_checked();
  return read_whole<S>(in, Form::kStored);
}

template <Summary S>
Info describe(const typename S::Value& value,
              std::uint8_t format_version = S::kTraits.format_version) {
  Info info = describe_header(S::kTraits, value.header, value.total, format_version);
  S::describe(info, value);
  return info;
}

// Refuses a size that summary_resize cannot reach from `current`.
std::uint32_t checked_smaller_size(const Traits& traits, std::uint32_t current, std::int64_t size);

}  // namespace summaries
