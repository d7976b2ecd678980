// Canonical keys sort as their values do, and read back as they were written.
#include <algorithm>
#include <limits>
#include <map>
#include <set>

#include "core/keys/key_set.h"
#include "core/keys/utf8.h"
#include "core/lists/key_buffer.h"
#include "core/lists/key_sort.h"
#include "core/lists/word_order.h"
#include "support/property.h"
#include "support/support.h"

namespace summaries::test {
namespace {

TEST(Keys, IntegersKeepTheirOrder) {
  check_property([](std::int64_t a, std::int64_t b) {
    RC_ASSERT((a < b) == (int_key(a) < int_key(b)));
    RC_ASSERT(int_of(int_key(a)) == a);
  });
}

TEST(Keys, FloatsSortAsInSql) {
  using Limits = std::numeric_limits<double>;
  const std::vector<double> ascending{-Limits::infinity(),
                                      -1e300,
                                      -1,
                                      -Limits::denorm_min(),
                                      0,
                                      Limits::denorm_min(),
                                      1,
                                      Limits::infinity(),
                                      Limits::quiet_NaN()};
  for (std::size_t i = 1; i < ascending.size(); ++i) {
    EXPECT_LT(float_key(ascending[i - 1]), float_key(ascending[i]));
    EXPECT_EQ(KeyReader(float_key(ascending[i - 1])).floating(), ascending[i - 1]);
  }
  EXPECT_EQ(float_key(-0.0), float_key(0.0));
  EXPECT_EQ(float_key(-Limits::quiet_NaN()), float_key(Limits::signaling_NaN()));
}

TEST(Keys, BinaryKeysKeepTheirOrderAndNoneIsAPrefix) {
  check_property(
      [] {
        const auto bytes = rc::gen::resize(
            4, rc::gen::container<std::string>(rc::gen::element('\0', '\1', '\xff')));
        const std::string a = *bytes;
        const std::string b = *bytes;
        const std::string key_a = key_of([&](KeyWriter& out) { out.binary(a); });
        const std::string key_b = key_of([&](KeyWriter& out) { out.binary(b); });
        RC_ASSERT((a < b) == (key_a < key_b));
        RC_ASSERT((a == b) == key_a.starts_with(key_b));
        RC_ASSERT(std::string(KeyReader(key_a).binary()) == a);
      },
      1000);
}

TEST(Keys, IntervalsOfEqualSpanAreOneKey) {
  const auto key = [](Duration value) {
    return key_of([&](KeyWriter& out) { out.duration(value); });
  };
  EXPECT_EQ(key({1, 0, 0}), key({0, 29, kMicrosecondsPerDay}));
  EXPECT_LT(key({-1, 0, 0}), key({0, 0, -1}));
  check_property([&](std::int32_t months, std::int32_t days, std::int64_t microseconds) {
    const std::string written = key({months, days, microseconds});
    RC_ASSERT(key(KeyReader(written).duration()) == written);
  });
}

TEST(Keys, MalformedKeysAreRefused) {
  using namespace std::string_literals;
  const std::vector<std::pair<Kind, std::string>> malformed{
      {Kind::kInteger, "short"},
      {Kind::kInteger, int_key(1) + "x"},
      {Kind::kBool, "\2"},
      {Kind::kFloat, "\x7f\xff\xff\xff\xff\xff\xff\xff"},  // -0
      {Kind::kReal, float_key(0.1)},
      {Kind::kText, "unterminated"},
      {Kind::kText, "\xc0\x80\0"s},
      {Kind::kChar, "blank \0"s},
      {Kind::kBytea, "a\0\1"s},
      {Kind::kTime, int_key(-1)},
      {Kind::kTimestamp, int_key(kEndTimestampDay * kMicrosecondsPerDay)},
      {Kind::kNumeric, "\3\x80\0\0\1\0\0"s},        // the digit 0
      {Kind::kAddress, "\4\1\2\3\4\x08\1\2\3\4"s},  // host bits in the network
      {Kind::kAddress, "\4\1\2\3\4\x21\1\2\3\4"s},
      {Kind::kInterval, std::string(16, '\xff')},
  };
  for (const auto& flawed : malformed) {
    const KeyType type = KeyType::scalar(flawed.first);
    EXPECT_EQ(fault_of([&] { check_key(type.view(), flawed.second); }), Fault::kInvalidBytes)
        << testing::PrintToString(flawed.second);
  }
}

TEST(Keys, TextIsWellFormedUtf8) {
  EXPECT_TRUE(is_utf8_text("a\xc3\xa9\xe2\x82\xac\xf4\x8f\xbf\xbf"));
  for (const char* bad :
       {"\x80", "\xc3", "\xe0\x80\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xf8"}) {
    EXPECT_FALSE(is_utf8_text(bad));
  }
}

TEST(KeyType, MergesWidenOnlyWhatDiffers) {
  const auto pair = [](Kind a, Kind b) {
    return KeyType::row({KeyType::scalar(a), KeyType::scalar(b)});
  };
  KeyType type = pair(Kind::kReal, Kind::kChar);
  type.merge(pair(Kind::kFloat, Kind::kChar));
  EXPECT_EQ(type.view().sql_name(), "(double precision, character)");
  EXPECT_EQ(fault_of([&] { type.merge(pair(Kind::kNumeric, Kind::kChar)); }), Fault::kKeyMismatch);
}

TEST(KeyType, LengthIsLimited) {
  const KeyType row = KeyType::row(Vector<KeyType>(1000, int_type()));
  const KeyType longest = KeyType::row(Vector<KeyType>(65, row));
  EXPECT_EQ(KeyType::parse(longest.description()), longest);
  EXPECT_EQ(fault_of([&] { KeyType::row(Vector<KeyType>(66, row)); }), Fault::kLimit);
  String forged = String(longest.description()) + String(row.description());
  ++forged[1];
  EXPECT_EQ(fault_of([&] { KeyType::parse(forged); }), Fault::kInvalidBytes);
}

TEST(KeyType, NestingIsLimited) {
  KeyType type = int_type();
  for (int depth = 0; depth < 16; ++depth) type = KeyType::array(type);
  EXPECT_EQ(KeyType::parse(type.description()), type);
  EXPECT_EQ(fault_of([&] { KeyType::array(type); }), Fault::kLimit);
  EXPECT_EQ(fault_of([] { KeyType::parse(std::string(100000, static_cast<char>(Kind::kArray))); }),
            Fault::kInvalidBytes);
}

TEST(KeySort, AgreesWithAStableComparisonSort) {
  check_property(
      [] {
        Random random(*rc::gen::arbitrary<std::uint64_t>());
        const std::string shared(pick<std::size_t>(0, 20), 'p');
        const auto alphabet = pick<std::uint64_t>(1, 200);
        std::vector<std::string> keys(pick<std::size_t>(0, 2000));
        Vector<SortItem> items;
        for (std::string& key : keys) {
          key = shared;
          for (std::uint64_t n = random.below(12); n > 0; --n)
            key += static_cast<char>(1 + random.below(alphabet));
          key += '\0';
          items.push_back({leading_word(key), static_cast<std::uint32_t>(items.size()),
                           static_cast<std::uint32_t>(key.size())});
        }
        std::vector<SortItem> expected(items.begin(), items.end());
        std::stable_sort(expected.begin(), expected.end(),
                         [&](SortItem a, SortItem b) { return keys[a.index] < keys[b.index]; });
        sort_keys(items, [&](std::uint32_t index) { return Bytes(keys[index]); });
        for (std::size_t i = 0; i < items.size(); ++i)
          RC_ASSERT(items[i].index == expected[i].index);
      },
      60);
}

TEST(WordOrder, AgreesWithAStableComparisonSort) {
  Random random(1);
  for (int trial = 0; trial < 600; ++trial) {
    const std::uint64_t base = random.next();
    const std::uint64_t high = random.below(64);
    const std::uint64_t low = random.below(64);
    std::vector<std::uint64_t> words(random.below(std::uint64_t{2} << random.below(14)));
    for (std::uint64_t& word : words) word = base + (random.next() >> high << low);
    if (trial % 3 == 0) words.push_back(random.next());  // an outlier makes the others tie
    std::vector<std::uint32_t> expected(words.size());
    for (std::uint32_t i = 0; i < words.size(); ++i) expected[i] = i;
    std::stable_sort(expected.begin(), expected.end(),
                     [&](std::uint32_t a, std::uint32_t b) { return words[a] < words[b]; });
    const Scratch<std::uint32_t> order = order_of(words);
    ASSERT_EQ(std::vector(order.begin(), order.end()), expected) << "trial " << trial;
  }
}

TEST(KeyBuffer, FillsAndFoldsAsAMapDoes) {
  constexpr std::size_t kFull = 1000;
  Random random(1);
  for (const std::uint64_t keys : {10, 1100, 5000, 1000000}) {
    for (const std::uint64_t longest : {1, 20, 70}) {
      KeyBuffer buffer;
      std::map<std::string, double> expected;
      for (int row = 0; row < 8000; ++row) {
        const std::uint64_t id = random.below(keys);
        const std::string key = text_key(std::string(id % longest, 'p') + std::to_string(id));
        buffer.add(key, row, 1);
        expected[key] += row;
        ASSERT_EQ(buffer.holds(kFull), expected.size() == kFull);
        if (expected.size() < kFull && row < 7999) continue;
        const EntryList& entries = buffer.folded();
        ASSERT_EQ(entries.size(), expected.size());
        for (const Entry& entry : entries)
          ASSERT_EQ(entry.weight, expected.at(std::string(entries.key(entry))));
        buffer.clear();
        expected.clear();
      }
    }
  }
}

TEST(KeySet, HoldsExactlyTheUnionOfItsIntervals) {
  check_property([] {
    KeySet set;
    std::set<int> expected;
    for (int n = pick(0, 6); n > 0; --n) {
      const int low = pick(-300, 300);
      const int high = low + pick(-1, 200);
      set.add_interval(Kind::kInteger, Cut::before(int_key(low)), Cut::after(int_key(high)));
      for (int value = low; value <= high; ++value) expected.insert(value);
    }
    set.seal();
    for (int value = -310; value < 510; ++value)
      RC_ASSERT(set.contains(int_key(value)) == expected.contains(value));
  });
}

TEST(KeySet, CountsDyadicBlocks) {
  const auto blocks = [](std::int64_t low, std::int64_t high) {
    KeySet set;
    set.add_interval(Kind::kInteger, Cut::before(int_key(low)), Cut::after(int_key(high)));
    return set.subtrees();
  };
  EXPECT_EQ(blocks(256, 511), 1);
  EXPECT_EQ(blocks(1, 14), 6);  // 1, 2-3, 4-7, 8-11, 12-13, 14
  EXPECT_EQ(blocks(-1, 0), 2);
  EXPECT_EQ(
      blocks(std::numeric_limits<std::int64_t>::min(), std::numeric_limits<std::int64_t>::max()),
      1);
}

}  // namespace
}  // namespace summaries::test
