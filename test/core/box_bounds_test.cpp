// Bounds on boxes are an estimate, so each kind of case is held to its confidence on its own.
#include <algorithm>
#include <array>

#include "support/boxes.h"
#include "support/constructions.h"
#include "support/host.h"

namespace summaries::test {
namespace {

using MakeSample = decltype(Construction::make);

constexpr std::array kBoxConfidences{0.5, 0.8, 0.95, 0.99, 0.999};

struct BoxCase {
  const Layout& layout;
  std::size_t dimensions;
  std::uint32_t size;
  std::size_t rows;
  std::size_t trials;
  // Then consecutive rows, and so the parts of a union, have regions of their own.
  bool sorted = false;
};

const Layout& layout_named(const std::string& name) {
  return *std::ranges::find(layouts(), name, &Layout::name);
}

Sample streamed(std::span<const Row> rows, std::uint32_t size, std::uint64_t trial,
                const KeyType& type) {
  return build<RangeSample>(rows, size, trial, "", type);
}

// As a || b || c.
MakeSample chain_of(std::size_t parts) {
  return
      [=](std::span<const Row> rows, std::uint32_t size, std::uint64_t trial, const KeyType& type) {
        std::uint64_t entropy = 2 * parts * trial;
        Sample chain = streamed(slice(rows, 0, parts), size, entropy++, type);
        for (std::size_t i = 1; i < parts; ++i) {
          RangeSample builder(chain, Origin{scramble(entropy++), 0});
          builder.merge(streamed(slice(rows, i, parts), size, entropy++, type));
          chain = builder.finish(Form::kStored);
        }
        return chain;
      };
}

// The most misses in so many independent trials that a binomial exceeds once in a million at most.
std::size_t most_misses(std::size_t trials, double chance) {
  double exactly = std::pow(1 - chance, trials);
  double beyond = 1 - exactly;
  std::size_t misses = 0;
  while (beyond > 1e-6) {
    exactly *= static_cast<double>(trials - misses) * chance / (1 - chance);
    exactly /= static_cast<double>(++misses);
    beyond -= exactly;
  }
  return misses;
}

// Each trial has a sample of its own, and asks it for one box of each kind.
void expect_coverage(const BoxCase& c, const MakeSample& make) {
  constexpr std::size_t kBoxesOfAKind = 4;
  const Cloud cloud(c.layout, c.dimensions, c.rows, c.size);
  Rows rows = cloud.rows();
  if (c.sorted) std::ranges::sort(rows, {}, &Row::key);
  Random random(c.dimensions);
  std::vector<std::pair<Sides, double>> boxes;
  for (std::size_t i = 0; i < kBoxesOfAKind * box_kinds().size(); ++i) {
    const Sides box = box_kinds()[i / kBoxesOfAKind].draw(cloud, c.size, random);
    boxes.emplace_back(box, cloud.weight_in(box));
  }

  std::vector<std::array<std::size_t, kBoxConfidences.size()>> misses(box_kinds().size());
  for (std::size_t trial = 0; trial < c.trials; ++trial) {
    const SampleIndex index(make(rows, c.size, trial, cloud.type()));
    ASSERT_FALSE(index.sample().exact());
    const double rounding = 1e-9 * index.sample().total;
    for (std::size_t kind = 0; kind < misses.size(); ++kind) {
      const auto& [box, truth] = boxes[kind * kBoxesOfAKind + trial % kBoxesOfAKind];
      const Selection selection = cloud.select(index, box);
      // Bounds only widen with the confidence, so the first that hold are the last to be asked.
      for (std::size_t i = 0; i < kBoxConfidences.size(); ++i) {
        const Estimate bounds = selection.bounds(kBoxConfidences[i]);
        if (bounds.low - rounding <= truth && truth <= bounds.high + rounding) break;
        ++misses[kind][i];
      }
    }
  }
  for (std::size_t kind = 0; kind < misses.size(); ++kind) {
    for (std::size_t i = 0; i < kBoxConfidences.size(); ++i) {
      EXPECT_LE(misses[kind][i], most_misses(c.trials, 1 - kBoxConfidences[i]))
          << box_kinds()[kind].name << " boxes on " << c.layout.name << " in " << c.dimensions
          << " dimensions, at size " << c.size << " and confidence " << kBoxConfidences[i];
    }
  }
}

TEST(BoxBounds, HoldOnEveryLayout) {
  for (const Layout& layout : layouts()) {
    expect_coverage({layout, 2, 16, 300, 200}, streamed);
    expect_coverage({layout, 2, 256, 1500, 100}, streamed);
  }
}

TEST(BoxBounds, HoldInMoreDimensions) {
  for (const char* name : {"Uniform", "Diagonal", "FineGrid", "Clusters", "Ties"}) {
    for (const std::size_t dimensions : {3, 4})
      expect_coverage({layout_named(name), dimensions, 256, 1200, 60}, streamed);
  }
}

TEST(BoxBounds, HoldForEveryConstruction) {
  for (const Construction& construction : constructions()) {
    if (construction.accuracy == Construction::kOblivious) continue;
    SCOPED_TRACE(construction.name);
    expect_coverage({layout_named("PopularKeys"), 2, 64, 2000, 50}, construction.make);
    expect_coverage({layout_named("Lines"), 2, 64, 2000, 50, true}, construction.make);
  }
}

TEST(BoxBounds, HoldBehindTheGate) {
  const auto gated = [](auto... arguments) {
    Sample sample = streamed(arguments...);
    EXPECT_GT(sample.drift.unstructured, sample.threshold / 2);
    return sample;
  };
  expect_coverage({layout_named("Ties"), 2, 64, 30000, 60}, gated);
}

// Its cells are strips, and a face across the first dimension cuts them all.
TEST(BoxBounds, HoldUnderAGuideWithAConstantField) {
  const auto guided = [](std::span<const Row> rows, std::uint32_t size, std::uint64_t trial,
                         const KeyType& type) {
    const std::string constant = row_key({int_key(0)});
    Rows others(rows.begin(), rows.end());
    for (Row& row : others) row.key.replace(0, constant.size(), constant);
    return two_passes(others, rows, size, trial, type);
  };
  expect_coverage({layout_named("Ties"), 2, 512, 8000, 120}, guided);
}

// Here boxes that halve their cells leave the least to spare, and the subset bound is far away.
TEST(BoxBounds, HoldWhereTheyAreTightest) {
  expect_coverage({layout_named("Uniform"), 2, 1024, 4096, 300}, streamed);
  expect_coverage({layout_named("Uniform"), 3, 512, 4000, 800}, streamed);
}

TEST(BoxBounds, HoldAlongChainsOfMerges) {
  for (const bool sorted : {false, true}) {
    SCOPED_TRACE(sorted);
    expect_coverage({layout_named("Uniform"), 2, 256, 2000, 80, sorted}, chain_of(4));
    expect_coverage({layout_named("Uniform"), 2, 16, 1000, 30, sorted}, chain_of(1000));
  }
  // Here the error has grown far beyond that of a fresh sample.
  expect_coverage({layout_named("Band"), 2, 256, 1000, 40}, chain_of(100));
}

// A sample of a uniform square, and the half of it on the left.
class BoxWidth : public testing::Test {
 protected:
  static double width(const Selection& selection, double confidence = 0.95) {
    const Estimate bounds = selection.bounds(confidence);
    EXPECT_LE(bounds.low, bounds.value);
    EXPECT_GE(bounds.high, bounds.value);
    return bounds.high - bounds.low;
  }
  double width_with(const Drift& more) const {
    Sample changed = sample;
    changed.drift.add(more);
    return width(cloud.select(SampleIndex(changed), left));
  }
  // The same entries under a constraint that says nothing of their place, on the last dimension.
  static Selection as_subset(Selection selection) {
    selection.narrow_by(2, [](Bytes /*value*/) { return true; });
    return selection;
  }

  Cloud cloud{layout_named("Uniform"), 3, 6000, 1};
  Sample sample =
      build<RangeSample>(cloud.rows(), 1024, 1, "structure=order:order:none", cloud.type());
  Sides left{{{0, kNullCoordinate / 2}}};
};

TEST_F(BoxWidth, IsNeverMoreThanThatOfASubsetAndGrowsWithTheConfidence) {
  const SampleIndex index(sample);
  const Cloud square(layout_named("Uniform"), 2, 6000, 1);
  Random random(1);
  for (const BoxKind& kind : box_kinds()) {
    const Selection selection = cloud.select(index, kind.draw(square, 1024, random));
    double narrower = 0;
    for (const double confidence : kBoxConfidences) {
      const double own = width(selection, confidence);
      EXPECT_LE(own, width(as_subset(selection), confidence)) << kind.name;
      EXPECT_GT(own, narrower) << kind.name;
      narrower = own;
    }
  }
}

// One face cuts about 32 cells, for a deviation of √8 τ. As a subset, the half has one of 16 τ.
TEST_F(BoxWidth, FollowsTheCellsThatAreCut) {
  const SampleIndex index(sample);
  const Sides box{{{0, kNullCoordinate * 2 / 5}}};
  EXPECT_NEAR(width(cloud.select(index, box)) / sample.threshold,
              2 * std::hypot(1.96 * std::sqrt(8), std::log(40)), 1);
}

TEST_F(BoxWidth, GrowsWithTheRecordOfReductions) {
  const double tau = sample.threshold;
  EXPECT_GT(width_with({9 * tau, 3 * tau, 0}), 2 * width_with({}));
  EXPECT_GT(width_with({0, 0, 20 * tau}), 2 * width_with({}));
}

TEST_F(BoxWidth, IsThatOfASubsetUnderAConstraintWithoutStructure) {
  const SampleIndex index(sample);
  const Sides with_third{left[0], {}, {{0, kNullCoordinate}}};
  EXPECT_EQ(width(cloud.select(index, with_third)), width(as_subset(cloud.select(index, left))));
  EXPECT_GT(width(cloud.select(index, with_third)), 4 * width(cloud.select(index, left)));
}

TEST_F(BoxWidth, BuildsCellsOnceForBoundsOnlyAndSurvivesACancel) {
  const SampleIndex index(sample);
  const std::size_t opened = host_state().live_bytes;
  EXPECT_GT(cloud.select(index, left).weight(), 0);
  host_state().polls_left = 10;
  EXPECT_THROW(cloud.select(index, left).bounds(0.95), Cancelled);
  host_state().polls_left = Host().polls_left;
  EXPECT_EQ(host_state().live_bytes, opened);

  const Selection selection = cloud.select(index, left);
  const std::size_t first = peak_memory([&] { EXPECT_EQ(width(selection), width_with({})); });
  EXPECT_LT(peak_memory([&] { width(selection); }), first / 20);
}

}  // namespace
}  // namespace summaries::test
