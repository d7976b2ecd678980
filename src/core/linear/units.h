// Linear summaries count in whole units of 10^-decimals, so that a deletion undoes an insertion
// exactly.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

#include "core/base/options.h"
#include "core/encoding/bytes.h"

namespace summaries {

class Units {
 public:
  static constexpr std::uint32_t kMostDecimals = 15;

  explicit Units(std::uint32_t decimals = 0);
  explicit Units(const Options& options);

  // The usual case of from_weight(). It is false whenever there is any doubt.
  bool try_from_weight(double weight, std::int64_t& units) const noexcept {
    // Comparing bits lets the compiler see through this where the weight is the constant 1.
    if (std::bit_cast<std::uint64_t>(weight) == std::bit_cast<std::uint64_t>(1.0)) {
      units = one_;
      return true;
    }
    const double scaled = weight * scale_;
    if (!(std::abs(scaled) < kPlainLimit)) return false;
    units = static_cast<std::int64_t>(scaled);
    return static_cast<double>(units) == scaled;
  }

  // Refuses a weight with too many decimals, or too large for a float8 to have kept it exact.
  std::int64_t from_weight(double weight) const;

  double to_weight(double units) const { return units / scale_; }
  std::uint32_t decimals() const { return decimals_; }

  void write(Writer& out) const { out.varint(decimals_); }
  static Units read(Reader& in);

 private:
  // Below this, float arithmetic cannot be mistaken for a further decimal that matters.
  static constexpr double kPlainLimit = 1e12;

  std::int64_t one_ = 1;
  double scale_;
  std::uint32_t decimals_;
};

[[noreturn]] void fail_counter_overflow();

inline void add_units(std::int64_t& counter, std::int64_t units, std::int64_t factor = 1) {
  if (__builtin_mul_overflow(units, factor, &units) ||
      __builtin_add_overflow(counter, units, &counter)) {
    fail_counter_overflow();
  }
}

// How much more weight, of either sign, a summary can take with no counter overflowing. While there
// is some, the hot paths need not check each counter.
class Headroom {
 public:
  // Of a summary whose counters are all zero. A default one has none.
  static Headroom full() {
    Headroom room;
    room.left_ = std::numeric_limits<std::int64_t>::max();
    return room;
  }

  // `units` is as from Units.
  bool take(std::int64_t units) noexcept {
    left_ -= std::abs(units);
    if (left_ >= 0) [[likely]] {
      return true;
    }
    left_ = 0;
    return false;
  }

  // Whether the counter could take all the room that is left, of either sign.
  bool is_safe_for(std::int64_t counter) const noexcept {
    std::int64_t unused = 0;
    return !__builtin_add_overflow(counter, left_, &unused) &&
           !__builtin_sub_overflow(counter, left_, &unused);
  }

 private:
  std::int64_t left_ = 0;
};

}  // namespace summaries
