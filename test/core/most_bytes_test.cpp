// The scan node sets memory aside by most_bytes(), so no builder may hold more between rows.
#include "support/host.h"
#include "support/summary_types.h"
#include "support/support.h"

namespace summaries::test {
namespace {

template <class S>
class MostBytes : public testing::Test {};

TYPED_TEST_SUITE(MostBytes, EverySummary<testing::Types>);

TYPED_TEST(MostBytes, CoversWhatABuilderHolds) {
  using S = TypeParam;
  for (const std::uint32_t size : {std::uint32_t{64}, S::kTraits.default_size}) {
    const typename S::Config config(size, Options("", S::kTraits.name(), S::kTraits.options));
    const std::size_t before = host_state().live_bytes;
    S builder = start<S>(size, "", int_type(), 1);
    Random random(size);
    std::size_t most_held = 0;
    for (int row = 0; row < 100'000; ++row) {
      add(builder, int_key(static_cast<std::int64_t>(random.next() >> random.below(32))));
      most_held = std::max(most_held, host_state().live_bytes - before);
    }
    EXPECT_LE(most_held, S::most_bytes(config, sizeof(WordKey))) << "at size " << size;
  }
}

}  // namespace
}  // namespace summaries::test
