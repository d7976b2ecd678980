// window_sample against a distinct_sample of the same rows, and its counts against true ones.
#include "core/window/window_sample.h"

#include <algorithm>
#include <limits>

#include "support/host.h"
#include "support/property.h"
#include "support/support.h"

namespace summaries::test {
namespace {

constexpr Time kEarliest = std::numeric_limits<Time>::min();
constexpr Time kLatest = std::numeric_limits<Time>::max();

Row timed_row(std::uint64_t key, Time time) {
  return {int_key(static_cast<std::int64_t>(key)), as_weight(time)};
}

// In time order, with some ties. A few keys are frequent and most are rare.
Rows timed_rows(std::size_t count, std::uint64_t key_bits, Random& random) {
  Rows rows;
  for (Time time = -1000; rows.size() < count; time += static_cast<Time>(random.below(4)))
    rows.push_back(timed_row(random.below(std::uint64_t{1} << random.below(key_bits + 1)), time));
  return rows;
}

RecentKeys window_of(std::span<const Row> rows, std::uint32_t size, Form form = Form::kStored) {
  return build<WindowSample>(rows, size, 0, "", int_type(), form);
}

std::vector<Rows> dealt_at_random(const Rows& rows, std::size_t count, Random& random) {
  std::vector<Rows> parts(count);
  for (const Row& row : rows) parts[random.below(count)].push_back(row);
  return parts;
}

// The largest errors of a window_sample, over every look-back.
struct WindowErrors {
  int wrong_samples = 0;  // whose keys or rate are not those of a distinct_sample
  double of_small_totals = 0;
  double of_totals = 0;

  void add_total(double estimate, double truth) {
    const double error = std::abs(estimate - truth) / truth;
    of_totals = std::max(of_totals, error);
    if (truth <= 8) of_small_totals = std::max(of_small_totals, error);
  }

  void add_sample(const BottomKeys& found, const BottomKeys& truth) {
    const auto same_key = [](const auto& a, const auto& b) { return a.key == b.key; };
    if (found.last_hash != truth.last_hash ||
        !std::ranges::equal(found.items, truth.items, same_key)) {
      ++wrong_samples;
      return;
    }
    if (truth.total > 0) add_total(found.total, truth.total);
    for (std::size_t i = 0; i < truth.items.size(); ++i)
      add_total(found.items[i].total, truth.items[i].total);
  }
};

// The truth is a distinct_sample that is given the rows from the latest back. It is compared at
// each row's time and just after it.
WindowErrors errors_of(const RecentKeys& sample, Rows rows) {
  std::ranges::sort(rows, std::greater<>(), [](const Row& row) { return as_time(row.weight); });
  auto truth = start<DistinctSample>(sample.header.size, "", int_type(), 0);
  BottomKeys so_far = truth.finish(Form::kStored);
  WindowErrors errors;
  for (std::size_t at = 0; at < rows.size();) {
    const Time time = as_time(rows[at].weight);
    if (time != kLatest) errors.add_sample(sample.since(time + 1), so_far);
    for (; at < rows.size() && as_time(rows[at].weight) == time; ++at) add(truth, rows[at].key);
    so_far = truth.finish(Form::kStored);
    errors.add_sample(sample.since(time), so_far);
  }
  errors.add_sample(sample.since(kEarliest), so_far);
  return errors;
}

void expect_promise_kept(const RecentKeys& sample, const Rows& rows) {
  const WindowErrors errors = errors_of(sample, rows);
  EXPECT_EQ(errors.wrong_samples, 0);
  EXPECT_EQ(errors.of_small_totals, 0);
  EXPECT_LE(errors.of_totals, 0.1);
}

// Merges parts of several sizes and both forms, two at a time, in a random tree.
RecentKeys merged_anyhow(const std::vector<Rows>& parts, std::uint32_t size, Random& random) {
  std::vector<RecentKeys> samples;
  for (const Rows& part : parts) {
    const auto larger = static_cast<std::uint32_t>(samples.empty() ? 0 : random.below(9));
    samples.push_back(
        window_of(part, size + larger, random.below(2) == 0 ? Form::kStored : Form::kPartial));
  }
  while (samples.size() > 1) {
    const RecentKeys last = std::move(samples.back());
    samples.pop_back();
    RecentKeys& other = samples[random.below(samples.size())];
    other = merge<WindowSample>(other, last);
  }
  return samples[0];
}

TEST(WindowSample, AnyOrderAndAnyMergesKeepTheKeysAndTheStatedError) {
  const auto property = [] {
    Random random(pick<std::uint64_t>(0, 1 << 30));
    Rows rows = timed_rows(pick<std::size_t>(0, 1 << pick(0, 12)), pick(0, 14), random);
    if (pick(0, 2) == 0) std::ranges::reverse(rows);
    if (pick(0, 1) == 0) shuffle(rows, random.next());
    const RecentKeys sample =
        merged_anyhow(dealt_at_random(rows, 1 << pick(0, 5), random), 1U << pick(0, 5), random);
    const WindowErrors errors = errors_of(sample, rows);
    RC_ASSERT(errors.wrong_samples == 0);
    RC_ASSERT(errors.of_small_totals == 0);
    RC_ASSERT(errors.of_totals <= sample.max_error());
    RC_ASSERT(sample.total == static_cast<double>(rows.size()));
  };
  check_property(property, 150);
}

TEST(WindowSample, RowsInTimeOrderAreCountedWithinATenth) {
  Random random(1);
  for (const std::uint64_t key_bits : {0, 3, 20}) {
    const Rows rows = timed_rows(20'000, key_bits, random);
    expect_promise_kept(window_of(rows, 16), rows);
  }
}

TEST(WindowSample, OneUnionIsCountedWithinATenth) {
  Random random(2);
  for (const std::uint64_t key_bits : {0, 3, 20}) {
    const Rows rows = timed_rows(10'000, key_bits, random);
    const std::vector<Rows> mixed = dealt_at_random(rows, 2, random);
    expect_promise_kept(merge<WindowSample>(window_of(mixed[0], 16), window_of(mixed[1], 16)),
                        rows);
    expect_promise_kept(
        merge<WindowSample>(window_of(slice(rows, 1, 2), 16), window_of(slice(rows, 0, 2), 16)),
        rows);
  }
}

// As summary_add does it.
TEST(WindowSample, StoringAfterEachRowAddsNoError) {
  Random random(3);
  const Rows rows = timed_rows(3000, 4, random);
  RecentKeys sample = window_of({}, 4);
  for (const Row& row : rows) {
    WindowSample builder(sample, Origin{});
    add(builder, row.key, row.weight);
    sample = builder.finish(Form::kStored);
  }
  expect_promise_kept(sample, rows);
}

// That is why one union need not widen the error. Marks of many rows stand in for a long stream.
TEST(WindowSample, ListsInTimeOrderTakeAtMostHalfTheLimit) {
  Random random(4);
  GrowingMarks list;
  for (std::uint64_t rows = 0, time = 0; rows < kMostRows / 2; ++time) {
    const std::uint64_t more = 1 + random.below(1 + rows / 1000);
    list.add(Mark{static_cast<Time>(time), more, more});
    rows += more;
    if (time % 97 != 0) continue;
    const Vector<Mark> marks = list.thinned(kStoredPercent);
    ASSERT_LE(2 * marks.size(), mark_limit(rows)) << rows << " rows";
    ASSERT_LE(worst_error(marks), 0.1) << rows << " rows";
  }
}

// Parts that cover the same times are the hardest to merge. This tree needs more than a tenth.
TEST(WindowSample, AWiderErrorIsReported) {
  Random random(5);
  const Rows rows = timed_rows(40'000, 0, random);
  std::vector<RecentKeys> level;
  for (const Rows& part : dealt_at_random(rows, 128, random)) level.push_back(window_of(part, 1));
  for (std::size_t count = level.size() / 2; count > 0; count /= 2) {
    for (std::size_t i = 0; i < count; ++i)
      level[i] = merge<WindowSample>(level[2 * i], level[2 * i + 1]);
  }
  EXPECT_GT(level[0].max_error(), 0.1);
  EXPECT_LE(errors_of(level[0], rows).of_totals, level[0].max_error());
}

TEST(WindowSample, EveryBitOfATimeCounts) {
  Rows rows;
  for (const Time time : {kEarliest, kEarliest + 1, Time{-1}, Time{0}, Time{1}, as_time(1),
                          Time{1} << 60, (Time{1} << 60) + 1, kLatest - 1, kLatest})
    rows.push_back(timed_row(rows.size() % 7, time));
  for (const std::uint32_t size : {1, 3, 16}) expect_promise_kept(window_of(rows, size), rows);
}

// The ith most recent key stays if it is among the size + 1 smallest of those i, independently of
// the others.
TEST(WindowSample, AMillionKeysTakeUnder400Kilobytes) {
  constexpr std::uint32_t kSize = WindowSample::kTraits.default_size;
  auto builder = start<WindowSample>(kSize, "", int_type(), 0);
  Random random(6);
  double expected = 0;
  Time time = 0;
  for (int i = 1; i <= 1'000'000; ++i) {
    time += static_cast<Time>(1 + random.below(1'000'000));
    add(builder, WordKey(static_cast<std::int64_t>(random.next())), as_weight(time));
    expected += std::min(1.0, (kSize + 1.0) / i);
  }
  const RecentKeys sample = finish(builder);
  EXPECT_NEAR(static_cast<double>(sample.keys.size()), expected, kSigmas * std::sqrt(expected));
  EXPECT_LT(store<WindowSample>(sample).size(), 400'000U);
}

TEST(WindowSample, MostBytesCoversKeysThatComeInBursts) {
  const WindowSample::Config config(16, Options("", "", kSeedOption));
  for (const Time burst : {1, 100, 2000}) {
    const std::size_t before = host_state().live_bytes;
    auto builder = start<WindowSample>(config.size, "", int_type(), 0);
    std::size_t most_held = 0;
    for (Time time = 0; time < 300'000; ++time) {
      add(builder, WordKey(time / burst), as_weight(time));
      most_held = std::max(most_held, host_state().live_bytes - before);
    }
    EXPECT_LE(most_held, WindowSample::most_bytes(config, sizeof(WordKey))) << burst;
  }
}

TEST(WindowSample, TooManyRowsAreRefused) {
  RecentKeys sample = window_of(Rows{timed_row(1, 0)}, 1);
  for (int doubling = 0; doubling < 52; ++doubling) sample = merge<WindowSample>(sample, sample);
  EXPECT_EQ(sample.since(0).total, 0x1p52);
  EXPECT_EQ(fault_of([&] { merge<WindowSample>(sample, sample); }), Fault::kOutOfRange);
}

}  // namespace
}  // namespace summaries::test
