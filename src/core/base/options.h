// The `options` argument: 'seed=7, mode=memory'. Case, order and spaces around words don't matter.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "core/base/memory.h"

namespace summaries {

using Words = std::span<const std::string_view>;

// The position of a user's word among `words`, whatever its case. `what` says what it is for.
std::size_t choose_word(std::string_view what, std::string_view word, Words words);

class Options {
 public:
  // `known` lists the names that the type called `owner` takes, and must outlive this object.
  Options(std::string_view source, std::string_view owner, Words known);

  std::optional<std::int64_t> integer(std::string_view name, std::int64_t min,
                                      std::int64_t max) const;
  std::optional<double> real(std::string_view name, double min, double max) const;
  std::optional<std::int64_t> seed() const;

  // As PostgreSQL spells one: on, true, yes, 1, their opposites, or the start of such a word.
  std::optional<bool> boolean(std::string_view name) const;

  // The position in `words` of the option's value.
  std::optional<std::size_t> choice(std::string_view name, Words words) const;

  // The same for each part of a value such as 'order:none'. Empty if the option is absent.
  Vector<std::size_t> choices(std::string_view name, Words words) const;

  // Equal for two spellings of the same options.
  std::uint64_t fingerprint() const;

 private:
  void set(std::string_view setting, std::string_view owner);
  std::string_view value(std::string_view name) const;

  Words known_;
  Vector<String> values_;  // by position in known_; empty where not given
};

}  // namespace summaries
