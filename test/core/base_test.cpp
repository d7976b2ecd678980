// Options, numbers in the stored form, and tail bounds.
#include <algorithm>
#include <array>

#include "core/bounds/estimate.h"
#include "core/encoding/gap_code.h"
#include "core/encoding/words.h"
#include "core/keys/key_hash.h"
#include "support/support.h"

namespace summaries::test {
namespace {

constexpr auto kNames = std::to_array<std::string_view>({"seed", "shape"});
constexpr auto kShapes = std::to_array<std::string_view>({"flat", "round"});

TEST(Options, CaseSpacesAndOrderDoNotMatter) {
  const Options plain("seed=-7,shape=round:flat", "t", kNames);
  const Options loose(" SHAPE = Round : flat ,\n Seed= -7, ", "t", kNames);
  EXPECT_EQ(loose.seed(), -7);
  EXPECT_EQ(loose.choices("shape", kShapes), (Vector<std::size_t>{1, 0}));
  EXPECT_EQ(loose.fingerprint(), plain.fingerprint());
  EXPECT_NE(Options("seed=7", "t", kNames).fingerprint(),
            Options("shape=7", "t", kNames).fingerprint());
}

TEST(Options, NothingIsMisread) {
  for (const char* bad :
       {"sed=1", "seed", "seed=", "=1", "seed=1=2", "seed=1,seed=1", "seed=1 2", "seed=1.5",
        "seed=0x10", "seed=9223372036854775808", "seed=1;shape=flat"}) {
    EXPECT_EQ(fault_of([&] { Options(bad, "t", kNames).seed(); }), Fault::kInvalidParameter) << bad;
  }
}

TEST(Options, BooleansAreSpelledAsInPostgres) {
  const auto read = [](std::string_view word) {
    return Options(concat("shape=", word), "t", kNames).boolean("shape");
  };
  for (const char* word : {"on", "TRUE", "t", "yes", "y", "1"}) EXPECT_EQ(read(word), true) << word;
  for (const char* word : {"off", "of", "False", "no", "n", "0"})
    EXPECT_EQ(read(word), false) << word;
  for (const char* word : {"o", "2", "10", "truer", "only"})
    EXPECT_EQ(fault_of([&] { read(word); }), Fault::kInvalidParameter) << word;
}

TEST(Envelope, AReaderGetsEveryVersionUpToItsOwn) {
  const auto written_as = [](std::uint8_t version) {
    return seal_envelope(open_envelope({Tag::kFrequentItems, version}));
  };
  constexpr Format kSecond{Tag::kFrequentItems, 2};
  EXPECT_EQ(unwrap_envelope(written_as(1), kSecond).version(), 1);
  EXPECT_EQ(unwrap_envelope(written_as(2), kSecond).version(), 2);
  for (const std::uint8_t version : {0, 3})
    EXPECT_EQ(fault_of([&] { unwrap_envelope(written_as(version), kSecond); }),
              Fault::kInvalidBytes);
}

TEST(KeyHash, ShortKeysHashAsAnyBytesDo) {
  Random random(1);
  for (std::string key; key.size() < 40; key += static_cast<char>(random.next())) {
    const std::uint64_t seed = random.next();
    EXPECT_EQ(hash_key(key, seed), hash_bytes(key, seed)) << key.size();
  }
}

TEST(Words, SelectionAgreesWithSorting) {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    std::vector<std::uint64_t> words(1 + random.below(300));
    const std::uint64_t shift = random.below(64);
    for (std::uint64_t& word : words) word = random.next() >> shift;
    std::vector<std::uint64_t> sorted = words;
    std::sort(sorted.begin(), sorted.end());
    const std::size_t index = random.below(words.size());
    ASSERT_EQ(select_word(words, index), sorted[index]);
  }
}

TEST(Gaps, PositionsSurviveHoweverTheyCluster) {
  Random random(1);
  for (int trial = 0; trial < 500; ++trial) {
    const std::uint64_t length = std::uint64_t{1} << (16 + random.below(25));
    std::vector<std::uint64_t> positions;
    for (std::uint64_t at = random.below(1000); at < length && positions.size() < 1000;) {
      positions.push_back(at);
      at += 1 + random.below(random.below(100) == 0 ? length / 4 : 8);
    }
    Writer out;
    GapWriter gaps(out, positions.size(), length);
    for (const std::uint64_t at : positions) gaps.add_word(at / 64, std::uint64_t{1} << at % 64);
    gaps.finish();

    std::vector<std::uint64_t> read;
    Reader in(out.written());
    read_gaps(in, positions.size(), length, [&](std::uint64_t at) { read.push_back(at); });
    ASSERT_EQ(read, positions);
    ASSERT_TRUE(in.done());
  }
}

TEST(Bytes, VarintsHaveOneSpelling) {
  for (int bits = 0; bits < 64; ++bits) {
    for (const std::uint64_t value : {std::uint64_t{1} << bits, ~std::uint64_t{0} >> bits}) {
      Writer out;
      out.varint(value);
      EXPECT_EQ(Reader(out.written()).varint(), value);
    }
  }
  for (std::uint64_t value = 0; value < 20000; ++value) {
    Writer out;
    out.varint(value);
    out.varint(value);
    Reader in(out.written());
    ASSERT_TRUE(in.varint() == value && in.varint() == value && in.done()) << value;
  }
  for (const Bytes bad :
       {Bytes("\x80\0", 2), Bytes("\x80"), Bytes("\xff\xff\xff\xff\xff\xff\xff\xff\xff\x02")}) {
    EXPECT_EQ(fault_of([&] { Reader(bad).varint(); }), Fault::kInvalidBytes);
  }
}

TEST(Hash, IsXxh3) { EXPECT_EQ(hash_bytes(""), 0x2d06800538d394c2U); }

// Sums the binomial distribution itself, so no chance is involved.
TEST(BoundShare, CoversABinomialAtLeastAsOftenAsPromised) {
  for (const int trials : {1, 2, 10, 200}) {
    for (const double rate : {0.0001, 0.01, 0.3, 0.5, 0.97}) {
      for (const double miss : {0.5, 0.05, 0.001}) {
        double missed = 0;
        for (int hits = 0; hits <= trials; ++hits) {
          const Estimate bounds = bound_share(static_cast<double>(hits) / trials, trials, miss);
          if (bounds.low <= rate && rate <= bounds.high) continue;
          missed += std::exp(std::lgamma(trials + 1) - std::lgamma(hits + 1) -
                             std::lgamma(trials - hits + 1) + hits * std::log(rate) +
                             (trials - hits) * std::log1p(-rate));
        }
        EXPECT_LE(missed, miss) << trials << " trials at " << rate;
      }
    }
  }
}

TEST(BoundShare, IsNoWiderThanHoeffding) {
  const Estimate bounds = bound_share(0.5, 1000, 0.05);
  EXPECT_LE(bounds.high - bounds.low, 2 * std::sqrt(std::log(2 / 0.05) / 2000));
}

}  // namespace
}  // namespace summaries::test
