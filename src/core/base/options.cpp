#include "core/base/options.h"

#include <algorithm>
#include <charconv>
#include <limits>

#include "core/base/error.h"
#include "core/base/hash.h"

namespace summaries {
namespace {

constexpr std::size_t kLongestOptions = 65536;

std::string_view trim(std::string_view text) {
  constexpr std::string_view kSpace = " \t\n\r\f\v";
  text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

Vector<std::string_view> split(std::string_view text, char separator) {
  Vector<std::string_view> parts;
  for (;;) {
    const std::size_t end = text.find(separator);
    parts.push_back(trim(text.substr(0, end)));
    if (end == std::string_view::npos) return parts;
    text.remove_prefix(end + 1);
  }
}

template <class Parts>
String join(const Parts& parts, std::string_view separator) {
  String out;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) out.append(separator);
    out.append(parts[i]);
  }
  return out;
}

// ASCII only, so that the locale plays no part.
String lower_case(std::string_view text) {
  String out(text);
  for (char& c : out) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return out;
}

std::size_t position(Words words, std::string_view word) {
  return static_cast<std::size_t>(std::find(words.begin(), words.end(), word) - words.begin());
}

[[noreturn]] void fail_value(std::string_view what, std::string_view value, std::string_view hint) {
  fail(Fault::kInvalidParameter, concat("invalid value ", quoted(value), " for ", what), hint);
}

template <class Number>
std::optional<Number> parse_number(std::string_view name, std::string_view digits, Number min,
                                   Number max) {
  if (digits.empty()) return std::nullopt;
  Number number = 0;
  const char* end = digits.data() + digits.size();
  const auto parsed = std::from_chars(digits.data(), end, number);
  if (parsed.ec != std::errc() || parsed.ptr != end || !(number >= min && number <= max)) {
    fail_value(concat("option ", name), digits,
               concat(std::integral<Number> ? "Use a whole number from " : "Use a number from ",
                      min, " to ", max, "."));
  }
  return number;
}

}  // namespace

std::size_t choose_word(std::string_view what, std::string_view word, Words words) {
  const std::size_t found = position(words, lower_case(trim(word)));
  if (found == words.size()) fail_value(what, word, concat("Use one of: ", join(words, ", "), "."));
  return found;
}

Options::Options(std::string_view source, std::string_view owner, Words known)
    : known_(known), values_(known.size()) {
  if (source.size() > kLongestOptions) {
    fail(Fault::kInvalidParameter, concat("options are longer than ", kLongestOptions, " bytes"));
  }
  const String lowered = lower_case(source);
  for (const std::string_view setting : split(lowered, ',')) {
    if (!setting.empty()) set(setting, owner);
  }
}

void Options::set(std::string_view setting, std::string_view owner) {
  const Vector<std::string_view> sides = split(setting, '=');
  const std::size_t slot = position(known_, sides[0]);
  if (slot == known_.size()) {
    fail(Fault::kInvalidParameter, concat("unknown option ", quoted(sides[0]), " for ", owner,
                                          " (known options: ", join(known_, ", "), ")"));
  }
  if (sides.size() != 2 || sides[1].empty()) {
    fail(Fault::kInvalidParameter, concat("malformed option ", quoted(setting)),
         "Write each option as name=value, with commas between options.");
  }
  if (!values_[slot].empty()) {
    fail(Fault::kInvalidParameter, concat("option ", sides[0], " is given twice"));
  }
  values_[slot] = join(split(sides[1], ':'), ":");
}

std::string_view Options::value(std::string_view name) const {
  return values_.at(position(known_, name));
}

std::optional<std::int64_t> Options::integer(std::string_view name, std::int64_t min,
                                             std::int64_t max) const {
  return parse_number(name, value(name), min, max);
}

std::optional<double> Options::real(std::string_view name, double min, double max) const {
  return parse_number(name, value(name), min, max);
}

std::optional<std::int64_t> Options::seed() const {
  using Range = std::numeric_limits<std::int64_t>;
  return integer("seed", Range::min(), Range::max());
}

std::optional<bool> Options::boolean(std::string_view name) const {
  const std::string_view word = value(name);
  if (word.empty()) return std::nullopt;
  const auto starts_any = [&](std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(),
                       [&](std::string_view whole) { return whole.starts_with(word); });
  };
  const bool yes = starts_any({"on", "true", "yes", "1"});
  if (yes == starts_any({"off", "false", "no", "0"}))
    fail_value(concat("option ", name), word, "Use on or off.");
  return yes;
}

std::optional<std::size_t> Options::choice(std::string_view name, Words words) const {
  if (value(name).empty()) return std::nullopt;
  return choose_word(concat("option ", name), value(name), words);
}

Vector<std::size_t> Options::choices(std::string_view name, Words words) const {
  Vector<std::size_t> picked;
  if (value(name).empty()) return picked;
  for (const std::string_view word : split(value(name), ':')) {
    picked.push_back(choose_word(concat("option ", name), word, words));
  }
  return picked;
}

std::uint64_t Options::fingerprint() const { return hash_bytes(join(values_, ",")); }

}  // namespace summaries
