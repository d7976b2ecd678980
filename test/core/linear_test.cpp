// The bytes of a linear summary depend only on each key's net weight.
#include <map>

#include "core/frequency/sketch_builder.h"
#include "core/inverse/inverse_sample.h"
#include "core/quantiles/quantile_sketch.h"
#include "support/property.h"
#include "support/support.h"

namespace summaries::test {
namespace {

template <class S>
struct Plain {
  using Builder = S;
  static constexpr const char* kOptions = "decimals=2";
  static KeyType type() { return int_type(); }
  static std::string key(std::uint64_t n) { return int_key(static_cast<std::int64_t>(n * n) - 50); }
};

struct WithRanges : Plain<CountMin> {
  static constexpr const char* kOptions = "decimals=2, ranges=on, depth=2";
};

struct WithAddressRanges : WithRanges {
  static KeyType type() { return KeyType::scalar(Kind::kAddress); }
  static std::string key(std::uint64_t n) {
    Address address{n % 3 == 0, static_cast<std::uint8_t>(n % 5 == 0 ? n % 32 : 32), {}};
    address.bytes[n % 4] = static_cast<std::uint8_t>(n / 4);
    return key_of([&](KeyWriter& out) { out.address(address); });
  }
};

// Keys on both sides of the longest that comes back.
struct WithText : Plain<InverseSample> {
  static KeyType type() { return KeyType::scalar(Kind::kText); }
  static std::string key(std::uint64_t n) {
    return text_key(std::to_string(n) + std::string(n % 30, 'x'));
  }
};

template <class Case>
class Linearity : public testing::Test {
 public:
  using S = typename Case::Builder;
  static constexpr int kCases = 25;

  static Rows any_rows() {
    Random random(*rc::gen::arbitrary<std::uint64_t>());
    const auto keys = pick<std::uint64_t>(1, 600);
    Rows rows(pick<std::size_t>(0, 600));
    for (Row& row : rows)
      row = {Case::key(random.below(keys)), (static_cast<double>(random.below(2000)) - 700) / 100};
    return rows;
  }

  static typename S::Value of(std::span<const Row> rows, std::uint32_t size) {
    return build<S>(rows, size, 0, Case::kOptions, Case::type());
  }
  static std::string bytes(const typename S::Value& value) { return std::string(store<S>(value)); }
};

using LinearCases = testing::Types<Plain<CountMin>, Plain<CountSketch>, Plain<InverseSample>,
                                   WithRanges, WithAddressRanges, WithText, Plain<QuantileSketch>>;
TYPED_TEST_SUITE(Linearity, LinearCases);

TYPED_TEST(Linearity, PartsInAnyOrderGiveTheBytesOfTheWhole) {
  using T = TestFixture;
  check_property(
      [] {
        Rows rows = T::any_rows();
        const auto size = pick<std::uint32_t>(1, 100);
        const std::string whole = T::bytes(T::of(rows, size));
        shuffle(rows, size);
        std::vector<typename T::S::Value> parts(pick<std::size_t>(1, 4));
        for (std::size_t i = 0; i < parts.size(); ++i)
          parts[i] = T::of(slice(rows, i, parts.size()), size);
        RC_ASSERT(T::bytes(merge<typename T::S>(parts, 0)) == whole);
      },
      T::kCases);
}

TYPED_TEST(Linearity, AllLessSomeHasTheBytesOfTheRest) {
  using T = TestFixture;
  check_property(
      [] {
        const Rows rows = T::any_rows();
        const auto size = pick<std::uint32_t>(1, 100);
        const auto cut = pick<std::size_t>(0, rows.size());
        const std::string rest = T::bytes(T::of(std::span(rows).subspan(cut), size));

        typename T::S difference(T::of(rows, size), {});
        difference.add_multiple(T::of(std::span(rows).first(cut), size), -1);
        RC_ASSERT(T::bytes(finish(difference)) == rest);

        Rows with_deletions = rows;
        for (std::size_t i = 0; i < cut; ++i)
          with_deletions.push_back({rows[i].key, -rows[i].weight});
        RC_ASSERT(T::bytes(T::of(with_deletions, size)) == rest);
      },
      T::kCases);
}

TYPED_TEST(Linearity, AMultipleHasTheBytesOfMultipliedWeights) {
  using T = TestFixture;
  check_property(
      [] {
        Rows rows = T::any_rows();
        const auto factor = *rc::gen::element<std::int64_t>(0, -1, 2, 1024, -1000003);
        typename T::S multiple(T::of({}, 20), {});
        multiple.add_multiple(T::of(rows, 20), factor);
        for (Row& row : rows)
          row.weight = std::round(row.weight * 100) * static_cast<double>(factor) / 100;
        RC_ASSERT(T::bytes(finish(multiple)) == T::bytes(T::of(rows, 20)));
      },
      T::kCases);
}

TYPED_TEST(Linearity, ShrinkingGivesTheBytesOfASmallerBuild) {
  using T = TestFixture;
  check_property(
      [] {
        const Rows rows = T::any_rows();
        const auto size = pick<std::uint32_t>(1, 40);
        typename T::S larger(T::of(rows, size * pick<std::uint32_t>(1, 9)), {});
        larger.shrink(size);
        RC_ASSERT(T::bytes(finish(larger)) == T::bytes(T::of(rows, size)));
      },
      T::kCases);
}

template <class S>
class Overflow : public testing::Test {};
using LinearTypes = testing::Types<CountMin, CountSketch, InverseSample, QuantileSketch>;
TYPED_TEST_SUITE(Overflow, LinearTypes);

// The total stays near 0, so only the counters can tell. The small weights take the short cut.
TYPED_TEST(Overflow, OfACounterIsAnErrorOnEveryPath) {
  constexpr double kLarge = 0x1p52;
  constexpr double kSmall = 0x1p39;
  auto builder = start<TypeParam>(64, "", int_type(), 0);
  const auto add_pairs = [&](int count, double weight) {
    for (int i = 0; i < count; ++i) {
      add(builder, int_key(1), weight);
      add(builder, int_key(2), -weight);
    }
  };
  add_pairs(2047, kLarge);
  add_pairs(8191, kSmall);
  const auto nearly_full = finish(builder);
  EXPECT_EQ(fault_of([&] { add_pairs(2, kSmall); }), Fault::kOutOfRange);
  EXPECT_EQ(fault_of([&] { merge<TypeParam>(nearly_full, nearly_full); }), Fault::kOutOfRange);
}

TEST(Units, KeepEveryDecimalOrRefuse) {
  const Units cents(2);
  for (int units = -100000; units <= 100000; ++units)
    ASSERT_EQ(cents.from_weight(units / 100.0), units);
  EXPECT_EQ(cents.from_weight(19.99 * 3), 5997);
  EXPECT_EQ(cents.from_weight(9999999999999.99), 999999999999999);
  EXPECT_EQ(Units().from_weight(0x1p53 - 1), (std::int64_t{1} << 53) - 1);
  for (const double weight : {0.001, 19.995, 1e-300, 5e-324, 1e12 + 0.005}) {
    EXPECT_EQ(fault_of([&] { cents.from_weight(weight); }), Fault::kInvalidParameter) << weight;
  }
  EXPECT_EQ(fault_of([] { Units().from_weight(1e15 + 0.125); }), Fault::kInvalidParameter);
  EXPECT_EQ(fault_of([] { Units().from_weight(0x1p53); }), Fault::kOutOfRange);
}

TEST(CellTable, StaysSparseWhereAnArrayWouldPassTheLimit) {
  CellTable table(1 << 22, 128);
  for (int touch = 0; touch < 1 << 21; ++touch) ++*table.touch(7);
  EXPECT_EQ(*table.find(7), 1 << 21);
}

TEST(CellTable, AgreesWithAMap) {
  check_property([] {
    Random random(*rc::gen::arbitrary<std::uint64_t>());
    const auto block = pick<std::uint32_t>(1, 50);
    CellTable table(block, 2);
    std::map<std::uint64_t, std::int64_t> expected;
    for (int left = pick(0, 2000); left > 0; --left) {
      const std::uint64_t index =
          std::countr_zero(random.next()) * std::uint64_t{block} + random.below(block);
      const auto change = static_cast<std::int64_t>(random.below(3)) - 1;
      table.touch(index)[1] += change;
      if ((expected[index] += change) == 0) expected.erase(index);
    }
    auto next = expected.begin();
    table.for_each([&](std::uint64_t index, const std::int64_t* cell) {
      RC_ASSERT(next != expected.end() && next->first == index && next->second == cell[1] &&
                table.find(index) == cell);
      ++next;
    });
    RC_ASSERT(next == expected.end());
  });
}

}  // namespace
}  // namespace summaries::test
