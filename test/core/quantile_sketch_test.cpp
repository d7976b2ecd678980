// A quantile_sketch against brute force, for keys of every kind, sign and magnitude.
#include <algorithm>
#include <cfloat>

#include "core/quantiles/quantile_reader.h"
#include "support/property.h"
#include "support/support.h"

namespace summaries::test {
namespace {

constexpr auto kBucketedKinds =
    std::to_array({Kind::kInteger, Kind::kFloat, Kind::kReal, Kind::kNumeric, Kind::kInterval});

// Any number of leading bits, and then only zeros or only ones, as at the edges of buckets.
std::uint64_t edgy_bits(Random& random) {
  const std::uint64_t tail = (std::uint64_t{1} << random.below(64)) - 1;
  return random.below(2) == 0 ? random.next() & ~tail : random.next() | tail;
}

Decimal any_decimal(Random& random) {
  Decimal number{static_cast<Decimal::Class>(random.below(6)), 0, {}};
  if (random.below(8) > 0)
    number.value_class =
        random.below(2) == 0 ? Decimal::Class::kNegative : Decimal::Class::kPositive;
  if (number.value_class != Decimal::Class::kNegative &&
      number.value_class != Decimal::Class::kPositive)
    return number;
  const std::array<std::uint64_t, 4> exponents{random.below(4) - 2, random.below(24) - 12,
                                               random.below(36768) - 4000,
                                               random.below(2) * 36767 - 4000};
  number.exponent = static_cast<std::int16_t>(exponents[random.below(4)]);
  number.digits.resize(1 + random.below(9));
  for (std::uint16_t& digit : number.digits) {
    const std::array<std::uint64_t, 4> choices{0, 9999, 1U << random.below(14),
                                               random.below(10000)};
    digit = static_cast<std::uint16_t>(choices[random.below(4)]);
  }
  for (std::uint16_t* end : {&number.digits.front(), &number.digits.back()})
    *end = std::max<std::uint16_t>(*end, 1);
  return number;
}

std::string any_key_of(Kind kind, Random& random) {
  const std::uint64_t bits = edgy_bits(random);
  const std::int64_t whole = static_cast<std::int64_t>(bits) >> random.below(2) * random.below(64);
  // Shifting the bits down gives subnormals.
  const double sign = random.below(2) == 0 ? 1 : -1;
  const std::uint64_t float_bits = bits >> random.below(2) * random.below(64);
  return key_of([&](KeyWriter& out) {
    if (kind == Kind::kInteger) out.integer(whole);
    if (kind == Kind::kFloat) out.floating(sign * std::bit_cast<double>(float_bits));
    if (kind == Kind::kReal)
      out.floating(sign * std::bit_cast<float>(static_cast<std::uint32_t>(float_bits >> 32)));
    if (kind == Kind::kNumeric) out.decimal(any_decimal(random));
    if (kind == Kind::kInterval) {
      const auto days = static_cast<std::int32_t>(random.below(2) * (whole >> 32));
      out.duration({random.below(2) == 0 ? days : 0, days, whole});
    }
  });
}

// Exact, but for a numeric or an interval of more than 64 bits. A numeric is divided by
// 10000^`scale`, so that it is in range.
long double number_of(Kind kind, Bytes key, int scale) {
  KeyReader in(key);
  if (kind == Kind::kInteger) return in.integer();
  if (kind == Kind::kInterval) {
    const Duration span = in.duration();
    return static_cast<long double>(
        (__int128_t{span.months} * 30 + span.days) * kMicrosecondsPerDay + span.microseconds);
  }
  if (kind != Kind::kNumeric) return in.floating();
  const Decimal number = in.decimal();
  long double sum = 0;
  int place = number.exponent - scale;
  for (const std::uint16_t digit : number.digits) sum += digit * std::pow(10000.0L, place--);
  return number.value_class == Decimal::Class::kNegative ? -sum : sum;
}

bool is_within(Kind kind, Bytes estimate, Bytes truth, std::uint32_t size) {
  if (estimate == truth) return true;
  const int scale = kind == Kind::kNumeric ? KeyReader(truth).decimal().exponent : 0;
  const long double wanted = number_of(kind, truth, scale);
  // This test's own arithmetic rounds numerics. sql/quantile_sketch.sql checks them exactly.
  const long double rounding = kind == Kind::kNumeric ? 1e-17L : 0;
  return std::isfinite(wanted) && wanted != 0 &&
         std::abs(number_of(kind, estimate, scale) - wanted) <=
             std::abs(wanted) * (0.5L / size + rounding);
}

// Sorted rows, and a sketch that came to hold them by merges and subtractions of several sizes.
struct MergedSketch {
  MergedSketch() {
    const auto any_size = [&] { return 1 + random.below(1U << random.below(17)); };
    const auto any_rows = [&] {
      Rows made(1 + random.below(40));
      for (Row& row : made)
        row = {any_key_of(kind, random), 1.0 + static_cast<double>(random.below(4))};
      return made;
    };
    const auto sketch_of = [&](const Rows& part) {
      const std::uint32_t own =
          random.below(4) == 0 ? static_cast<std::uint32_t>(any_size()) : size;
      size = std::min(size, own);
      return build<QuantileSketch>(part, own, 0, "", KeyType::scalar(kind));
    };
    size = static_cast<std::uint32_t>(any_size());
    QuantileSketch builder = start<QuantileSketch>(size, "", {}, 0);
    for (std::uint64_t parts = 1 + random.below(3); parts > 0; --parts) {
      const Rows kept = any_rows();
      Rows both = any_rows();
      builder.add_multiple(sketch_of(both), -1);
      both.insert(both.end(), kept.begin(), kept.end());
      builder.merge(sketch_of(both));
      rows.insert(rows.end(), kept.begin(), kept.end());
    }
    sketch = finish(builder);
    std::sort(rows.begin(), rows.end(), [](const Row& a, const Row& b) { return a.key < b.key; });
  }

  Random random{*rc::gen::arbitrary<std::uint64_t>()};
  Kind kind = kBucketedKinds[random.below(kBucketedKinds.size())];
  std::uint32_t size = 0;
  Rows rows;
  BucketWeights sketch;
};

TEST(QuantileSketch, EveryQuantileIsWithinItsErrorAndItsBounds) {
  check_property(
      [] {
        const MergedSketch made;
        const QuantileReader reader(made.sketch);
        RC_ASSERT(made.sketch.header.size == made.size);
        std::vector<Bytes> ranked;
        for (const Row& row : made.rows)
          ranked.insert(ranked.end(), static_cast<std::size_t>(row.weight), row.key);
        const auto count = static_cast<double>(ranked.size());
        for (std::size_t i = 0; i <= ranked.size(); ++i) {
          const double fraction = static_cast<double>(i) / count;
          const Bytes truth =
              ranked[static_cast<std::size_t>(std::max(std::ceil(fraction * count), 1.0)) - 1];
          const String estimate = reader.quantile(fraction, BucketPart::kMiddle);
          RC_ASSERT(is_valid_key(KeyType::scalar(made.kind).view(), estimate));
          RC_ASSERT(is_within(made.kind, estimate, truth, std::bit_ceil(made.size)));
          RC_ASSERT(Bytes(reader.quantile(fraction, BucketPart::kLow)) <= truth);
          RC_ASSERT(Bytes(reader.quantile(fraction, BucketPart::kHigh)) >= truth);
        }
      },
      400);
}

TEST(QuantileSketch, MergesAndSubtractionsGiveTheBytesOfOneBuild) {
  check_property([] {
    const MergedSketch made;
    const auto direct =
        build<QuantileSketch>(made.rows, made.size, 0, "", KeyType::scalar(made.kind));
    RC_ASSERT(Bytes(store<QuantileSketch>(made.sketch)) == Bytes(store<QuantileSketch>(direct)));
  });
}

TEST(QuantileSketch, BoundsOnASumNeverMissAndOnlyDoubtBucketsThatAreCut) {
  check_property([] {
    MergedSketch made;
    Random& random = made.random;
    const QuantileReader reader(made.sketch);
    const BucketScale scale(made.sketch.header);
    std::vector<std::int64_t> cut_buckets;
    const auto any_cut = [&] {
      std::string key = made.rows[random.below(made.rows.size())].key;
      if (random.below(3) == 0) key = any_key_of(made.kind, random);
      cut_buckets.push_back(scale.bucket_of(key));
      return random.below(2) == 0 ? Cut::before(key) : Cut::after(key);
    };
    KeySet set;
    for (std::uint64_t spans = 1 + random.below(5); spans > 0; --spans) {
      Cut from = any_cut();
      set.add_interval(made.kind, std::move(from), any_cut());
    }
    set.seal();

    double truth = 0;
    double doubtful = 0;
    for (const Row& row : made.rows) {
      if (set.contains(row.key)) truth += row.weight;
      if (std::ranges::count(cut_buckets, scale.bucket_of(row.key)) > 0) doubtful += row.weight;
    }
    const auto [value, low, high] = reader.weight_in(set);
    RC_ASSERT(low <= truth && truth <= high);
    RC_ASSERT(low <= value && value <= high);
    RC_ASSERT(high - low <= doubtful);
  });
}

TEST(QuantileSketch, IntegersBelowTwiceTheSizeAreExact) {
  for (const std::int64_t size : {1, 8, 128}) {
    const BucketScale scale({static_cast<std::uint32_t>(size), int_type()});
    for (std::int64_t value = -2 * size; value < 2 * size; ++value) {
      const std::int64_t bucket = scale.bucket_of(int_key(value));
      EXPECT_EQ(int_of(scale.key_at(bucket, BucketPart::kLow).key), value);
      EXPECT_EQ(int_of(scale.key_at(bucket, BucketPart::kHigh).key), value);
    }
  }
}

TEST(QuantileSketch, StoredBucketsMustBeOnesThatItsKeysCanFill) {
  const auto loads = [](Kind kind, std::int64_t bucket) {
    BucketWeights sketch = build<QuantileSketch>({}, 128, 0);
    sketch.header.key_type = KeyType::scalar(kind);
    sketch.counts.push_back({bucket, 1});
    return !fault_of([&] { load<QuantileSketch>(store<QuantileSketch>(sketch)); });
  };
  for (const auto& [kind, key] :
       {std::pair(Kind::kInteger, int_key(INT64_MAX)), std::pair(Kind::kFloat, float_key(DBL_MAX)),
        std::pair(Kind::kReal, float_key(FLT_MAX)),
        std::pair(Kind::kReal, float_key(FLT_TRUE_MIN))}) {
    const std::int64_t bucket = BucketScale({128, KeyType::scalar(kind)}).bucket_of(key);
    EXPECT_TRUE(loads(kind, bucket));
    EXPECT_FALSE(loads(kind, bucket + 1));
  }
  EXPECT_FALSE(loads(Kind::kInteger, BucketScale::kInfinity));
  EXPECT_FALSE(loads(Kind::kInterval, BucketScale::kNan));
  EXPECT_FALSE(loads(Kind::kFloat, -BucketScale::kNan));
  EXPECT_FALSE(loads(Kind::kNumeric, 1));
  EXPECT_FALSE(loads(Kind::kText, 0));
}

}  // namespace
}  // namespace summaries::test
