#include "core/estimation/join_size.h"

#include <algorithm>
#include <array>

#include "core/estimation/conjunction.h"
#include "core/keys/key_writer.h"

namespace summaries {
namespace {

// The joins that are estimated: bit 0 says that the left is filtered, and bit 1 the right.
constexpr std::size_t kJoins = 4;

// How the rows of one key were drawn.
struct KeyDraw {
  double chance;
  double weight;
  // Of a row, given that another of the key was drawn.
  double second_weight;
};

// The rows of an input, counted by key.
class Tally {
 public:
  explicit Tally(const JoinInput& input) : input_(input), keys_(input.keys) {
    count(input.population, counts_[0]);
    count(input.matching, counts_[1]);
  }

  const SampledColumn& keys() const { return *keys_; }
  // In the population, or among the matching rows.
  double rows(std::uint32_t code, std::size_t filtered) const { return counts_[filtered][code]; }

  KeyDraw draw(std::uint32_t code) const {
    const SampledColumn* first = input_.drawn_by;
    if (first == nullptr) return {1, input_.row_weight, input_.row_weight};
    if (first != keys_) code = static_cast<std::uint32_t>(keys_->drawn_key(code).weight);
    const Entry& key = first->drawn_key(code);
    const double drawn = first->row_counts[code];
    return {key.known, key.weight / drawn, (key.weight - 1) / std::max(drawn - 1, 1.0)};
  }

 private:
  void count(const RowSet& rows, Vector<std::uint32_t>& counts) const {
    if (rows.count() == static_cast<double>(keys_->codes.size())) {
      counts = keys_->row_counts;
    } else {
      counts.resize(keys_->code_count());
      rows.for_each([&](std::size_t row) { ++counts[keys_->codes[row]]; });
    }
  }

  const JoinInput& input_;
  const SampledColumn* keys_;
  std::array<Vector<std::uint32_t>, 2> counts_;
};

// Calls visit(left code, right code) for each value that both columns have.
template <class Visit>
void for_each_shared(const SampledColumn& left, const SampledColumn& right, Visit visit) {
  constexpr std::uint32_t kFirst = SampledColumn::kFirstValue;
  for (std::uint32_t a = 0, b = 0; a < left.values.size() && b < right.values.size();) {
    const std::uint64_t left_word = left.values[a].word();
    const std::uint64_t right_word = right.values[b].word();
    int order = static_cast<int>(left_word > right_word) - static_cast<int>(left_word < right_word);
    if (order == 0 && &left != &right && !left.values[a].is_short()) {
      order = left.values.key(a).compare(right.values.key(b));
    }
    if (order == 0) visit(kFirst + a, kFirst + b);
    a += static_cast<std::uint32_t>(order <= 0);
    b += static_cast<std::uint32_t>(order >= 0);
  }
}

// For each key of the left, the rows of one sample that join themselves, in each of the joins.
Vector<std::array<std::uint32_t, kJoins>> own_pairs(const JoinDraw& draw, const SampledColumn& left,
                                                    const SampledColumn& right) {
  Vector<std::array<std::uint32_t, kJoins>> pairs(left.code_count());
  Vector<std::uint32_t> partner(left.code_count(), UINT32_MAX);
  for_each_shared(left, right, [&](std::uint32_t a, std::uint32_t b) { partner[a] = b; });
  for (std::size_t join = 0; join < kJoins; ++join) {
    const RowSet rows = (join % 2 == 1 ? draw.left.matching : draw.left.population) &
                        (join / 2 == 1 ? draw.right.matching : draw.right.population);
    rows.for_each([&](std::size_t row) {
      const std::uint32_t code = left.codes[row];
      pairs[code][join] += static_cast<std::uint32_t>(partner[code] == right.codes[row]);
    });
  }
  return pairs;
}

// Horvitz and Thompson's estimate of one join, from one draw.
struct Reading {
  double size = 0;
  double pairs = 0;
  double variance = 0;  // roughly
};

std::array<Reading, kJoins> read_draw(const JoinDraw& draw) {
  const Tally left(draw.left);
  const Tally right(draw.right);
  const auto own = draw.same_sample ? own_pairs(draw, left.keys(), right.keys())
                                    : Vector<std::array<std::uint32_t, kJoins>>();
  std::array<Reading, kJoins> readings;
  for_each_shared(left.keys(), right.keys(), [&](std::uint32_t a, std::uint32_t b) {
    if (left.rows(a, 0) == 0 || right.rows(b, 0) == 0) return;
    const KeyDraw first = left.draw(a);
    const KeyDraw second = right.draw(b);
    // One hash decides for both tables.
    const double chance = std::min(first.chance, second.chance);
    const double other_weight = draw.same_sample ? second.second_weight : second.weight;
    const double row_weight = first.weight / chance;
    const double first_risk = 1 - 1 / first.weight;
    const double second_risk = 1 - 1 / second.weight;
    for (std::size_t join = 0; join < kJoins; ++join) {
      const double left_rows = left.rows(a, join % 2);
      const double right_rows = right.rows(b, join / 2);
      const double pairs = left_rows * right_rows;
      if (pairs == 0) continue;
      const double selves = draw.same_sample ? own[a][join] : 0;
      const double size = row_weight * (selves + (pairs - selves) * other_weight);
      Reading& reading = readings[join];
      reading.size += size;
      reading.pairs += pairs;
      reading.variance +=
          size * size * (1 - chance + (first_risk * right_rows + second_risk * left_rows) / pairs);
    }
  });
  return readings;
}

// Of one input, in one of the joins.
struct Coverage {
  double rows;  // in the table, by all that is known
  // What the draw holds of them, over what it would on average. It is 1 unless they are so few that
  // the draw can speak only for those that it happens to hold.
  double luck;
  // The rows of the table that its smallest piece stands for, or 0 if it lacks none.
  double grain;
};

Coverage coverage_of(const JoinInput& input, JoinSide side, bool filtered) {
  constexpr double kFewRows = 32;
  const double rows = std::max(side.rows * (filtered ? side.share : 1), 1.0);
  if (input.row_weight == 1) return {rows, 1, 0};
  if (rows >= kFewRows * input.row_weight) return {rows, 1, input.row_weight};
  const RowSet& held = filtered ? input.matching : input.population;
  if (input.drawn_by == nullptr)
    return {rows, held.count() * input.row_weight / rows, input.row_weight};
  const Evidence evidence = key_sample_evidence(*input.drawn_by, held, input.row_weight, rows);
  return {rows, evidence.seen / evidence.exposure, rows / evidence.exposure};
}

// The draw as a Poisson count, in units that give it its variance. With few pairs or none, that is
// what a further pair would add, or a further row with the partners that `guess` gives it.
Evidence evidence_of(const JoinDraw& draw, const std::array<Reading, kJoins>& readings,
                     std::size_t join, JoinSide left_side, JoinSide right_side, double guess) {
  constexpr double kExactUnit = 1e-9;
  const Coverage left = coverage_of(draw.left, left_side, join % 2 == 1);
  const Coverage right = coverage_of(draw.right, right_side, join / 2 == 1);
  const Reading& reading = readings[join];
  const Reading& whole = readings[0];
  const double pair = whole.pairs > 0 ? whole.size / whole.pairs
                      : draw.left.drawn_by != nullptr && draw.right.drawn_by != nullptr
                          ? std::max(left.grain, right.grain)
                          : draw.left.row_weight * draw.right.row_weight;
  const double row = guess * std::max(left.grain * right.rows, right.grain * left.rows);
  const double unit = left.grain == 0 && right.grain == 0
                          ? kExactUnit
                          : std::max({reading.variance / std::max(reading.size, 1.0), pair, row});
  const double luck = left.rows < right.rows && left.grain > 0 ? left.luck
                      : right.grain > 0                        ? right.luck
                                                               : left.luck;
  return {reading.size / unit, left.rows * right.rows * luck / unit};
}

}  // namespace

// Each value's `weight` is its code in the first column.
SampledColumn combine_columns(std::span<const SampledColumn* const> columns) {
  ColumnBuilder builder(KeyType::scalar(Kind::kInteger), SIZE_MAX);
  const Vector<std::uint32_t>& first = columns[0]->codes;
  for (std::size_t row = 0; row < first.size(); ++row) {
    host::poll_at(row);
    std::uint64_t hash = 0;
    const bool has_null =
        std::any_of(columns.begin(), columns.end(), [&](const SampledColumn* column) {
          const std::uint32_t code = column->codes[row];
          if (code >= SampledColumn::kFirstValue) hash = hash_bytes(column->value(code), hash);
          return code < SampledColumn::kFirstValue;
        });
    if (has_null) {
      builder.add_code(SampledColumn::kNull);
    } else {
      builder.add(WordKey(static_cast<std::int64_t>(hash)).bytes());
    }
  }
  SampledColumn result = std::move(builder).finish();
  for (std::size_t row = 0; row < first.size(); ++row) {
    const std::uint32_t code = result.codes[row];
    if (code != SampledColumn::kNull)
      result.values[code - SampledColumn::kFirstValue].weight = first[row];
  }
  return result;
}

double join_selectivity(std::span<const JoinDraw> draws, JoinSide left, JoinSide right,
                        double guess) {
  Vector<std::array<Reading, kJoins>> readings;
  for (const JoinDraw& draw : draws) readings.push_back(read_draw(draw));
  const auto selectivity = [&](std::size_t join, double earlier) {
    Evidence evidence;
    for (std::size_t i = 0; i < draws.size(); ++i)
      evidence += evidence_of(draws[i], readings[i], join, left, right, earlier);
    return evidence.share(earlier);
  };
  const double whole = selectivity(0, guess);
  return selectivity(3, std::min(selectivity(1, whole) * selectivity(2, whole) / whole, 1.0));
}

}  // namespace summaries
