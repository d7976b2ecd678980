#include "pg/boundary.h"

#include <new>

#include "core/base/error.h"

extern "C" {
#include <mb/pg_wchar.h>
}

namespace summaries::pg {
namespace {

using Message = std::array<char, 1024>;

// Static, since nothing may be allocated while an exception is being handled.
struct Captured {
  ErrorData* server_error;
  bool is_bad_input;
  int sqlstate;
  Message message;
  Message hint;
} captured;

int sqlstate_of(Fault fault) {
  switch (fault) {
    case Fault::kInvalidParameter:
      return ERRCODE_INVALID_PARAMETER_VALUE;
    case Fault::kNullParameter:
      return ERRCODE_NULL_VALUE_NOT_ALLOWED;
    case Fault::kOutOfRange:
      return ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE;
    case Fault::kInvalidText:
      return ERRCODE_INVALID_TEXT_REPRESENTATION;
    case Fault::kInvalidBytes:
      return ERRCODE_INVALID_BINARY_REPRESENTATION;
    case Fault::kKeyMismatch:
      return ERRCODE_MOST_SPECIFIC_TYPE_MISMATCH;
    case Fault::kUnsupported:
      return ERRCODE_FEATURE_NOT_SUPPORTED;
    case Fault::kDenied:
      return ERRCODE_INSUFFICIENT_PRIVILEGE;
    case Fault::kLimit:
      return ERRCODE_PROGRAM_LIMIT_EXCEEDED;
  }
  return ERRCODE_INTERNAL_ERROR;
}

void capture(int sqlstate, const char* message, const char* hint = "") {
  captured.sqlstate = sqlstate;
  strlcpy(captured.message.data(), message, captured.message.size());
  strlcpy(captured.hint.data(), hint, captured.hint.size());
}

// A message may be cut inside a character, or quote a stored name, which is UTF-8.
const char* printable(Message& message) {
  const auto length = static_cast<int>(strlen(message.data()));
  for (int at = 0; at < length; ++at) {
    at += pg_encoding_verifymbstr(GetDatabaseEncoding(), &message[at], length - at);
    if (at < length) message[at] = '?';
  }
  return message.data();
}

// The fields of an error report.
void describe_captured() {
  errcode(captured.sqlstate);
  errmsg("%s", printable(captured.message));
  if (captured.hint[0] != '\0') errhint("%s", printable(captured.hint));
}

}  // namespace

void capture_exception() noexcept {
  captured.server_error = nullptr;
  captured.is_bad_input = false;
  try {
    throw;
  } catch (const ServerError& error) {
    captured.server_error = error.data;
  } catch (const Error& error) {
    captured.is_bad_input = true;
    capture(sqlstate_of(error.fault()), error.what(), error.hint().c_str());
  } catch (const std::bad_alloc&) {
    capture(ERRCODE_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    capture(ERRCODE_INTERNAL_ERROR, error.what());
  } catch (...) {
    capture(ERRCODE_INTERNAL_ERROR, "unknown exception in summaries");
  }
}

void raise_captured() {
  if (captured.server_error != nullptr) ReThrowError(captured.server_error);
  ereport(ERROR, describe_captured());
  pg_unreachable();
}

void save_or_raise_captured([[maybe_unused]] FunctionCallInfo fcinfo) {
#if PG_VERSION_NUM >= 160000
  if (captured.is_bad_input) {
    errsave(fcinfo->context, describe_captured());
    return;
  }
#endif
  raise_captured();
}

ErrorNote::ErrorNote(const char* text)
    : callback_{error_context_stack, [](void* line) { errcontext("%s", static_cast<char*>(line)); },
                const_cast<char*>(text)} {
  error_context_stack = &callback_;
}

void warn(std::string_view message, std::string_view hint) {
  ereport(WARNING, errcode(ERRCODE_WARNING), errmsg("%s", String(message).c_str()),
          errhint("%s", String(hint).c_str()));
}

}  // namespace summaries::pg
