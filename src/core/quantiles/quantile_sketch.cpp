// The stored form:
//
//   decimals | count | first bucket | counters that are not zero, and runs of zeros
#include "core/quantiles/quantile_sketch.h"

#include <utility>

#include "core/base/error.h"
#include "core/runs.h"

namespace summaries {
namespace {

constexpr const char* kMisplacedBucket = "a bucket is out of place";

// There is at least one count. Returns their sum.
__int128_t read_counts(Reader& from, std::span<BucketCount> counts) {
  constexpr std::int64_t kLast = BucketScale::kNan;
  Reader in(from.rest());  // a local one can stay in registers
  std::int64_t bucket = in.signed_varint();
  require_stored(bucket >= -kLast && bucket <= kLast, kMisplacedBucket);
  __int128_t sum = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    host::poll_at(i);
    std::uint64_t folded = in.short_varint();
    if (folded == 0) {
      bucket +=
          static_cast<std::int64_t>(std::min<std::uint64_t>(in.short_varint(), 2 * kLast)) + 1;
      folded = in.short_varint();
      require_stored(folded != 0 && i > 0 && bucket <= kLast, kMisplacedBucket);
    }
    counts[i] = {bucket++, unfold_sign(folded)};
    sum += unfold_sign(folded);
  }
  from.raw(from.rest().size() - in.rest().size());
  return sum;
}

}  // namespace

QuantileSketch::Config::Config(std::uint32_t checked_size, const Options& options)
    : size(checked_size), units(options) {
  options.seed();  // refuses a malformed one
}

QuantileSketch::QuantileSketch(const Config& config, Origin /*origin*/)
    : header_{config.size, {}}, scale_(header_), units_(config.units) {}

QuantileSketch::QuantileSketch(const BucketWeights& sketch, Origin /*origin*/)
    : header_(sketch.header),
      scale_(header_),
      units_(sketch.units),
      total_units_(sketch.total_units) {
  pages_.add_all(sketch.counts, 1);
}

std::size_t QuantileSketch::most_bytes(const Config& config, std::size_t /*key_bytes*/) {
  // As many as the positive bigints span. Measurements of any type seldom span half as many.
  constexpr std::size_t kDoublings = 64;
  return sizeof(QuantileSketch) + BucketPages::bytes_for(kDoublings * std::bit_ceil(config.size));
}

void QuantileSketch::bind(const KeyType& key_type) {
  if (key_type.is_set() && !BucketScale::serves(key_type.view().kind())) {
    fail(Fault::kKeyMismatch,
         concat("a quantile_sketch cannot be made of ", key_type.view().sql_name(), " keys"),
         "It takes numbers and intervals. A range_sample has quantiles of any key with an order.");
  }
  header_.key_type.merge(key_type);
  scale_ = BucketScale(header_);
}

void QuantileSketch::insert(Bytes key, double weight) {
  const std::int64_t bucket = scale_.bucket_of(key);
  if (try_count(bucket, weight, total_units_)) return;
  const std::int64_t units = units_.from_weight(weight);
  if (units == 0) return;
  add_units(total_units_, units);
  add_units(pages_.touch(bucket), units);
}

// It works on copies, which can stay in registers.
template <auto kBucketOf>
std::size_t QuantileSketch::take_run(const Batch& rows) {
  const BucketScale scale = scale_;
  std::int64_t total = total_units_;
  std::size_t taken = 0;
  while (taken < rows.size() &&
         try_count((scale.*kBucketOf)(rows.keys[taken]), rows.weights[taken], total)) {
    ++taken;
  }
  total_units_ = total;
  return taken;
}

void QuantileSketch::insert_batch(const Batch& rows) {
  insert_in_runs(*this, rows, [this](const Batch& run) -> std::size_t {
    const Kind kind = family(scale_.kind());
    if (kind == Kind::kInteger) return take_run<&BucketScale::bucket_of_integer>(run);
    return kind == Kind::kFloat ? take_run<&BucketScale::bucket_of_float>(run) : 0;
  });
}

void QuantileSketch::add_counts(std::span<const BucketCount> counts, const BucketScale& scale,
                                std::int64_t factor) {
  if (scale.per_doubling() == scale_.per_doubling()) return pages_.add_all(counts, factor);
  for (std::size_t i = 0; i < counts.size(); ++i) {
    host::poll_at(i);
    add_units(pages_.touch(scale_.bucket_around(counts[i].bucket, scale)), counts[i].units, factor);
  }
}

void QuantileSketch::add_multiple(const BucketWeights& other, std::int64_t factor) {
  require_same(kTraits, "decimals", units_.decimals(), other.units.decimals());
  bind(other.header.key_type);
  if (other.header.size < header_.size) shrink(other.header.size);
  add_units(total_units_, other.total_units, factor);
  add_counts(other.counts, BucketScale(other.header), factor);
}

void QuantileSketch::shrink(std::uint32_t size) {
  header_.size = size;
  const BucketScale finer = std::exchange(scale_, BucketScale(header_));
  add_counts(std::exchange(pages_, {}).counts(), finer, 1);
}

void QuantileSketch::check_invariants() const {
  invariant(scale_.per_doubling() == BucketScale(header_).per_doubling(),
            "a quantile_sketch's scale follows its size");
  __int128_t sum = 0;
  for (const auto [bucket, units] : pages_.counts()) {
    invariant(scale_.has_bucket(bucket), "each bucket is on the scale");
    sum += units;
  }
  invariant(sum == total_units_, "a quantile_sketch's buckets add up to its total");
}

BucketWeights QuantileSketch::finish(Form /*form*/) const {
  assert_invariants(*this);
  return {header_, units_, units_.to_weight(static_cast<double>(total_units_)), total_units_,
          pages_.counts()};
}

void QuantileSketch::write(Writer& out, const BucketWeights& sketch) {
  sketch.units.write(out);
  out.varint(sketch.counts.size());
  if (sketch.counts.empty()) return;
  std::int64_t next = sketch.counts.front().bucket;
  out.signed_varint(next);
  for (std::size_t i = 0; i < sketch.counts.size(); ++i) {
    host::poll_at(i);
    const auto [bucket, units] = sketch.counts[i];
    if (bucket > next) {
      out.byte(0);
      out.varint(static_cast<std::uint64_t>(bucket - next - 1));
    }
    out.signed_varint(units);
    next = bucket + 1;
  }
}

BucketWeights QuantileSketch::read(Reader& in, Header header, Form /*form*/) {
  BucketWeights sketch{std::move(header), Units::read(in), 0, 0, {}};
  const BucketScale scale(sketch.header);
  require_stored(BucketScale::serves(scale.kind()), "its keys are neither numbers nor intervals");
  sketch.counts.resize(in.count());
  if (sketch.counts.empty()) return sketch;
  require_stored(sketch.header.key_type.is_set(), "its keys have no type");

  const __int128_t sum = read_counts(in, sketch.counts);
  require_stored(sum >= INT64_MIN && sum <= INT64_MAX, "its total is out of range");
  sketch.total_units = static_cast<std::int64_t>(sum);
  sketch.total = sketch.units.to_weight(static_cast<double>(sketch.total_units));
  if (in.was_checked()) return sketch;
  for (std::size_t i = 0; i < sketch.counts.size(); ++i) {
    host::poll_at(i);
    require_stored(scale.has_bucket(sketch.counts[i].bucket), kMisplacedBucket);
  }
  return sketch;
}

void QuantileSketch::describe(Info& info, const BucketWeights& sketch) {
  info.push_back({"exact", false});
  info.push_back({"decimals", std::int64_t{sketch.units.decimals()}});
  info.push_back({"buckets", static_cast<std::int64_t>(sketch.counts.size())});
  info.push_back({"relative_error", 0.5 / BucketScale(sketch.header).per_doubling()});
}

}  // namespace summaries
