// What the fuzz targets share.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <optional>
#include <string>
#include <vector>

#include "../core/support/host.h"
#include "core/bounds/estimate.h"
#include "core/encoding/envelope.h"
#include "core/keys/key_type.h"

namespace summaries::fuzz {

// An input is cut at each separator, so that a mutation of one part leaves the others whole.
inline constexpr Bytes kSeparator = "\xfe|\xfe";
using Parts = std::vector<Bytes>;

// A stored value with this body, and a valid checksum.
String sealed(Format format, Bytes body);

// With --print, an accepted value is written out for test/fuzz/replay.sql.
void report_accepted(Tag tag, Bytes stored);

// Those of the parts that are valid keys of a type, and one more.
std::vector<std::string> keys_among(const Parts& parts, TypeView type);

inline void check(bool holds, const char* claim) {
  if (holds) return;
  std::fprintf(stderr, "not so: %s\n", claim);
  std::abort();
}

inline void check(const Estimate& estimate) {
  check(estimate.low <= estimate.value && estimate.value <= estimate.high,
        "an estimate is between its bounds");
}

// Runs a step with little memory and time, and returns whether it got through. It may run out of
// either, or fail as it would for a user. But what has been accepted, or written, must not be
// called invalid later.
template <class Step>
bool attempt(Step step, bool reads_input = false) {
  test::host_state().polls_left = 64;
  test::host_state().most_bytes = 8 << 20;
  try {
    step();
    return true;
  } catch (const Error& error) {
    check(reads_input || error.fault() != Fault::kInvalidBytes, error.what());
  } catch (const std::bad_alloc&) {
  } catch (const test::Cancelled&) {
  }
  return false;
}

}  // namespace summaries::fuzz
