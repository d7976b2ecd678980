// Histograms of a sample of one dimension.
#pragma once

#include <cstdint>
#include <span>

#include "core/sampling/sample.h"

namespace summaries {

// Its ends are keys.
struct Bucket {
  String low;
  String high;
  double weight = 0;
};

// The sample's distinct keys in SQL's order. `ranking` lists its entries in that order, or is empty
// if they are in it already.
EntryList ranked_values(const Sample& sample, std::span<const std::uint32_t> ranking);

// At most `count` buckets of about equal weight. Equal keys are never parted.
Vector<Bucket> equi_depth(const EntryList& values, std::size_t count);

// Poosala, Ioannidis, Haas and Shekita (SIGMOD 1996): a key that would fill a bucket gets one to
// itself, and the others are split equi-depth. So one bucket may span another.
Vector<Bucket> compressed(const EntryList& values, std::size_t count);

// Between numbers and their keys, for the kinds whose values are not whole.
class NumberKeys {
 public:
  virtual double number(Bytes key) = 0;
  // It may move the number by up to `leeway`, to one that is shorter to write.
  virtual String key(double number, double leeway) = 0;

 protected:
  ~NumberKeys() = default;
};

bool has_width(Kind kind);

// At most `count` buckets of equal width. Buckets of whole values include both ends. The others
// exclude their high end, but for the last. Each infinity or NaN gets a further bucket to itself.
Vector<Bucket> equi_width(const EntryList& values, std::size_t count, Kind kind,
                          NumberKeys& numbers);

}  // namespace summaries
