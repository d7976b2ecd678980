#include "core/estimation/conjunction.h"

#include <algorithm>
#include <cmath>

namespace summaries {
namespace {

// Of the logarithm of a guess's error.
constexpr double kGuessVariance = 2;
// People ask for values that go together, so a further condition is guessed to remove a little less
// than it otherwise would. Both numbers were fitted on random queries of real tables.
constexpr double kDamping = 0.85;
constexpr double kMostUnseen = 0.5;
// With this many rows, a guess would change little.
constexpr double kPlenty = 32;
// Weighing every pair of more conditions would cost more than it gives.
constexpr std::size_t kMostPartners = 16;

}  // namespace

// The mode of the count's logarithm, with a Poisson likelihood and a normal prior, by Newton's
// method. The slope is concave and the start is right of its root, so no step overshoots.
double likely_count(double seen, double guess) {
  if (seen >= kPlenty) return seen;
  const double centre = std::log(std::clamp(guess, 1e-30, 1e30));
  double log_count = std::min(std::log(std::max(seen, std::exp(centre))), std::log(2 * kPlenty));
  double step = 1;
  while (step > 1e-3) {
    const double count = std::exp(log_count);
    step = (count - seen + (log_count - centre) / kGuessVariance) / (count + 1 / kGuessVariance);
    log_count -= step;
  }
  return seen == 0 ? std::min(std::exp(log_count), kMostUnseen) : std::exp(log_count);
}

double Evidence::rate(double guess) const {
  return exposure == 0 ? guess : likely_count(seen, exposure * guess) / exposure;
}

Evidence key_sample_evidence(const SampledColumn& keys, const RowSet& rows, double row_weight,
                             double table_rows) {
  Vector<std::uint32_t> codes;
  rows.for_each([&](std::size_t row) { codes.push_back(keys.codes[row]); });
  std::sort(codes.begin(), codes.end());
  double total = 0;
  double variance = 0;
  for (std::size_t begin = 0, end = 0; begin < codes.size(); begin = end) {
    const std::uint32_t code = codes[begin];
    while (end < codes.size() && codes[end] == code) ++end;
    const bool is_key = code >= SampledColumn::kFirstValue;
    const double chance = is_key ? keys.draw_of(code).chance : 1;
    const double weight =
        is_key ? keys.draw_of(code).table_rows / keys.row_counts[code] / chance : row_weight;
    const double part = weight * static_cast<double>(end - begin);
    total += part;
    variance += part * (part * (1 - chance) + weight * chance);
  }
  const double unit = std::max(variance / std::max(total, 1.0), row_weight);
  return {total / unit, table_rows / unit};
}

double share_among(double part, double whole, double guess, bool exact) {
  return exact && whole > 0 ? part / whole : Evidence{part, whole}.share(guess);
}

// By the chain rule. Each condition's chance given all before it is guessed from its chance given
// the one of them that bears on it most, which in turn is guessed from its chance alone.
double share_meeting(const RowSet& population, std::span<const Condition> conditions, bool exact) {
  const double size = population.count();
  RowSet meeting_all = population;
  for (const Condition& condition : conditions) meeting_all &= condition.rows;
  const double seen = meeting_all.count();
  if (exact || seen >= kPlenty) return seen / std::max(size, 1.0);

  struct Link {
    RowSet rows;
    double count;
    double share;
  };
  Vector<Link> links;
  for (const Condition& condition : conditions) {
    RowSet rows = condition.rows & population;
    const double count = rows.count();
    links.push_back(
        {std::move(rows), count, share_among(count, size, std::max(condition.guess, 1e-30))});
  }
  // The widest go first, so that the sample runs out as late as it can.
  std::sort(links.begin(), links.end(),
            [](const Link& a, const Link& b) { return a.share > b.share; });

  double result = 1;
  RowSet meeting = population;  // the conditions so far
  for (std::size_t i = 0; i < links.size(); ++i) {
    host::poll();
    const Link& link = links[i];
    double given = link.share;
    for (std::size_t j = i - std::min(i, kMostPartners); j < i; ++j) {
      const double paired =
          share_among((link.rows & links[j].rows).count(), links[j].count, link.share);
      if (std::abs(std::log(paired / link.share)) > std::abs(std::log(given / link.share)))
        given = paired;
    }
    const double before = meeting.count();
    meeting &= link.rows;
    result *= i == 0 ? given : share_among(meeting.count(), before, std::pow(given, kDamping));
  }
  return result;
}

}  // namespace summaries
