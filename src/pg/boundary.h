// Where C++ exceptions and PostgreSQL errors meet.
//
// No exception reaches C: every entry point is noexcept. No longjmp crosses the
// core: it calls the server only through core/base/host.h, which throws instead. A longjmp may
// cross frames in src/pg, so their destructors do nothing but free memory that a context owns
// anyway, or restore CurrentMemoryContext or the error context, which error recovery does too.
#pragma once

#include "pg/server.h"

namespace summaries::pg {

// A server error on its way through C++ frames.
struct ServerError {
  ErrorData* data;
};

// Call the first inside a catch block, and the second after leaving it.
void capture_exception() noexcept;
[[noreturn]] void raise_captured();

// For an input function: hands bad input to a caller that asked for that, as pg_input_is_valid
// does from PostgreSQL 16 on, and raises anything else.
void save_or_raise_captured(FunctionCallInfo fcinfo);

void warn(std::string_view message, std::string_view hint);

// Gives a CONTEXT line to the errors that the server raises while it lives. The text must outlive
// it.
class ErrorNote {
 public:
  explicit ErrorNote(const char* text);
  ErrorNote(const ErrorNote&) = delete;
  ErrorNote& operator=(const ErrorNote&) = delete;
  ~ErrorNote() { error_context_stack = callback_.previous; }

 private:
  ErrorContextCallback callback_;
};

// Runs C++ on behalf of C, as in a hook.
template <class Body>
auto guard(Body body) noexcept {
  try {
    return body();
  } catch (...) {
    capture_exception();
  }
  raise_captured();
}

template <Datum (*Body)(FunctionCallInfo)>
[[gnu::noinline]] Datum guarded(FunctionCallInfo fcinfo) noexcept {
  return guard([fcinfo] { return Body(fcinfo); });
}

template <Datum (*Body)(FunctionCallInfo)>
Datum guarded_input(FunctionCallInfo fcinfo) noexcept {
  try {
    return Body(fcinfo);
  } catch (...) {
    capture_exception();
  }
  save_or_raise_captured(fcinfo);
  return 0;
}

}  // namespace summaries::pg

// Defines the SQL-callable C function `name` as a guarded call of a C++ function.
#define SUMMARIES_FUNCTION(name, ...) \
  SUMMARIES_UNGUARDED_FUNCTION(name, ::summaries::pg::guarded<__VA_ARGS__>)

// The same for a type's input function.
#define SUMMARIES_INPUT_FUNCTION(name, ...) \
  SUMMARIES_UNGUARDED_FUNCTION(name, ::summaries::pg::guarded_input<__VA_ARGS__>)

// The same for a function that cannot throw.
#define SUMMARIES_UNGUARDED_FUNCTION(name, ...)                \
  static_assert(noexcept(__VA_ARGS__(nullptr)));               \
  extern "C" {                                                 \
  PGDLLEXPORT Datum name(PG_FUNCTION_ARGS);                    \
  PG_FUNCTION_INFO_V1(name);                                   \
  Datum name(PG_FUNCTION_ARGS) { return __VA_ARGS__(fcinfo); } \
  }
