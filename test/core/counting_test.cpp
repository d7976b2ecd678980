// distinct_counter and bloom_filter.
#include <set>

#include "core/distinct/distinct_counter.h"
#include "core/encoding/gap_code.h"
#include "core/membership/bloom_filter.h"
#include "support/property.h"
#include "support/support.h"

namespace summaries::test {
namespace {

template <class S>
void add_keys(S& builder, std::int64_t from, std::int64_t to) {
  for (std::int64_t key = from; key < to; ++key) add(builder, WordKey(key));
}

template <class S>
S seeded(std::uint32_t size, int seed, const std::string& options = "") {
  return start<S>(size, options + ",seed=" + std::to_string(seed), int_type(), 0);
}

TEST(GapCode, ReadsBackAnyPositions) {
  check_property([] {
    Random random(*rc::gen::arbitrary<std::uint64_t>());
    const std::uint64_t length = std::uint64_t{1} << pick(2, 32);
    // Bunched in a corner, for some very long gaps.
    const std::uint64_t corner = std::max<std::uint64_t>(length >> pick(0, 8), 1);
    std::set<std::uint64_t> positions;
    for (int left = pick(0, 300); left > 0 && is_sparse(positions.size() + 1, length); --left) {
      positions.insert(length - 1 - random.below(corner));
    }
    Writer out;
    GapWriter gaps(out, positions.size(), length);
    for (const std::uint64_t position : positions)
      gaps.add_word(position / 64, std::uint64_t{1} << position % 64);
    gaps.finish();
    Reader in(out.written());
    std::set<std::uint64_t> read;
    read_gaps(in, positions.size(), length, [&](std::uint64_t position) { read.insert(position); });
    RC_ASSERT(read == positions && in.done());
  });
}

// Follows each seed's summary as it grows, and checks it at counts that are 15% apart.
template <class S>
void sweep(std::uint32_t size, int seeds, std::int64_t most) {
  std::vector<std::int64_t> counts{0};
  while (counts.back() < most) counts.push_back(std::min(most, counts.back() * 23 / 20 + 1));
  std::vector<Moments> errors(counts.size());
  std::vector<int> held(counts.size());
  for (int seed = 0; seed < seeds; ++seed) {
    S builder = seeded<S>(size, seed);
    for (std::size_t i = 0; i < counts.size(); ++i) {
      add_keys(builder, i > 0 ? counts[i - 1] : 0, counts[i]);
      const Estimate count = finish(builder).distinct(0.95);
      const auto truth = static_cast<double>(counts[i]);
      errors[i].add(count.value - truth);
      held[i] += static_cast<int>(count.low <= truth && truth <= count.high);
    }
  }
  for (std::size_t i = 0; i < counts.size(); ++i) {
    // A collision too rare to have been seen would move the mean by under 14 / seeds.
    EXPECT_NEAR(errors[i].mean(), 0, errors[i].mean_tolerance() + 14.0 / seeds)
        << counts[i] << " keys";
    EXPECT_GE(held[i], 0.95 * seeds) << counts[i] << " keys";
  }
}

TEST(DistinctCounter, IsUnbiasedAndBoundedAtEveryCount) {
  sweep<DistinctCounter>(64, 1000, 20000);
  sweep<DistinctCounter>(4096, 150, 300000);
}

TEST(DistinctCounter, IsUnbiasedAndBoundedUpToAHundredMillionKeys) {
  sweep<DistinctCounter>(4096, 20, 100'000'000);
}

TEST(DistinctCounter, IsExactWhileSmall) {
  auto builder = seeded<DistinctCounter>(4096, 1);
  for (std::int64_t keys = 1; keys <= 257; ++keys) {
    add_keys(builder, 0, keys);
    const Bitmaps counter = finish(builder);
    ASSERT_EQ(counter.exact(), keys <= 256);
    ASSERT_TRUE(keys > 256 || counter.distinct(0.99).high == static_cast<double>(keys));
  }
}

// The variance is measured over 400 seeds, to within 7%. In theory the product is near 2.
TEST(DistinctCounter, SpendsAtMostTwoAndAHalfBitsPerUnitOfPrecision) {
  constexpr std::int64_t kKeys = 100000;
  Moments errors;
  Moments bits;
  for (int seed = 0; seed < 400; ++seed) {
    auto first = seeded<DistinctCounter>(4096, seed);
    auto second = first;
    add_keys(first, 0, 60000);
    add_keys(second, 50000, kKeys);
    const Bitmaps merged = merge<DistinctCounter>(finish(first), finish(second));
    errors.add(merged.distinct(std::nullopt).value / kKeys - 1);
    bits.add(8.0 * static_cast<double>(store<DistinctCounter>(merged).size()));
  }
  EXPECT_LE(bits.mean() * errors.rms() * errors.rms(), 2.5);
}

TEST(DistinctCounter, PartsOfAnySizesGiveTheBytesOfTheWhole) {
  check_property([] {
    const std::int64_t keys = pick<std::int64_t>(0, 40) * pick(0, 40);
    const auto cut = pick<std::int64_t>(0, keys);
    const std::array sizes{pick<std::uint32_t>(1, 3000), pick<std::uint32_t>(1, 3000)};
    auto first = seeded<DistinctCounter>(sizes[0], 0);
    auto second = seeded<DistinctCounter>(sizes[1], 0);
    auto whole = seeded<DistinctCounter>(std::min(sizes[0], sizes[1]), 0);
    add_keys(first, 0, cut);
    add_keys(second, cut, keys);
    add_keys(whole, 0, keys);
    RC_ASSERT(std::string(
                  store<DistinctCounter>(merge<DistinctCounter>(finish(first), finish(second)))) ==
              std::string(store<DistinctCounter>(finish(whole))));
  });
}

// Each rate is probed until 700 false positives are due, so that 20% is five deviations. The keys
// are pairs of small numbers in the two halves of a word, which defeats a hash that folds them.
TEST(BloomFilter, HasNoFalseNegativesAndItsRateOfFalsePositives) {
  constexpr std::int64_t kKeys = 20000;
  const auto key = [](std::int64_t n) { return WordKey(n % 128 << 32 | n / 128); };
  for (const double fpp : {0.1, 0.03, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6}) {
    auto builder = seeded<BloomFilter>(kKeys, 1, std::string(concat("fpp=", fpp)));
    for (std::int64_t n = 0; n < kKeys; ++n) add(builder, key(n).bytes());
    const FilterBits filter = finish(builder);
    for (std::int64_t n = 0; n < kKeys; ++n) ASSERT_TRUE(filter.might_contain(key(n).bytes()));

    // A probe's places are uniform, so the bits that are set give the rate. Probing the last one
    // would take too long.
    const double filled =
        static_cast<double>(filter.bits_set()) / static_cast<double>(filter.shape.bits);
    EXPECT_NEAR(std::pow(filled, filter.shape.hashes) / fpp, 1, 0.2);
    if (fpp < 1e-5) continue;

    const auto probes = static_cast<std::int64_t>(700 / fpp);
    double hits = 0;
    for (std::int64_t n = kKeys; n < kKeys + probes; ++n)
      hits += filter.might_contain(key(n).bytes()) ? 1 : 0;
    EXPECT_NEAR(hits, 700, 140) << "fpp " << fpp;
  }
}

TEST(BloomFilter, CountsWithoutBiasUpToTwiceItsSize) { sweep<BloomFilter>(500, 400, 1000); }

TEST(BloomFilter, BoundsItsCountEvenWhenItIsFull) {
  for (std::int64_t keys = 50; keys < 3000; keys += keys / 4) {
    int held = 0;
    for (int seed = 0; seed < 200; ++seed) {
      auto builder = seeded<BloomFilter>(30, seed);
      add_keys(builder, 0, keys);
      const Estimate count = finish(builder).distinct(0.95);
      held += static_cast<int>(count.low <= static_cast<double>(keys) &&
                               static_cast<double>(keys) <= count.high);
    }
    EXPECT_GE(held, 190) << keys << " keys";
  }
}

}  // namespace
}  // namespace summaries::test
