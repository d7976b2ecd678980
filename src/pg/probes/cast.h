// An SQL cast, compiled once.
#pragma once

#include <optional>

#include "pg/keys/sql_type.h"

struct ExprState;
struct ExprContext;

namespace summaries::pg {

bool casts_implicitly(Oid from, Oid to);

// As in an assignment: it applies the typmod and checks any domain. It lives in the context that
// was current when it was made.
class Cast {
 public:
  // Does nothing.
  Cast() = default;

  static std::optional<Cast> find(SqlType from, SqlType to);

  // std::nullopt is NULL.
  std::optional<Datum> apply(std::optional<Datum> value) const;

 private:
  ExprState* expression_ = nullptr;
  ExprContext* context_ = nullptr;
};

}  // namespace summaries::pg
