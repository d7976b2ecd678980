// The stored form of a list of keys and weights. docs/format.md gives it byte by byte.
#pragma once

#include <cstddef>
#include <span>

#include "core/encoding/bytes.h"
#include "core/keys/key_type.h"
#include "core/lists/entry_list.h"

namespace summaries {

// The keys must be sorted. What they all start with is stored once.
void write_keys(Writer& out, const EntryList& entries);
EntryList read_keys(Reader& in, std::size_t most);

// Checks keys that were read: that they are valid, in order, and if need be all different.
void check_sorted_keys(const EntryList& entries, const KeyType& type, bool distinct);

// One usual value, and the entries that differ from it.
void write_weights(Writer& out, const EntryList& entries, double Entry::*column);
void read_weights(Reader& in, EntryList& entries, double Entry::*column);
// In the same form, for numbers that are not in a list of keys.
void write_weights(Writer& out, std::span<const double> weights);
Vector<double> read_weights(Reader& in, std::size_t count);

// The same, or else a varint for each entry, if all are whole and that is shorter.
void write_counts(Writer& out, const EntryList& entries, double Entry::*column);
void read_counts(Reader& in, EntryList& entries, double Entry::*column);

}  // namespace summaries
