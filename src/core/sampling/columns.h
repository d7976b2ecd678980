// The stored form of a sample's keys and weights. docs/format.md gives it byte by byte.
#pragma once

#include <cstddef>

#include "core/base/bytes.h"
#include "core/sampling/entry_list.h"

namespace summaries {

// The keys must be sorted. What they all start with is stored once.
void write_keys(Writer& out, const EntryList& entries);
EntryList read_keys(Reader& in, std::size_t most);

// One usual value, and the entries that differ from it.
void write_weights(Writer& out, const EntryList& entries, double Entry::*column);
void read_weights(Reader& in, EntryList& entries, double Entry::*column);

}  // namespace summaries
