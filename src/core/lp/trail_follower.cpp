#include "core/lp/trail_follower.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "core/inverse/inverse_cells.h"

namespace summaries {
namespace {

// The steps after the anchors are counted from 0.
constexpr std::uint32_t kFormStep = Trail::kCheckSymbols;

void record_symbol(std::uint32_t step, std::uint32_t symbol, std::uint32_t& check,
                   Spelling& spelling) {
  if (step < kFormStep) {
    check |= symbol << Trail::kSymbolBits * step;
  } else if (step == kFormStep) {
    spelling.form = static_cast<std::uint8_t>(symbol);
  } else {
    const std::uint32_t half = step - kFormStep - 1;
    char& letter = spelling.letters[half / 2];
    letter = static_cast<char>(letter | symbol << Trail::kSymbolBits * (half % 2));
  }
}

}  // namespace

TrailStart start_of(const Residue& residue, std::uint32_t tag) {
  Trail trail(tag, residue.width());
  std::array<double, Trail::kAnchors> anchors;
#pragma GCC unroll 3
  for (std::uint32_t i = 0; i < Trail::kAnchors; ++i) {
    const double counter = residue[trail.to_anchor(i)];
    anchors[i] = counter * trail.sign();
  }
  const auto [a, b, c] = anchors;
  const double low = std::min(a, b);
  const double high = std::max(a, b);
  const double median = std::max(low, std::min(high, c));
  return {tag, trail, median, median > 0 ? std::min(low, c) : -std::max(high, c)};
}

// A counter is read as a share x of the height: about 1 on the trail, and about 0 off it. The odds
// for 1 are those of a Cauchy distribution, whose tails are so long that a counter which another
// large key has spoilt says little either way. `blur` is the square of its scale.
void TrailFollower::weigh_steps(std::uint32_t symbols, double height, double blur) {
  // Each step costs half of what a perfect one gains. A guess may fall behind by two that miss.
  const double perfect = (blur + 1) / blur;
  const double toll = std::sqrt(perfect);
  const double hopeless = 1 / (perfect * perfect * perfect * toll);
  steps_.clear();
  for (std::uint32_t at = 0; at < guesses_.size(); ++at) {
    const double before = guesses_[at].odds / toll;
    for (std::uint32_t symbol = 0; symbol < symbols; ++symbol) {
      Trail trail = guesses_[at].trail;
      const double counter = residue_[trail.to_symbol(symbol)];
      const double x = counter * trail.sign() / height;
      const double odds = before * (blur + x * x) / (blur + (x - 1) * (x - 1));
      if (odds > hopeless) steps_.push_back({odds, at, symbol});
    }
  }
  work_ += guesses_.size() * symbols;
}

std::optional<SampledKey<std::int64_t>> TrailFollower::key_of(const Guess& guess,
                                                              std::uint32_t tag) const {
  std::optional<SampledKey<std::int64_t>> key =
      Speller(type_.kind()).read(guess.spelling, type_, hash_);
  if (!key) return std::nullopt;
  const Trail::Marks marks(key->hash);
  const bool matches = marks.tag() == tag && marks.check() == guess.check &&
                       InverseCells::level_of(key->hash) == level_;
  return matches ? key : std::nullopt;
}

std::optional<SampledKey<std::int64_t>> TrailFollower::follow(const TrailStart& start, double noise,
                                                              std::size_t beam) {
  // The constant allows for a height that is somewhat off, even where there is no noise.
  const double blur = 1.0 / 16 + 4 * (noise / start.height) * (noise / start.height);
  // Ties are broken so that every standard library keeps the same guesses.
  const auto likelier = [](const Step& a, const Step& b) {
    return std::tie(b.odds, a.guess, a.symbol) < std::tie(a.odds, b.guess, b.symbol);
  };
  guesses_.assign(1, {start.trail, 1, 0, {}});
  for (std::uint32_t step = 0; !guesses_.empty(); ++step) {
    weigh_steps(step == kFormStep ? Spelling::kForms : Trail::kSymbols, start.height, blur);
    const auto kept = steps_.begin() + static_cast<std::ptrdiff_t>(std::min(beam, steps_.size()));
    std::nth_element(steps_.begin(), kept, steps_.end(), likelier);
    std::sort(steps_.begin(), kept, likelier);

    next_guesses_.clear();
    for (auto next = steps_.begin(); next != kept; ++next) {
      Guess guess = guesses_[next->guess];
      guess.trail.to_symbol(next->symbol);
      guess.odds = next->odds;
      record_symbol(step, next->symbol, guess.check, guess.spelling);
      if (step < kFormStep + 2 * guess.spelling.length()) {
        next_guesses_.push_back(guess);
      } else if (auto key = key_of(guess, start.tag)) {
        return key;
      }
    }
    guesses_.swap(next_guesses_);
  }
  return std::nullopt;
}

}  // namespace summaries
