// One line gives a summary class all the C functions that src/sql/type.sql declares.
#pragma once

#include "pg/aggregate.h"
#include "pg/boundary.h"
#include "pg/functions.h"
#include "pg/io.h"

#define SUMMARIES_TYPE(name, Class)                                          \
  SUMMARIES_FUNCTION(name##_in, ::summaries::pg::input<Class>)               \
  SUMMARIES_FUNCTION(name##_recv, ::summaries::pg::receive<Class>)           \
  SUMMARIES_FUNCTION(name##_from_bytea, ::summaries::pg::from_bytea<Class>)  \
  SUMMARIES_FUNCTION(name##_typmod_in, ::summaries::pg::typmod_input<Class>) \
  SUMMARIES_FUNCTION(name##_typmod, ::summaries::pg::typmod_cast<Class>)     \
  SUMMARIES_UNGUARDED_FUNCTION(name##_step, ::summaries::pg::step<Class>)    \
  SUMMARIES_FUNCTION(name##_union_step, ::summaries::pg::add_stored<Class>)  \
  SUMMARIES_FUNCTION(name##_combine, ::summaries::pg::combine<Class>)        \
  SUMMARIES_FUNCTION(name##_serial, ::summaries::pg::serialize<Class>)       \
  SUMMARIES_FUNCTION(name##_deserial, ::summaries::pg::deserialize<Class>)   \
  SUMMARIES_FUNCTION(name##_final, ::summaries::pg::finalize<Class>)         \
  SUMMARIES_FUNCTION(name##_new, ::summaries::pg::make_empty<Class>)         \
  SUMMARIES_FUNCTION(name##_add, ::summaries::pg::add_one<Class>)            \
  SUMMARIES_FUNCTION(name##_union, ::summaries::pg::merge_two<Class>)        \
  SUMMARIES_FUNCTION(name##_total, ::summaries::pg::total<Class>)            \
  SUMMARIES_FUNCTION(name##_info, ::summaries::pg::info<Class>)
