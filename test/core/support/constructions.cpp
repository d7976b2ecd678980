#include "constructions.h"

#include <algorithm>

namespace summaries::test {
namespace {

using Slice = std::span<const Row>;

template <class S>
Sample in_parts(Slice rows, const std::vector<std::uint32_t>& sizes, std::uint64_t trial,
                const KeyType& type, Form form) {
  std::vector<Sample> parts;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    parts.push_back(
        build<S>(slice(rows, i, sizes.size()), sizes[i], trial * 100 + i + 1, "", type, form));
  }
  return merge<S>(parts, trial * 100);
}

template <class S>
void add_common(std::vector<Construction>& all, const std::string& name, bool aware) {
  const auto fresh = aware ? Construction::kFresh : Construction::kOblivious;
  const auto merged = aware ? Construction::kMerged : Construction::kOblivious;
  all.push_back(
      {name + "Stream", fresh, [](Slice rows, auto size, auto trial, const KeyType& type) {
         return build<S>(rows, size, trial, "", type);
       }});
  all.push_back(
      {name + "Parallel", fresh, [](Slice rows, auto size, auto trial, const KeyType& type) {
         return in_parts<S>(rows, {size, size, size}, trial, type, Form::kPartial);
       }});
  all.push_back(
      {name + "UnequalSizes", merged, [](Slice rows, auto size, auto trial, const KeyType& type) {
         return in_parts<S>(rows, {3 * size, size, size + 1, 20 * size}, trial, type,
                            Form::kStored);
       }});
  all.push_back(
      {name + "ManyParts", fresh, [](Slice rows, auto size, auto trial, const KeyType& type) {
         return in_parts<S>(rows, std::vector(80, size), trial, type, Form::kStored);
       }});
  all.push_back(
      {name + "Resized", merged, [](Slice rows, auto size, auto trial, const KeyType& type) {
         S builder(build<S>(rows, 3 * size, 2 * trial, "", type),
                   Origin{scramble(2 * trial + 1), 0});
         builder.shrink(size);
         return finish(builder);
       }});
}

}  // namespace

Sample two_passes(Slice guide_rows, Slice rows, std::uint32_t size, std::uint64_t trial,
                  const KeyType& type) {
  const Sample guide = build<VarOptSample>(guide_rows, 5 * size, 2 * trial, "", type);
  auto builder = start<RangeSample>(size, "", type, 2 * trial + 1);
  builder.check_guide(guide);
  for (const Row& row : rows) {
    add(builder, row.key, row.weight);
    if (builder.wants_guide()) builder.follow(guide);
  }
  return finish(builder);
}

const std::vector<Construction>& constructions() {
  static const std::vector<Construction> kAll = [] {
    std::vector<Construction> all;
    add_common<VarOptSample>(all, "VarOpt", false);
    add_common<RangeSample>(all, "Range", true);
    all.push_back({"RangeMemory", Construction::kFresh,
                   [](Slice rows, auto size, auto trial, const KeyType& type) {
                     return build<RangeSample>(rows, size, trial, "mode=memory", type);
                   }});
    all.push_back({"RangeGuided", Construction::kFresh,
                   [](Slice rows, auto size, auto trial, const KeyType& type) {
                     return two_passes(rows, rows, size, trial, type);
                   }});
    return all;
  }();
  return kAll;
}

Rows skewed_rows(std::size_t count, std::uint64_t seed) {
  Random random(seed);
  Rows rows;
  for (std::size_t i = 0; i < count; ++i) {
    rows.push_back({int_key(static_cast<std::int64_t>(i)), 1 / (random.uniform() + 1e-6)});
  }
  shuffle(rows, seed);
  return rows;
}

double true_threshold(const Rows& rows, std::size_t size) {
  double low = 0;
  double high = 0;
  for (const Row& row : rows) high += row.weight;
  for (int step = 0; step < 100; ++step) {
    const double middle = (low + high) / 2;
    double expected = 0;
    for (const Row& row : rows) expected += std::min(1.0, row.weight / middle);
    (expected > static_cast<double>(size) ? low : high) = middle;
  }
  return high;
}

}  // namespace summaries::test
