// The estimates and bounds of count_min and count_sketch.
#include <numbers>

#include "core/frequency/sketch_builder.h"
#include "core/frequency/sketch_join.h"
#include "support/property.h"
#include "support/support.h"

namespace summaries::test {
namespace {

// Key i has about 3000 / (i + 1). With signs, every third weight is negative.
Rows zipf_totals(int keys, bool signs = false) {
  Rows rows;
  for (int i = 0; i < keys; ++i)
    rows.push_back({int_key(i), std::ceil(3000.0 / (i + 1)) * (signs && i % 3 == 0 ? -1 : 1)});
  return rows;
}

template <class S>
typename S::Reading sketch_of(const Rows& rows, std::uint32_t width, int seed,
                              const std::string& options = "") {
  return typename S::Reading(build<S>(rows, width, 0, options + ",seed=" + std::to_string(seed)));
}

bool holds(Estimate bounds, double truth) { return bounds.low <= truth && truth <= bounds.high; }

KeySet interval(std::int64_t low, std::int64_t high) {
  KeySet set;
  set.add_interval(Kind::kInteger, Cut::before(int_key(low)), Cut::after(int_key(high)));
  return set;
}

// Equal weights on a third as many keys as counters come nearest to Markov's bound.
TEST(CountMin, NeverUndercountsAndMeetsItsGuarantee) {
  constexpr std::uint32_t kWidth = 300;
  Rows even;
  for (int i = 0; i < 100; ++i) even.push_back({int_key(std::int64_t{i} << 40), 1000});
  for (const Rows& rows : {zipf_totals(3000), even}) {
    for (const int depth : {1, 2, 5}) {
      double over = 0;
      for (int seed = 0; seed < 40; ++seed) {
        const auto sketch =
            sketch_of<CountMin>(rows, kWidth, seed, "depth=" + std::to_string(depth));
        for (const Row& row : rows) {
          const double excess = sketch.weight_of(row.key, std::nullopt).value - row.weight;
          ASSERT_GE(excess, 0);
          over += static_cast<double>(excess > std::numbers::e / kWidth * sketch.sketch().total);
        }
      }
      EXPECT_LE(over / 40 / static_cast<double>(rows.size()), std::exp(-depth))
          << "depth " << depth;
    }
  }
}

// If the rows were not independent, a key that met another in one would meet it in more.
TEST(CountMin, RowsAreIndependent) {
  constexpr int kProbes = 400000;
  for (const std::uint32_t width : {8, 11}) {
    const auto sketch = sketch_of<CountMin>({{int_key(0)}}, width, 1, "depth=3");
    double hits = 0;
    for (int key = 1; key <= kProbes; ++key)
      hits += sketch.weight_of(int_key(key), std::nullopt).value;
    EXPECT_NEAR(hits, kProbes / std::pow(width, 3), count_tolerance(kProbes, std::pow(width, -3)));
  }
}

TEST(CountSketch, PointEstimatesAreUnbiased) {
  const Rows rows = zipf_totals(500);
  for (const int depth : {1, 4, 5}) {
    Moments errors;
    for (int seed = 0; seed < 1500; ++seed) {
      const auto sketch = sketch_of<CountSketch>(rows, 16, seed, "depth=" + std::to_string(depth));
      errors.add(sketch.weight_of(rows[20].key, std::nullopt).value - rows[20].weight);
    }
    EXPECT_NEAR(errors.mean(), 0, errors.mean_tolerance()) << "depth " << depth;
  }
}

template <class S>
class Sketches : public testing::Test {};
using SketchTypes = testing::Types<CountMin, CountSketch>;
TYPED_TEST_SUITE(Sketches, SketchTypes);

TYPED_TEST(Sketches, PointBoundsHold) {
  constexpr int kTrials = 300;
  for (const bool signs : {false, true}) {
    const Rows rows = zipf_totals(600, signs);
    for (const char* depth : {"depth=1", "depth=4", "depth=5"}) {
      for (const double confidence : {0.6, 0.95}) {
        double misses = 0;
        for (int seed = 0; seed < kTrials; ++seed) {
          const Row& row = rows[seed % 40];
          const Estimate bounds =
              sketch_of<TypeParam>(rows, 100, seed, depth).weight_of(row.key, confidence);
          ASSERT_TRUE(std::isfinite(bounds.high - bounds.low));
          misses += static_cast<double>(!holds(bounds, row.weight));
        }
        EXPECT_LE(misses, kTrials * (1 - confidence)) << depth;
      }
    }
  }
}

TYPED_TEST(Sketches, JoinBoundsHold) {
  constexpr int kTrials = 100;
  for (const bool signs : {false, true}) {
    const Rows left = zipf_totals(1000, signs);
    Rows right = zipf_totals(1000);
    double truth = 0;
    for (std::size_t i = 0; i < right.size(); ++i) {
      right[i].weight = std::ceil(3000.0 / static_cast<double>((i + 3) % 1000 + 1));
      truth += left[i].weight * right[i].weight;
    }
    int held = 0;
    for (int seed = 0; seed < kTrials; ++seed) {
      const Estimate bounds = join_size(sketch_of<TypeParam>(left, 128, seed),
                                        sketch_of<TypeParam>(right, 128, seed), 0.95);
      ASSERT_TRUE(std::isfinite(bounds.high - bounds.low));
      held += static_cast<int>(holds(bounds, truth));
    }
    EXPECT_GE(held, 0.95 * kTrials);
  }
}

// One row has a variance of at most 2 F2² / width, and the median of five does no worse.
TEST(CountSketch, EstimatesTheSecondMomentAndTheCosine) {
  constexpr std::uint32_t kWidth = 256;
  Rows all;
  for (int i = 0; i < 4000; ++i) all.push_back({int_key(i)});
  const Rows quarter(all.begin(), all.begin() + 1000);
  Moments moment;
  Moments angle;
  for (int seed = 0; seed < 100; ++seed) {
    const auto sketch = sketch_of<CountSketch>(all, kWidth, seed);
    moment.add(join_size(sketch, sketch, std::nullopt).value / 4000 - 1);
    angle.add(cosine(sketch, sketch_of<CountSketch>(quarter, kWidth, seed)).value() - 0.5);
  }
  EXPECT_LT(moment.rms(), std::sqrt(2.0 / kWidth));
  EXPECT_LT(angle.rms(), std::sqrt(2.0 / kWidth));
}

TEST(CountMin, RangeBoundsHold) {
  constexpr int kTrials = 40;
  Random random(1);
  for (const bool signs : {false, true}) {
    const Rows rows = zipf_totals(2000, signs);
    int held = 0;
    for (int seed = 0; seed < kTrials; ++seed) {
      const auto [low, high] = std::minmax({random.below(2000), random.below(2000)});
      double truth = 0;
      for (auto i = low; i <= high; ++i) truth += rows[i].weight;
      const Estimate bounds =
          sketch_of<CountMin>(rows, 128, seed, "ranges=on")
              .weight_in(interval(static_cast<int>(low), static_cast<int>(high)), 0.95);
      ASSERT_TRUE(signs || bounds.value >= truth);
      held += static_cast<int>(holds(bounds, truth));
    }
    EXPECT_GE(held, 0.95 * kTrials);
  }
}

TEST(CountMin, FindsEveryHeavyHitter) {
  Rows rows = zipf_totals(5000);
  for (Row& row : rows) row.key = int_key(static_cast<std::int64_t>(scramble(int_of(row.key))));
  const auto sketch = sketch_of<CountMin>(rows, 512, 1, "ranges=on");
  const Vector<HotKey> found = sketch.heavy_hitters(0.01);
  const double total = sketch.sketch().total;
  for (const Row& row : rows) {
    const bool listed = std::any_of(found.begin(), found.end(),
                                    [&](const HotKey& hot) { return Bytes(hot.key) == row.key; });
    ASSERT_TRUE(listed || row.weight <= 0.01 * total);
  }
  const auto plausible = [&](const Row& row) {
    return row.weight > (0.01 - std::numbers::e / 512) * total;
  };
  EXPECT_LE(found.size(), std::count_if(rows.begin(), rows.end(), plausible));
  EXPECT_EQ(fault_of([&] { sketch.heavy_hitters(1e-6); }), Fault::kInvalidParameter);
}

Address any_address(Random& random) {
  Address address{random.below(4) == 0, 0, {}};
  for (const std::size_t byte : {0, 3})
    address.bytes[byte] = static_cast<std::uint8_t>(random.next() & 0xc1);
  address.prefix_length =
      static_cast<std::uint8_t>(random.below(2) == 0 ? 8 * address.width() : random.below(33));
  return address;
}

TEST(KeyTree, CoversEachKeyOfASetOnceAndNoOther) {
  check_property(
      [] {
        Random random(*rc::gen::arbitrary<std::uint64_t>());
        const auto key = [&] {
          return key_of([&](KeyWriter& out) { out.address(any_address(random)); });
        };
        KeySet set;
        set.add_subnet(any_address(random));
        const KeyTree tree(Kind::kAddress);
        RC_ASSERT(tree.cover(set).size() == 1U);
        set.add_subtree(key());
        set.add_interval(Kind::kAddress, Cut::after(key()), Cut::before(key()));
        set.seal();

        const Vector<KeyTree::Node> cover = tree.cover(set);
        for (int probe = 0; probe < 50; ++probe) {
          const std::string value = key();
          KeyTree::Node node = tree.leaf(value);
          RC_ASSERT(std::string(tree.key(node)) == value);
          auto times = std::count(cover.begin(), cover.end(), node);
          while (node.height < node.width)
            times += std::count(cover.begin(), cover.end(), node = KeyTree::parent(node));
          RC_ASSERT(times == (set.contains(value) ? 1 : 0));
        }
      },
      100);
}

}  // namespace
}  // namespace summaries::test
