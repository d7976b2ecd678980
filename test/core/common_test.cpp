// What every summary must survive: damaged bytes, running out of memory, and cancellation.
#include "core/base/hash.h"
#include "core/group.h"
#include "host.h"
#include "summary_types.h"
#include "support.h"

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
  static void interrupt_everywhere(std::size_t Host::*countdown) {
    const Rows input = rows(600);
    const std::size_t live = host_state().live_bytes;
    std::size_t interruptions = 0;
    for (bool done = false; !done;) {
      host_state().*countdown = interruptions + 1;
      try {
        const auto value = build<S>(input, kSmall, 1);
        merge<S>(value, value);
        done = true;
      } catch (const Thrown&) {
        ++interruptions;
      }
      host_state().*countdown = Host().*countdown;
      ASSERT_EQ(host_state().live_bytes, live) << "after " << interruptions << " interruptions";
    }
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
      if (group.started() == nullptr || !group.started()->drops(row.weight))
        group.insert(row.key, row.weight);
    }
    EXPECT_EQ(group.started() != nullptr, count == 1000);
    EXPECT_EQ(Bytes(store<TypeParam>(group.finish(Form::kStored))), this->stored(count));
  }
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
  this->template interrupt_everywhere<std::bad_alloc>(&Host::allocations_left);
}

TYPED_TEST(Common, CancellingLeaksNothing) {
  this->template interrupt_everywhere<Cancelled>(&Host::polls_left);
}

TYPED_TEST(Common, BadWeightsAreRefused) {
  auto builder = start<TypeParam>(this->kSmall, "", int_type(), 1);
  for (const Row& row : this->rows(2000)) add(builder, row.key, row.weight);
  for (const double weight : {std::nan(""), HUGE_VAL, -HUGE_VAL, 1.7e308}) {
    EXPECT_TRUE(fault_of([&] { add(builder, int_key(1), weight); })) << weight;
  }
}

}  // namespace
}  // namespace summaries::test
