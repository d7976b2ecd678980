#include "core/encoding/words.h"

#include <algorithm>
#include <bit>

#include "core/encoding/bytes.h"

namespace summaries {
namespace {

#if defined(__x86_64__)
// Several times quicker, but the first processors of this family lack the instruction.
[[gnu::target("popcnt")]] std::uint64_t count_by_instruction(std::span<const std::uint64_t> words) {
  std::uint64_t ones = 0;
  for (const std::uint64_t word : words) ones += __builtin_popcountll(word);
  return ones;
}
#endif

// Moves those that are wanted to the front, without a branch on which they are.
template <class Wanted>
std::span<std::uint64_t> keep_words(std::span<std::uint64_t> words, Wanted wanted) {
  std::size_t kept = 0;
  for (const std::uint64_t word : words) {
    words[kept] = word;
    kept += static_cast<std::size_t>(wanted(word));
  }
  return words.first(kept);
}

}  // namespace

std::uint64_t count_ones(std::span<const std::uint64_t> words) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("popcnt")) return count_by_instruction(words);
#endif
  std::uint64_t ones = 0;
  for (const std::uint64_t word : words) ones += ones_in(word);
  return ones;
}

// Quickselect. std::nth_element spends most of its time on mispredicted branches, so it only takes
// over if the pivots are poor for twice the rounds that good ones need.
std::uint64_t select_word(std::span<std::uint64_t> words, std::size_t index) {
  for (std::size_t rounds = std::size_t{2} * std::bit_width(words.size()); rounds > 0; --rounds) {
    host::poll();
    const std::uint64_t pivot =
        std::clamp(words[words.size() / 2], std::min(words.front(), words.back()),
                   std::max(words.front(), words.back()));
    std::size_t below = 0;
    std::size_t up_to = 0;
    for (const std::uint64_t word : words) {
      below += static_cast<std::size_t>(word < pivot);
      up_to += static_cast<std::size_t>(word <= pivot);
    }
    if (index < below) {
      words = keep_words(words, [pivot](std::uint64_t word) { return word < pivot; });
    } else if (index >= up_to) {
      words = keep_words(words, [pivot](std::uint64_t word) { return word > pivot; });
      index -= up_to;
    } else {
      return pivot;
    }
  }
  std::nth_element(words.data(), words.data() + index, words.data() + words.size());
  return words[index];
}

}  // namespace summaries
