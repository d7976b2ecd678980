// Checks of what must be true of a summary between any two calls, whatever it was given.
#pragma once

#include <cmath>
#include <exception>

namespace summaries {

// A bug of ours, and never a fault of the input.
class BrokenInvariant : public std::exception {
 public:
  explicit BrokenInvariant(const char* claim) : claim_(claim) {}
  const char* what() const noexcept override { return claim_; }

 private:
  const char* claim_;
};

inline void invariant(bool holds, const char* claim) {
  if (!holds) throw BrokenInvariant(claim);
}

// For two sums of the same weights in different orders. It allows ten times the gap that a stored
// sample may have.
inline bool is_same_sum(double sum, double total) { return std::abs(sum - total) <= 1e-5 * total; }

// For a sum of some of the weights. Subtractions can leave much rounding behind, so a stored value
// may have up to twice its total.
inline bool is_within_total(double sum, double total) { return sum <= 2.00001 * total; }

// Every finish() starts with this. A check takes a pass over the summary, so only the sanitized,
// fuzzed and debugging builds make it.
template <class S>
void assert_invariants([[maybe_unused]] const S& summary) {
#ifdef SUMMARIES_ASSERTIONS
  summary.check_invariants();
#endif
}

}  // namespace summaries
