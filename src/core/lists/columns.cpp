#include "core/lists/columns.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "core/encoding/envelope.h"
#include "core/keys/key_reader.h"

namespace summaries {
namespace {

// With this cap, and a byte or more stored for each key, a short value cannot ask for much memory.
constexpr std::size_t kLongestPrefix = 16;

constexpr std::uint64_t kWholeLimit = std::uint64_t{1} << 53;

enum class CountForm : std::uint8_t { kWeights = 0, kVarints = 1 };

bool fits_varint(double value) {
  return value < static_cast<double>(kWholeLimit) && value == std::floor(value);
}

// The majority value, if there is one (Boyer and Moore's vote).
double usual_value(const EntryList& entries, double Entry::*column) {
  double candidate = 0;
  std::size_t lead = 0;
  for (const Entry& entry : entries) {
    if (lead == 0) candidate = entry.*column;
    lead = entry.*column == candidate ? lead + 1 : lead - 1;
  }
  return candidate;
}

// Whether a varint for each entry is possible, and shorter than a weight column. That has a head of
// 9 bytes or more, saves the varints of the usual value, and adds a byte or more to each other one.
bool varints_are_shorter(const EntryList& entries, double Entry::*column) {
  constexpr std::size_t kHeadBytes = 9;
  const double usual = usual_value(entries, column);
  std::size_t others = 0;
  for (const Entry& entry : entries) {
    if (!fits_varint(entry.*column)) return false;
    others += static_cast<std::size_t>(entry.*column != usual);
  }
  const std::size_t usual_bytes = (std::bit_width(static_cast<std::uint64_t>(usual) | 1) + 6) / 7;
  return (entries.size() - others) * usual_bytes < kHeadBytes + others;
}

EntryList without_keys(std::size_t count) {
  return EntryList::of_short_keys(count, 0, [](std::size_t /*at*/) { return std::uint64_t{0}; });
}

}  // namespace

void write_keys(Writer& out, const EntryList& entries) {
  out.varint(entries.size());
  if (entries.empty()) return;
  check_stored_length(entries.key_bytes());

  const Bytes first = entries.key(0);
  const Bytes last = entries.key(entries.size() - 1);
  const auto shared = std::mismatch(first.begin(), first.end(), last.begin(), last.end()).first;
  const std::size_t prefix = std::min({static_cast<std::size_t>(shared - first.begin()),
                                       std::max<std::size_t>(first.size(), 1) - 1, kLongestPrefix});
  const bool same_length = std::all_of(entries.begin(), entries.end(), [&](const Entry& entry) {
    return entry.length == first.size();
  });
  const std::size_t width = same_length ? first.size() - prefix : 0;

  out.blob(first.substr(0, prefix));
  out.varint(width);
  for (std::size_t i = 0; i < entries.size(); ++i) {
    host::poll_at(i);
    const Bytes rest = entries.key(i).substr(prefix);
    if (width == 0) out.varint(rest.size());
    out.raw(rest);
  }
}

EntryList read_keys(Reader& in, std::size_t most) {
  EntryList entries;
  const std::size_t count = in.count();
  require_stored(count <= most, "it holds more keys than its size");
  if (count == 0) return entries;

  const Bytes prefix = in.blob();
  require_stored(prefix.size() <= kLongestPrefix, "its key prefix is too long");
  const std::uint64_t width = in.varint();
  const std::uint64_t prefix_word = leading_word(prefix);
  if (width > 0 && width <= 8 && prefix.size() + width <= 8) {
    // The commonest keys fit a word, and are put together in one.
    const Bytes rests = in.raw(count * width);
    const std::uint64_t mask = ~std::uint64_t{0} << (64 - 8 * width);
    const std::size_t shift = 8 * prefix.size();
    return EntryList::of_short_keys(count, prefix.size() + width, [=](std::size_t i) {
      return prefix_word |
             (leading_word({rests.data() + i * width, rests.size() - i * width}) & mask) >> shift;
    });
  }
  entries.reserve(count);
  String key(prefix);
  for (std::size_t i = 0; i < count; ++i) {
    host::poll_at(i);
    const Bytes rest = width > 0 ? in.raw(width) : in.blob();
    key.resize(prefix.size() + rest.size());
    std::memcpy(key.data() + prefix.size(), rest.data(), rest.size());
    const std::uint64_t rest_word = prefix.size() < 8 ? leading_word(rest) >> 8 * prefix.size() : 0;
    entries.push(key, prefix_word | rest_word, 0, 0);
  }
  return entries;
}

void check_sorted_keys(const EntryList& entries, const KeyType& type, bool distinct) {
  require_stored(entries.empty() || type.is_set(), "its keys have no type");
  const bool any_word_is_valid = type.is_set() && type.view().kind() == Kind::kInteger;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    host::poll_at(i);
    if (!any_word_is_valid || entries[i].length != 8) check_key(type.view(), entries.key(i));
    if (i == 0 || entries[i - 1].word() < entries[i].word()) continue;
    const int order = entries.key(i - 1).compare(entries.key(i));
    require_stored(distinct ? order < 0 : order <= 0, "its keys are out of order");
  }
}

void write_weights(Writer& out, const EntryList& entries, double Entry::*column) {
  if (entries.empty()) return;
  const double usual = usual_value(entries, column);
  out.real(usual);
  out.varint(static_cast<std::uint64_t>(std::count_if(
      entries.begin(), entries.end(), [&](const Entry& entry) { return entry.*column != usual; })));
  std::uint64_t skipped = 0;
  for (const Entry& entry : entries) {
    const double value = entry.*column;
    if (value == usual) {
      ++skipped;
    } else if (fits_varint(value)) {
      out.varint(2 * std::exchange(skipped, 0));
      out.varint(static_cast<std::uint64_t>(value));
    } else {
      out.varint(2 * std::exchange(skipped, 0) + 1);
      out.real(value);
    }
  }
}

void read_weights(Reader& in, EntryList& entries, double Entry::*column) {
  if (entries.empty()) return;
  const double usual = in.real();
  for (Entry& entry : entries) entry.*column = usual;
  std::size_t next = 0;
  for (std::size_t others = in.count(); others > 0; --others) {
    const std::uint64_t step = in.varint();
    require_stored(step / 2 < entries.size() - next, "a weight has no key");
    next += step / 2;
    entries[next++].*column = step % 2 == 0 ? static_cast<double>(in.varint()) : in.real();
  }
}

void write_weights(Writer& out, std::span<const double> weights) {
  EntryList column = without_keys(weights.size());
  for (std::size_t i = 0; i < weights.size(); ++i) column[i].weight = weights[i];
  write_weights(out, column, &Entry::weight);
}

Vector<double> read_weights(Reader& in, std::size_t count) {
  EntryList column = without_keys(count);
  read_weights(in, column, &Entry::weight);
  Vector<double> weights(count);
  for (std::size_t i = 0; i < count; ++i) weights[i] = column[i].weight;
  return weights;
}

void write_counts(Writer& out, const EntryList& entries, double Entry::*column) {
  if (entries.empty()) return;
  const bool as_varints = varints_are_shorter(entries, column);
  out.byte(static_cast<std::uint8_t>(as_varints ? CountForm::kVarints : CountForm::kWeights));
  if (!as_varints) return write_weights(out, entries, column);
  for (const Entry& entry : entries) out.varint(static_cast<std::uint64_t>(entry.*column));
}

void read_counts(Reader& in, EntryList& entries, double Entry::*column) {
  if (entries.empty()) return;
  const auto form = static_cast<CountForm>(in.byte());
  if (form == CountForm::kWeights) return read_weights(in, entries, column);
  require_stored(form == CountForm::kVarints, "a column has an unknown form");
  for (Entry& entry : entries) entry.*column = static_cast<double>(in.varint());
}

}  // namespace summaries
