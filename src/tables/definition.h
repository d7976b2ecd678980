// A summary table's query, taken apart into pieces of SQL over the alias `t`.
#pragma once

#include <cstdint>

#include "core/base/memory.h"
#include "pg/server.h"

extern "C" {
#include <nodes/parsenodes.h>
}

namespace summaries::tables {

struct Aggregate {
  enum class Kind : std::uint8_t {
    kCount,
    kExactSum,
    kInexactSum,  // subtracting a float would leave its rounding behind
    kLinear,
    kSummary,
  };

  Kind kind;
  Oid type;
  String call;
  // Counts the rows that `call` takes. Without it, deleting them all would leave 0 in place of
  // NULL. Empty where that cannot happen.
  String count_call;

  bool subtracts() const { return kind != Kind::kInexactSum && kind != Kind::kSummary; }
};

// A column of the user's result.
struct Output {
  String name;
  bool is_group;
  std::size_t index;
};

// Make it within a Session, so that its SQL means the same to everyone.
struct Definition {
  // `extension_function` is any of this extension's. Outputs past `columns` are ignored.
  Definition(const Query* query, Oid extension_function, int columns);

  Oid source;
  String extension_schema;  // quoted
  Vector<String> groups;
  Vector<String> equalities;  // the operator by which each of those is grouped
  Vector<Aggregate> aggregates;
  Vector<Output> outputs;
  String condition;
  Vector<AttrNumber> used_columns;

  bool subtracts() const;
};

}  // namespace summaries::tables
