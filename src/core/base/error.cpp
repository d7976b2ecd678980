#include "core/base/error.h"

#include <array>
#include <charconv>
#include <cmath>

namespace summaries {
namespace {

template <class Number>
void append_number(String& out, Number number) {
  std::array<char, 32> digits{};
  const auto result = std::to_chars(digits.data(), digits.data() + digits.size(), number);
  out.append(digits.data(), result.ptr);
}

}  // namespace

void fail(Fault fault, std::string_view message, std::string_view hint) {
  throw Error(fault, String(message), String(hint));
}

void fail_stored(std::string_view flaw) {
  fail(Fault::kInvalidBytes, concat("invalid stored summary: ", flaw));
}

void append_text(String& out, std::string_view part) { out.append(part); }

void append_text(String& out, double part) {
  if (std::isnan(part)) {
    out.append("NaN");
  } else if (std::isinf(part)) {
    out.append(part < 0 ? "-Infinity" : "Infinity");
  } else {
    append_number(out, part);
  }
}

void append_integer(String& out, std::int64_t part) { append_number(out, part); }

String quoted(std::string_view user_text) {
  constexpr std::size_t kShown = 80;
  return concat("\"", user_text.substr(0, kShown), user_text.size() > kShown ? "...\"" : "\"");
}

}  // namespace summaries
