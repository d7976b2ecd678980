#include "core/joins/semi_join.h"

#include <algorithm>
#include <cmath>

#include "core/estimation/conjunction.h"

namespace summaries {
namespace {

// Of looking for one key's partners.
constexpr double kPartnerPrice = 25;

// Outer rows, in an estimate that is a sum over keys.
struct OuterRows {
  double rows = 0;
  double variance = 0;

  // `sampled` rows of a key that had this chance, each of which stands for `weight`.
  void add(double sampled, double weight, double chance) {
    const double part = sampled * weight / chance;
    rows += part;
    variance += part * (part * (1 - chance) + weight - 1);
  }
};

struct Partnered {
  OuterRows with;
  OuterRows without;
  double grain;  // the least that one more sampled row would add
};

// A key whose hash is below this was drawn if the table has it.
double least_chance(const Tally& tally) {
  double least = 1;
  if (const SampledColumn* column = tally.sample().drawn_by) {
    for (const KeyDraw& key : column->draws) least = std::min(least, key.chance);
  }
  return least;
}

class PartnerSearch {
 public:
  PartnerSearch(const JoinSide& outer, const JoinSide& inner, DrawnBy inner_sample,
                DrawnBy outer_sample)
      : outer_(outer.table.tally(outer_sample, outer.columns)),
        inner_(inner.table.tally(inner_sample, inner.columns)),
        outer_first_(outer.table.tally(outer_sample, {outer.columns[0]}).keys()),
        inner_first_(inner.table.tally(inner_sample, {inner.columns[0]})),
        rate_(least_chance(inner_)),
        grain_(outer_sample
                   ? std::max(outer.table.facts().row_weight, inner.table.facts().row_weight)
                   : outer.table.facts().row_weight * inner.table.facts().row_weight) {}

  Partnered count(bool filtered, double survival, Budget& budget) const;

 private:
  // Whether the inner table may have rows with this first value that its sample lacks.
  bool is_thinned(std::uint64_t first_hash) const {
    const std::uint32_t key = inner_first_.keys().find(first_hash);
    if (key == JoinKeys::kNone && inner_.sample().drawn_by != nullptr) return false;
    return inner_first_.draw(key).weight > 1;
  }

  const Tally& outer_;
  const Tally& inner_;
  const JoinKeys& outer_first_;
  const Tally& inner_first_;
  double rate_;
  double grain_;
};

// A partner that is found is certain. That there is none is known only for the keys that the inner
// sample would have drawn, and only if it has all their rows. Where it has some of them, the keys
// with one sampled partner and with two tell how many have partners that it missed (Chao and Lin,
// 2012, for sampling without replacement).
Partnered PartnerSearch::count(bool filtered, double survival, Budget& budget) const {
  const Tally::Counts& outer = outer_.counts(filtered);
  const Tally::Counts& inner = inner_.counts(filtered);
  Partnered found{{}, {}, grain_};
  double doubtful = 0;
  double with_one = 0;
  double divisor = 0;
  for (const std::uint32_t key : outer.keys) {
    const Tally::Draw own = outer_.draw(key);
    const double rows = outer.by_key[key];
    const std::uint32_t partner = inner_.keys().find(outer_.keys().hash(key));
    if (const std::uint32_t partners = inner.by_key[partner]; partners > 0) {
      const Tally::Draw other = inner_.draw(partner);
      const double chance = std::min(own.chance, other.chance);
      const double lost = survival < 1 ? std::pow(1 - survival, partners * other.weight) : 0;
      found.with.add(rows * (1 - lost), own.weight, chance);
      found.without.add(rows * lost, own.weight, chance);
      if (other.weight == 1 || partners > 2) continue;
      const double part = rows * (1 - lost) * own.weight / chance;
      with_one += partners == 1 ? part : 0;
      divisor += partners == 1 ? part / (other.weight - 1) : 2 * part;
      continue;
    }
    const std::uint64_t first =
        outer_first_.hash(outer_first_.key_of(outer_.keys().first_row(key)));
    if (as_fraction(first) >= rate_) continue;
    const double chance = std::min(own.chance, rate_);
    found.without.add(rows, own.weight, chance);
    if (is_thinned(first)) doubtful += rows * own.weight / chance;
  }
  const double missed = divisor > 0 ? std::min(with_one * with_one / divisor, doubtful) : 0;
  found.with.rows += missed;
  found.without.rows = std::max(found.without.rows - missed, 0.0);
  budget.spend(kPartnerPrice * static_cast<double>(outer.keys.size()));
  return found;
}

// The rarer kind of row is the one whose count may need a guess. If there is none of that kind, the
// other tells what one more key would have added.
double share_partnered(std::span<const Partnered> draws, double guess) {
  constexpr double kExactUnit = 1e-9;
  const bool few_with = draws[0].with.rows <= draws[0].without.rows;
  Evidence evidence;
  for (const Partnered& found : draws) {
    const OuterRows& rare = few_with ? found.with : found.without;
    const OuterRows& usual = rare.rows > 0 ? rare : few_with ? found.without : found.with;
    if (usual.rows == 0) continue;
    const double unit = std::max({usual.variance / usual.rows, found.grain - 1, kExactUnit});
    evidence += {rare.rows / unit, (found.with.rows + found.without.rows) / unit};
  }
  const double share = evidence.share(few_with ? guess : 1 - guess);
  return few_with ? share : 1 - share;
}

// Of the matching rows. They have no partner.
double share_with_null(const JoinSide& side) {
  const Tally& tally = side.table.tally({}, side.columns);
  const bool filtered = tally.rows(true).count() > 0;
  const Tally::Counts& counts = tally.counts(filtered);
  double with_key = 0;
  for (const std::uint32_t key : counts.keys) with_key += counts.by_key[key];
  return 1 - with_key / std::max(tally.rows(filtered).count(), 1.0);
}

}  // namespace

double share_with_partner(const JoinSide& outer, const JoinSide& inner, double partners,
                          double survival, Budget& budget) {
  const DrawnBy inner_sample = inner.table.best_sample(inner.columns[0]);
  // The outer row sample has the more keys, and its key sample the more that the inner one covers.
  Vector<PartnerSearch> searches{{outer, inner, inner_sample, {}}};
  if (const DrawnBy keys = inner_sample ? outer.table.best_sample(outer.columns[0]) : DrawnBy())
    searches.emplace_back(outer, inner, inner_sample, keys);
  const auto share_found = [&](bool filtered, double guess) {
    Vector<Partnered> draws;
    for (const PartnerSearch& search : searches)
      draws.push_back(search.count(filtered, filtered ? survival : 1, budget));
    return share_partnered(draws, guess);
  };

  // The guess spreads the partners at random over the rows that have any before the filters.
  const double reach = std::max(share_found(false, 0.5), 1e-18);
  const double share = share_found(true, reach * -std::expm1(-partners * survival / reach));
  // Rows that have come since the samples were drawn may be of either kind.
  const double changed = outer.table.facts().changed_rows + inner.table.facts().changed_rows;
  const double doubt = std::min(std::sqrt(changed) / outer.table.rows(), 0.5);
  return std::clamp(share * (1 - share_with_null(outer)), doubt, 1 - doubt);
}

}  // namespace summaries
