// The paper's theorems, for mode=memory: the number of keys drawn from a range against its mean.
#include <algorithm>
#include <map>
#include <set>

#include "support/constructions.h"
#include "support/property.h"

namespace summaries::test {
namespace {

// For each distinct key, in key order: whether it was drawn, less its probability.
using Surplus = std::map<std::string, double>;

template <class MakeKey>
Surplus draw(MakeKey make_key, const KeyType& type, const std::string& structure) {
  Random random(*rc::gen::arbitrary<std::uint64_t>());
  const double skew = pick(0, 2);
  Rows rows(pick<std::size_t>(2, 400));
  Surplus surplus;
  for (Row& row : rows) {
    row = {make_key(random), std::pow(random.uniform() + 1e-3, -skew)};
    surplus[row.key] += row.weight;
  }
  RC_PRE(surplus.size() > 1U);
  const auto size = pick<std::uint32_t>(1, static_cast<std::uint32_t>(surplus.size() - 1));
  Rows folded;
  for (const auto& [key, weight] : surplus) folded.push_back({key, weight});
  const double threshold = true_threshold(folded, size);
  for (auto& [key, weight] : surplus) weight = -std::min(1.0, weight / threshold);

  const Sample sample =
      build<RangeSample>(rows, size, random.next(), "mode=memory," + structure, type);
  RC_ASSERT(sample.entries.size() == size);
  for (const Entry& entry : sample.entries) surplus.at(std::string(sample.entries.key(entry))) += 1;
  return surplus;
}

// `nodes_of(key)` names the ranges that hold a key.
template <class NodesOf>
double worst_node(const Surplus& surplus, NodesOf nodes_of) {
  std::map<std::string, double> nodes;
  for (const auto& [key, value] : surplus) {
    for (const std::string& node : nodes_of(key)) nodes[node] += value;
  }
  double worst = 0;
  for (const auto& [node, value] : nodes) worst = std::max(worst, std::abs(value));
  return worst;
}

double worst_interval(const Surplus& surplus) {
  double sum = 0;
  double lowest = 0;
  double highest = 0;
  for (const auto& [key, value] : surplus) {
    sum += value;
    lowest = std::min(lowest, sum);
    highest = std::max(highest, sum);
  }
  return highest - lowest;
}

std::vector<std::string> byte_prefixes(const std::string& key) {
  std::vector<std::string> prefixes;
  for (std::size_t length = 1; length <= key.size(); ++length)
    prefixes.push_back(key.substr(0, length));
  return prefixes;
}

std::string small_int(Random& random, std::uint64_t count) {
  return int_key(static_cast<std::int64_t>(random.below(count)) -
                 static_cast<std::int64_t>(count / 2));
}

TEST(Discrepancy, IsBelowTwoOnEveryInterval) {
  check_property([] {
    RC_ASSERT(worst_interval(draw([](Random& r) { return small_int(r, 1000); }, int_type(), "")) <
              2);
  });
}

TEST(Discrepancy, IsBelowOneOnEveryDyadicBlock) {
  check_property([] {
    const Surplus surplus =
        draw([](Random& r) { return small_int(r, 1000); }, int_type(), "structure=hierarchy");
    RC_ASSERT(worst_node(surplus, [](const std::string& key) {
                std::vector<std::string> blocks(12);
                for (int bits = 0; bits < 12; ++bits)
                  blocks[bits] = int_key(bits) + int_key(int_of(key) >> bits);
                return blocks;
              }) < 1);
  });
}

TEST(Discrepancy, IsBelowOneOnEveryTextPrefix) {
  const auto word = [](Random& random) {
    std::string text;
    for (std::uint64_t n = random.below(14); n > 0; --n) text += "aab/"[random.below(4)];
    return text_key(text);
  };
  check_property([&] {
    RC_ASSERT(worst_node(draw(word, KeyType::scalar(Kind::kText), "structure=hierarchy"),
                         byte_prefixes) < 1);
  });
}

TEST(Discrepancy, IsBelowOneOnEveryArrayPath) {
  const auto path = [](Random& random) {
    std::string key;
    for (std::uint64_t n = random.below(6); n > 0; --n) key += row_key({small_int(random, 3)});
    return key + key_of([](KeyWriter& out) { out.end_array({}); });
  };
  check_property([&] {
    RC_ASSERT(worst_node(draw(path, KeyType::array(int_type()), ""), byte_prefixes) < 1);
  });
}

// Among the keys are networks, which lie in no subnet of their own first address.
TEST(Discrepancy, IsBelowOneOnEverySubnet) {
  const auto address = [](Random& random) {
    Address value{random.below(3) == 0, 0, {}};
    for (const std::size_t byte : {0, 1, 3})
      value.bytes[byte] = static_cast<std::uint8_t>(random.next() & 0x83);
    value.prefix_length =
        static_cast<std::uint8_t>(random.below(2) == 0 ? 8 * value.width() : random.below(33));
    return key_of([&](KeyWriter& out) { out.address(value); });
  };
  const auto subnets = [](const std::string& key) {
    std::vector<std::string> networks;
    for (Address network = KeyReader(key).address();; --network.prefix_length) {
      networks.push_back(key_of([&](KeyWriter& out) { out.address(network.first()); }));
      if (network.prefix_length == 0) return networks;
    }
  };
  const KeyType type = KeyType::scalar(Kind::kAddress);
  check_property([&] { RC_ASSERT(worst_node(draw(address, type, ""), subnets) < 1); }, 100);
  check_property(
      [&] {
        const Surplus surplus = draw(
            [&](Random& r) {
              return row_key({small_int(r, 5), address(r)});
            },
            KeyType::row({int_type(), type}), "structure=none:hierarchy");
        RC_ASSERT(worst_node(surplus,
                             [&](const std::string& key) { return subnets(key.substr(10)); }) < 1);
      },
      100);
}

TEST(Discrepancy, IsBelowOneOnEveryGroup) {
  check_property([] {
    const std::size_t field = pick(0, 1);
    const Surplus surplus = draw(
        [](Random& r) {
          return row_key({small_int(r, 20), small_int(r, 20)});
        },
        int_pair_type(), field == 0 ? "structure=groups:none" : "structure=none:groups");
    RC_ASSERT(worst_node(surplus, [&](const std::string& key) {
                return std::vector{key.substr(9 * field, 9)};
              }) < 1);
  });
}

// A box cuts at most 4 √size cells of a grid, and each has a variance of at most 1/4. Random boxes
// are a third as long as the square, and cut a cell at a random place, for a variance of 1/6.
TEST(Discrepancy, OfABoxGrowsWithTheFourthRootOfTheSize) {
  constexpr std::int64_t kSide = 256;
  constexpr std::uint32_t kSize = 1024;
  Rows rows;
  for (std::int64_t i = 0; i < kSide * kSide; ++i)
    rows.push_back({row_key({int_key(i / kSide), int_key(i % kSide)})});
  shuffle(rows, 1);
  Random random(1);
  for (const Construction& construction : constructions()) {
    if (construction.accuracy != Construction::kFresh) continue;
    const Sample sample = construction.make(rows, kSize, 1, int_pair_type());
    Moments errors;
    for (int box = 0; box < 400; ++box) {
      const auto side = [&] {
        return std::minmax({static_cast<std::int64_t>(random.below(kSide)),
                            static_cast<std::int64_t>(random.below(kSide))});
      };
      const auto [left, right] = side();
      const auto [bottom, top] = side();
      double inside = 0;
      for (const Entry& entry : sample.entries) {
        const std::int64_t x = int_of(sample.entries.key(entry).substr(1));
        const std::int64_t y = int_of(sample.entries.key(entry).substr(10));
        inside += x >= left && x <= right && y >= bottom && y <= top ? entry.weight : 0;
      }
      errors.add((inside - static_cast<double>((right - left + 1) * (top - bottom + 1))) /
                 sample.threshold);
    }
    EXPECT_LT(errors.rms(), std::sqrt(4 * std::sqrt(kSize) / 3 / 4)) << construction;
  }
}

}  // namespace
}  // namespace summaries::test
