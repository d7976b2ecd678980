// Brings in PostgreSQL's basic headers. Include it before any other of them.
//
// Their macros (printf, snprintf and others) would break standard headers that came later, so
// those that the core uses come first. Core headers are safe on either side.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

// The module hides all other symbols. PostgreSQL 15 would define this as nothing.
#define PGDLLEXPORT __attribute__((visibility("default")))

extern "C" {
#include <postgres.h>

#include <catalog/pg_type.h>
#include <fmgr.h>
#include <utils/memutils.h>
#if PG_VERSION_NUM >= 160000
#include <varatt.h>
#endif
}

#if PG_VERSION_NUM < 150000
#error "summaries needs PostgreSQL 15 or later"
#endif
