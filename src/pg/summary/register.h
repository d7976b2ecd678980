// One line gives a summary class all the C functions that src/sql/common/type.sql declares.
#pragma once

#include "build/sql_flags.h"
#include "core/window/timed.h"
#include "pg/boundary.h"
#include "pg/summary/aggregate.h"
#include "pg/summary/functions.h"
#include "pg/summary/io.h"
#include "pg/summary/linear.h"
#include "pg/summary/summary_type.h"

// `flag` is a parameter of type.sql, and `Concept` is what a class that has it must meet.
#define SUMMARIES_CHECK_FLAG(name, Class, flag, Concept)                          \
  static_assert(::summaries::Concept<Class> == ::summaries::sql_flags::name.flag, \
                "in src/sql, " #name " must have " #flag "=yes if and only if it is " #Concept);

// The three macros below choose among the functions. This checks the class against that choice, and
// against what the extension script declares.
#define SUMMARIES_COMMON_FUNCTIONS(name, Class, has_resize, has_subtract)             \
  static_assert(::summaries::Summary<Class>);                                         \
  static_assert(::summaries::tag_name(Class::kTraits.tag) == std::string_view(#name), \
                "add its name to kTagNames");                                         \
  static_assert(::summaries::Resizable<Class> == (has_resize),                        \
                "shrink() needs SUMMARIES_RESIZABLE_TYPE");                           \
  static_assert(::summaries::Linear<Class> == (has_subtract),                         \
                "add_multiple() needs SUMMARIES_LINEAR_TYPE");                        \
  SUMMARIES_CHECK_FLAG(name, Class, random, Randomized)                               \
  SUMMARIES_CHECK_FLAG(name, Class, resizes, Resizable)                               \
  SUMMARIES_CHECK_FLAG(name, Class, linear, Linear)                                   \
  SUMMARIES_CHECK_FLAG(name, Class, timed, Timed)                                     \
  SUMMARIES_INPUT_FUNCTION(name##_in, ::summaries::pg::input<Class>)                  \
  SUMMARIES_FUNCTION(name##_recv, ::summaries::pg::receive<Class>)                    \
  SUMMARIES_FUNCTION(name##_from_bytea, ::summaries::pg::from_bytea<Class>)           \
  SUMMARIES_FUNCTION(name##_typmod_in, ::summaries::pg::typmod_input<Class>)          \
  SUMMARIES_FUNCTION(name##_typmod, ::summaries::pg::typmod_cast<Class>)              \
  SUMMARIES_UNGUARDED_FUNCTION(name##_step, ::summaries::pg::step<Class>)             \
  SUMMARIES_FUNCTION(name##_union_step, ::summaries::pg::add_stored<Class>)           \
  SUMMARIES_FUNCTION(name##_combine, ::summaries::pg::combine<Class>)                 \
  SUMMARIES_FUNCTION(name##_serial, ::summaries::pg::serialize<Class>)                \
  SUMMARIES_FUNCTION(name##_deserial, ::summaries::pg::deserialize<Class>)            \
  SUMMARIES_FUNCTION(name##_final, ::summaries::pg::finalize<Class>)                  \
  SUMMARIES_FUNCTION(name##_new, ::summaries::pg::make_empty<Class>)                  \
  SUMMARIES_FUNCTION(name##_add, ::summaries::pg::add_one<Class>)                     \
  SUMMARIES_FUNCTION(name##_union, ::summaries::pg::merge_two<Class>)                 \
  SUMMARIES_FUNCTION(name##_seeded_union, ::summaries::pg::merge_seeded<Class>)       \
  SUMMARIES_FUNCTION(name##_total, ::summaries::pg::total<Class>)                     \
  SUMMARIES_FUNCTION(name##_info, ::summaries::pg::info<Class>)                       \
  static const ::summaries::pg::Registration name##_registration(                     \
      ::summaries::pg::TypeFunctions<Class>::with(name##_step, name##_final));

#define SUMMARIES_TYPE(name, Class) SUMMARIES_COMMON_FUNCTIONS(name, Class, false, false)

// For resizes=yes.
#define SUMMARIES_RESIZABLE_TYPE(name, Class)          \
  SUMMARIES_COMMON_FUNCTIONS(name, Class, true, false) \
  SUMMARIES_FUNCTION(name##_resize, ::summaries::pg::resize<Class>)

// For linear=yes and resizes=yes.
#define SUMMARIES_LINEAR_TYPE(name, Class)                                        \
  SUMMARIES_COMMON_FUNCTIONS(name, Class, true, true)                             \
  SUMMARIES_FUNCTION(name##_resize, ::summaries::pg::resize<Class>)               \
  SUMMARIES_FUNCTION(name##_subtract, ::summaries::pg::subtract<Class>)           \
  SUMMARIES_FUNCTION(name##_multiply, ::summaries::pg::multiply<Class>)           \
  SUMMARIES_FUNCTION(name##_step_in, ::summaries::pg::move_row<Class, 1>)         \
  SUMMARIES_FUNCTION(name##_step_out, ::summaries::pg::move_row<Class, -1>)       \
  SUMMARIES_FUNCTION(name##_union_step_in, ::summaries::pg::enter_stored<Class>)  \
  SUMMARIES_FUNCTION(name##_union_step_out, ::summaries::pg::leave_stored<Class>) \
  SUMMARIES_FUNCTION(name##_frame_final, ::summaries::pg::finalize_frame<Class>)
