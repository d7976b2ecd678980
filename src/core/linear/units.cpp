#include "core/linear/units.h"

#include <limits>

#include "core/base/error.h"
#include "core/base/weight.h"

namespace summaries {

Units::Units(std::uint32_t decimals) : decimals_(decimals) {
  for (std::uint32_t i = 0; i < decimals; ++i) one_ *= 10;
  scale_ = static_cast<double>(one_);
}

Units::Units(const Options& options)
    : Units(static_cast<std::uint32_t>(options.integer("decimals", 0, kMostDecimals).value_or(0))) {
}

Units Units::read(Reader& in) {
  return Units(in.number(0, kMostDecimals, "its decimals are out of range"));
}

std::int64_t Units::from_weight(double weight) const {
  if (!std::isfinite(weight)) fail_weight(weight);
  const double scaled = weight * scale_;
  // From 2^53 on, the cast to float8 may have rounded a whole number. It keeps 15 digits of a
  // decimal.
  if (std::abs(scaled) >= (decimals_ == 0 ? 0x1p53 : 1e15)) {
    fail(Fault::kOutOfRange, concat("weight ", weight, " is too large to count exactly"),
         "Scale the weights down, or declare fewer decimals.");
  }
  const double units = std::round(scaled);
  // A few roundings are forgiven, so that 19.99 * 3 has two decimals.
  constexpr double kRounding = 4 * std::numeric_limits<double>::epsilon();
  const bool close =
      std::abs(scaled) < kPlainLimit && std::abs(scaled - units) <= kRounding * std::abs(units);
  if (!close && units / scale_ != weight) {
    fail(Fault::kInvalidParameter,
         decimals_ == 0 ? concat("weight ", weight, " is not a whole number")
                        : concat("weight ", weight, " has more than ", decimals_, " decimals"),
         "Declare the decimals in the options, as in 'decimals=2', or round the weight.");
  }
  return static_cast<std::int64_t>(units);
}

void fail_counter_overflow() {
  fail(Fault::kOutOfRange, "a counter of the summary overflows",
       "Counters have 64 bits. Scale the weights down, or declare fewer decimals.");
}

}  // namespace summaries
