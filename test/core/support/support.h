// Builds summaries as the extension does, and checks statistics.
#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/base/error.h"
#include "core/keys/key_reader.h"
#include "core/keys/key_writer.h"
#include "core/summary.h"

namespace summaries::test {

struct Row {
  std::string key;
  double weight = 1;
};
using Rows = std::vector<Row>;

template <class Write>
std::string key_of(Write write) {
  KeyWriter out;
  write(out);
  return std::string(out.key());
}

inline std::string int_key(std::int64_t value) {
  return key_of([&](KeyWriter& out) { out.integer(value); });
}
inline std::int64_t int_of(Bytes key) { return KeyReader(key).integer(); }
inline std::string float_key(double value) {
  return key_of([&](KeyWriter& out) { out.floating(value); });
}
inline std::string text_key(Bytes value) {
  return key_of([&](KeyWriter& out) { out.text(value); });
}
inline std::string row_key(std::initializer_list<std::string> fields) {
  std::string key;
  for (const std::string& field : fields) key += static_cast<char>(Marker::kValue) + field;
  return key;
}

inline KeyType int_type() { return KeyType::scalar(Kind::kInteger); }
inline KeyType int_pair_type() { return KeyType::row({int_type(), int_type()}); }

template <class T>
void shuffle(std::vector<T>& items, std::uint64_t seed) {
  Random random(seed);
  for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[random.below(i)]);
}

template <Summary S>
S start(std::uint32_t size, const std::string& options, const KeyType& type,
        std::uint64_t entropy) {
  const Options parsed(options, S::kTraits.name(), S::kTraits.options);
  S builder(typename S::Config(size, parsed), Origin{scramble(entropy), 0});
  builder.bind(type);
  return builder;
}

template <Summary S>
void add(S& builder, Bytes key, double weight = 1) {
  add_row(builder, key, weight);
}

// By the short cut, where there is one.
template <Summary S>
void add(S& builder, WordKey key, double weight = 1) {
  if constexpr (TriesInsert<S>) {
    if (builder.try_insert(key.bytes(), weight)) return;
  }
  add(builder, key.bytes(), weight);
}

// Through the stored form, so that every test also shows that what is written can be read.
template <Summary S>
typename S::Value finish(const S& builder, Form form = Form::kStored) {
  return load<S>(store<S>(builder.finish(form)), form);
}

template <Summary S>
typename S::Value build(std::span<const Row> rows, std::uint32_t size, std::uint64_t entropy,
                        const std::string& options = "", const KeyType& type = int_type(),
                        Form form = Form::kStored) {
  S builder = start<S>(size, options, type, entropy);
  for (const Row& row : rows) add(builder, row.key, row.weight);
  return finish(builder, form);
}

template <Summary S>
typename S::Value merge(std::span<const typename S::Value> parts, std::uint64_t entropy) {
  S builder(parts[0], Origin{scramble(entropy), 0});
  for (const auto& part : parts.subspan(1)) builder.merge(part);
  return finish(builder);
}

template <Summary S>
typename S::Value merge(const typename S::Value& a, const typename S::Value& b,
                        std::uint64_t entropy = 0) {
  S builder(a, Origin{scramble(entropy), 0});
  builder.merge(b);
  return finish(builder);
}

// One of `parts` consecutive slices.
inline std::span<const Row> slice(std::span<const Row> rows, std::size_t part, std::size_t parts) {
  const std::size_t begin = rows.size() * part / parts;
  return rows.subspan(begin, rows.size() * (part + 1) / parts - begin);
}

// The kind of Error that `work` throws, if any.
template <class Work>
std::optional<Fault> fault_of(Work work) {
  try {
    work();
  } catch (const Error& error) {
    return error.fault();
  }
  return std::nullopt;
}

// A normal variable is this many deviations off once in 1.7 million.
inline constexpr double kSigmas = 5;

// How far a count of successes may be from its mean. By Bernstein's inequality it is further once
// in 130,000 at most, also when successes are rare.
inline double count_tolerance(double trials, double chance) {
  return kSigmas * std::sqrt(trials * chance * (1 - chance)) + kSigmas * kSigmas / 3;
}

class Moments {
 public:
  void add(double value) {
    ++count_;
    sum_ += value;
    squares_ += value * value;
  }
  double mean() const { return sum_ / count_; }
  double rms() const { return std::sqrt(squares_ / count_); }
  // For independent values of mean 0.
  double mean_tolerance() const { return kSigmas * rms() / std::sqrt(count_); }

 private:
  double count_ = 0;
  double sum_ = 0;
  double squares_ = 0;
};

}  // namespace summaries::test
