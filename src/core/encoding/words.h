// Quick passes over arrays of 64-bit words.
#pragma once

#include <cstdint>
#include <span>

namespace summaries {

std::uint64_t count_ones(std::span<const std::uint64_t> words);

// The word that would have this index if they were sorted. It overwrites them.
std::uint64_t select_word(std::span<std::uint64_t> words, std::size_t index);

}  // namespace summaries
