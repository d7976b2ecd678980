// The one exception that the project throws for bad input.
#pragma once

#include <concepts>
#include <cstdint>
#include <exception>
#include <string_view>
#include <utility>

#include "core/base/memory.h"

namespace summaries {

// The kind of fault. The host maps each to a SQLSTATE.
enum class Fault : std::uint8_t {
  kInvalidParameter,
  kNullParameter,
  kOutOfRange,
  kInvalidText,
  kInvalidBytes,
  kKeyMismatch,
  kUnsupported,
  kDenied,
  kLimit,
};

class Error : public std::exception {
 public:
  Error(Fault fault, String message, String hint)
      : fault_(fault), message_(std::move(message)), hint_(std::move(hint)) {}

  Fault fault() const noexcept { return fault_; }
  const char* what() const noexcept override { return message_.c_str(); }
  const String& hint() const noexcept { return hint_; }

 private:
  Fault fault_;
  String message_;
  String hint_;
};

[[noreturn]] void fail(Fault fault, std::string_view message, std::string_view hint = {});

// Rejects a stored value; `flaw` says what is wrong with it.
[[noreturn]] void fail_stored(std::string_view flaw);

inline void require_stored(bool holds, const char* flaw) {
  if (!holds) fail_stored(flaw);
}

void append_text(String& out, std::string_view part);
void append_text(String& out, double part);
void append_integer(String& out, std::int64_t part);
void append_text(String& out, std::integral auto part) {
  append_integer(out, static_cast<std::int64_t>(part));
}

// Joins strings and numbers into a message.
template <class... Parts>
String concat(const Parts&... parts) {
  String out;
  (append_text(out, parts), ...);
  return out;
}

// A user's text for a message: in quotes, and cut if it is long.
String quoted(std::string_view user_text);

}  // namespace summaries
