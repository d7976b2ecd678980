// What every summary must survive: damaged bytes, running out of memory, and cancellation.
#include "core/base/hash.h"
#include "core/group.h"
#include "support/host.h"
#include "support/summary_types.h"
#include "support/support.h"

namespace summaries::test {
namespace {

template <class S>
class Common : public testing::Test {
 protected:
  static constexpr std::uint32_t kSmall = std::max<std::uint32_t>(S::kTraits.min_size, 4);

  static Rows rows(int count) {
    Rows made;
    for (int i = 0; i < count; ++i) made.push_back({int_key(std::int64_t{i} * i), 1.0 + i % 3});
    return made;
  }

  static std::string stored(int count) {
    return std::string(store<S>(build<S>(rows(count), kSmall, 1, "seed=1")));
  }

  // Fails the first call of some kind, then the second, and so on, until the work gets through.
  template <class Thrown>
  static void interrupt_everywhere(std::size_t Host::*countdown, int count, std::uint32_t size) {
    const Rows input = rows(count);
    const std::size_t live = host_state().live_bytes;
    std::size_t interruptions = 0;
    for (bool done = false; !done;) {
      host_state().*countdown = interruptions + 1;
      try {
        const auto value = build<S>(input, size, 1);
        merge<S>(value, value);
        done = true;
      } catch (const Thrown&) {
        // Polls are too many to try each.
        interruptions += std::is_same_v<Thrown, Cancelled> ? 1 + interruptions / 4 : 1;
      }
      host_state().*countdown = Host().*countdown;
      ASSERT_EQ(host_state().live_bytes, live) << "after " << interruptions << " interruptions";
    }
    EXPECT_GT(interruptions, 0U) << "it was never interrupted";
  }
};

TYPED_TEST_SUITE(Common, EverySummary<testing::Types>);

std::string with_valid_checksum(Bytes covered) {
  Writer out;
  out.raw(covered);
  out.word(hash_bytes(covered));
  return std::string(out.written());
}

TYPED_TEST(Common, StoredBytesSurviveARoundTrip) {
  for (const int count : {0, 1, 3, 1000}) {
    const std::string bytes = this->stored(count);
    EXPECT_EQ(Bytes(store<TypeParam>(load<TypeParam>(bytes))), bytes);
    const TypeParam resumed(load<TypeParam>(bytes), Origin{});
    EXPECT_EQ(Bytes(store<TypeParam>(resumed.finish(Form::kStored))), bytes) << count << " rows";
  }
}

TYPED_TEST(Common, LoggingAGroupsFirstRowsChangesNothing) {
  const Options options("seed=1", TypeParam::kTraits.name(), TypeParam::kTraits.options);
  const KeyType type = int_type();
  for (const int count : {0, 1, 200, 1000}) {
    Group<TypeParam> group(typename TypeParam::Config(this->kSmall, options), Origin{}, type);
    for (const Row& row : this->rows(count)) {
      if (group.started() == nullptr || !group.started()->try_drop(row.weight))
        group.insert(row.key, row.weight);
    }
    EXPECT_EQ(group.started() != nullptr, count == 1000);
    EXPECT_EQ(Bytes(store<TypeParam>(group.finish(Form::kStored))), this->stored(count));
  }
}

// Keys of each kind and length that has a path of its own. Some are frequent and most are rare.
struct KeyShape {
  KeyType type;
  std::string (*key)(std::uint64_t number);
};

std::string address_key(std::uint64_t number) {
  Address address{number % 16 == 15,
                  0,
                  {10, static_cast<std::uint8_t>(number >> 8), static_cast<std::uint8_t>(number)}};
  address.prefix_length = number % 16 == 14 ? 24 : static_cast<std::uint8_t>(8 * address.width());
  return key_of([&](KeyWriter& out) { out.address(address); });
}

std::vector<KeyShape> key_shapes() {
  const KeyType address = KeyType::scalar(Kind::kAddress);
  return {{int_type(), [](std::uint64_t n) { return int_key(static_cast<std::int64_t>(n)); }},
          {KeyType::scalar(Kind::kFloat),
           [](std::uint64_t n) { return float_key(static_cast<double>(n) / 7 - 9); }},
          {address, address_key},
          {KeyType::row({address, address}),
           [](std::uint64_t n) {
             return row_key({address_key(n), address_key(n / 3)});
           }},
          {KeyType::scalar(Kind::kText),
           [](std::uint64_t n) { return text_key(std::string(n % 30, 'x') + std::to_string(n)); }}};
}

Rows mixed_rows(const KeyShape& shape, std::size_t count, Random& random) {
  const bool weighted = random.below(2) == 0;
  Rows rows;
  while (rows.size() < count) {
    const double weight = weighted ? static_cast<double>(random.below(1U << random.below(16))) : 1;
    rows.push_back({shape.key(random.below(1U << random.below(16))), weight});
  }
  return rows;
}

// The stored bytes, or else the error.
template <class S, class Finish>
std::string outcome_of(Finish finish) {
  try {
    return std::string(store<S>(finish()));
  } catch (const Error& error) {
    return error.what();
  }
}

// Calls take(Batch) with batches of up to `longest` rows. Some are empty.
template <class Take>
void cut_into_batches(const Rows& rows, std::size_t longest, Random& random, Take take) {
  std::vector<Bytes> keys;
  std::vector<double> weights;
  for (const Row& row : rows) {
    keys.emplace_back(row.key);
    weights.push_back(row.weight);
  }
  for (std::size_t done = 0; done < rows.size();) {
    const std::size_t count = std::min<std::size_t>(random.below(longest + 1), rows.size() - done);
    take(Batch{keys, weights}.part(done, count));
    done += count;
  }
}

template <class S>
void expect_batches_change_nothing(const Rows& rows, const KeyType& type, std::uint32_t size,
                                   Random& random) {
  const std::string expected = outcome_of<S>([&] {
    S summary = start<S>(size, "seed=1", type, 0);
    for (const Row& row : rows) add_row(summary, row.key, row.weight);
    return summary.finish(Form::kStored);
  });
  const Options options("seed=1", S::kTraits.name(), S::kTraits.options);
  for (const std::size_t longest : {1, 20, 600}) {
    const auto directly = [&] {
      S summary = start<S>(size, "seed=1", type, 0);
      cut_into_batches(rows, longest, random, [&](const Batch& part) { add_rows(summary, part); });
      return summary.finish(Form::kStored);
    };
    const auto in_group = [&] {
      Group<S> group(typename S::Config(size, options), Origin{}, type);
      cut_into_batches(rows, longest, random, [&](const Batch& part) { group.add(part); });
      return group.finish(Form::kStored);
    };
    EXPECT_TRUE(outcome_of<S>(directly) == expected) << rows.size() << " rows by " << longest;
    EXPECT_TRUE(outcome_of<S>(in_group) == expected) << rows.size() << " rows by " << longest;
  }
}

TYPED_TEST(Common, BatchesGiveTheSameBytesAsRows) {
  Random random(1);
  for (const KeyShape& shape : key_shapes()) {
    for (const std::uint32_t size : {this->kSmall, 100U, TypeParam::kTraits.default_size}) {
      for (const std::size_t count : {1, 100, 700, 10000})
        expect_batches_change_nothing<TypeParam>(mixed_rows(shape, count, random), shape.type, size,
                                                 random);
    }
  }
}

TYPED_TEST(Common, BatchesGiveTheSameErrorsAsRows) {
  Random random(2);
  for (const KeyShape& shape : key_shapes()) {
    // Some types take some of these. The large ones overflow a total, at once or in the end.
    for (const double weight : {std::nan(""), HUGE_VAL, -1.0, -0.0, 0.5, 9e11, 0x1p52, 4e306}) {
      Rows rows = mixed_rows(shape, 4000, random);
      for (std::size_t i = random.below(1000); i < rows.size(); i += 1 + random.below(8) / 7)
        rows[i].weight = weight;
      expect_batches_change_nothing<TypeParam>(rows, shape.type, 100, random);
    }
  }
}

TEST(Group, KeepsALongLogOnlyWhileThatPays) {
  const Options options("", CountMin::kTraits.name(), CountMin::kTraits.options);
  const KeyType type = int_type();
  const std::string key = int_key(1);
  Group<CountMin> group(CountMin::Config(2048, options), Origin{}, type);
  for (int row = 0; row < 5000; ++row) group.insert(key, 1);
  EXPECT_EQ(group.started(), nullptr);

  Group<CountMin> window = group;
  window.finish(Form::kStored);
  window.insert(key, 1);
  EXPECT_NE(window.started(), nullptr);

  for (int row = 0; row < 5000; ++row) group.insert(key, 1);
  EXPECT_NE(group.started(), nullptr);
}

TYPED_TEST(Common, EveryTruncationAndBitFlipIsRefused) {
  const std::string bytes = this->stored(1000);
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    std::string flipped = bytes;
    flipped[at] = static_cast<char>(flipped[at] ^ (1 << at % 8));
    for (const std::string& damaged :
         {flipped, bytes.substr(0, at),
          with_valid_checksum(bytes.substr(0, std::min(at, bytes.size() - 9)))}) {
      ASSERT_EQ(fault_of([&] { load<TypeParam>(damaged); }), Fault::kInvalidBytes) << "at " << at;
    }
  }
}

TYPED_TEST(Common, ForgedBytesAreRefusedOrHarmless) {
  constexpr std::size_t kModestMemory = 1 << 20;
  Random random(1);
  int refused = 0;
  for (const int count : {1, 3, 1000}) {
    const std::string bytes = this->stored(count);
    for (int trial = 0; trial < 4000; ++trial) {
      std::string forged = bytes.substr(0, bytes.size() - 8);
      for (std::uint64_t n = 1 + random.below(2); n > 0; --n) {
        forged[random.below(forged.size())] =
            static_cast<char>(random.next() >> (random.below(8) + 56));
      }
      std::optional<typename TypeParam::Value> value;
      const auto open = [&] { value = load<TypeParam>(with_valid_checksum(forged)); };
      ASSERT_LT(peak_memory([&] { refused += static_cast<int>(fault_of(open).has_value()); }),
                kModestMemory);
      if (!value) continue;
      // A merge may overflow. If it does not, what it writes must open.
      ASSERT_NE(fault_of([&] { merge<TypeParam>(*value, *value); }), Fault::kInvalidBytes) << trial;
    }
  }
  EXPECT_GT(refused, 0);
}

TYPED_TEST(Common, RunningOutOfMemoryLeaksNothing) {
  this->template interrupt_everywhere<std::bad_alloc>(&Host::allocations_left, 600, this->kSmall);
}

// Only long loops look for a cancel, so this summary is a large one.
TYPED_TEST(Common, CancellingLeaksNothing) {
  constexpr bool kHasBits =
      std::is_same_v<TypeParam, BloomFilter> || std::is_same_v<TypeParam, DistinctCounter>;
  const std::uint32_t size =
      std::min<std::uint32_t>(TypeParam::kTraits.max_size, kHasBits ? 1 << 20 : 1 << 14);
  this->template interrupt_everywhere<Cancelled>(&Host::polls_left, 10'000, size);
}

// In a window_sample a row has a time in place of a weight, and any bits are a time.
TYPED_TEST(Common, BadWeightsAreRefusedUnlessTheyAreTimes) {
  auto builder = start<TypeParam>(this->kSmall, "", int_type(), 1);
  for (const Row& row : this->rows(2000)) add(builder, row.key, row.weight);
  for (const double weight : {std::nan(""), HUGE_VAL, -HUGE_VAL, 1.7e308}) {
    EXPECT_EQ(fault_of([&] { add(builder, int_key(1), weight); }).has_value(), !Timed<TypeParam>)
        << weight;
  }
}

TYPED_TEST(Common, InvariantsHoldAfterEveryStep) {
  constexpr std::uint32_t kSize = 8;
  const Rows input = this->rows(1200);
  const auto part = build<TypeParam>(input, kSize, 1);
  auto builder = start<TypeParam>(kSize, "", int_type(), 2);
  for (std::size_t i = 0; i < input.size(); ++i) {
    add(builder, input[i * i % input.size()].key, input[i].weight);
    if (i % 500 == 499) builder.merge(part);
    ASSERT_NO_THROW(builder.check_invariants()) << "after row " << i;
  }
  if constexpr (Resizable<TypeParam>) builder.shrink(kSize / 2);
  EXPECT_NO_THROW(builder.check_invariants());
}

// Makes a value's total disagree with what it holds.
template <class Value>
void lose_total(Value& value) {
  value.total = 0;
  if constexpr (requires { value.total_units; }) value.total_units = 0;
  if constexpr (requires { value.peeled; }) lose_total(value.peeled);
}

TYPED_TEST(Common, InvariantsNoticeALostTotal) {
  auto value = build<TypeParam>(this->rows(2), this->kSmall, 1);
  lose_total(value);
  const TypeParam damaged(value, Origin{});
  // The signs of a count_sketch's counters leave them no sum to check.
  if (std::is_same_v<TypeParam, CountSketch>) {
    EXPECT_NO_THROW(damaged.check_invariants());
  } else {
    EXPECT_THROW(damaged.check_invariants(), BrokenInvariant);
  }
}

}  // namespace
}  // namespace summaries::test
