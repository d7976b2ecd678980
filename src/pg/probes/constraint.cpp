#include "pg/probes/constraint.h"

#include "core/base/error.h"
#include "core/keys/prefix.h"
#include "pg/datum.h"
#include "pg/keys/members.h"
#include "pg/probes/key_argument.h"
#include "pg/probes/prefix_type.h"

extern "C" {
#include <utils/lsyscache.h>
#include <utils/multirangetypes.h>
#include <utils/rangetypes.h>
#include <utils/typcache.h>
}

namespace summaries::pg {

Cut cut_at(Bytes key, Fit fit, bool after_equal_key) {
  if (fit == Fit::kNowhere) {
    fail(Fault::kKeyMismatch, "a bound does not convert exactly to the key's type",
         "Cast it to the key's type.");
  }
  const bool after = fit == Fit::kExact ? after_equal_key : fit == Fit::kJustAbove;
  return after ? Cut::after(key) : Cut::before(key);
}

Constraint::Constraint(SqlType source, TypeView dimension) : dimension_(dimension) {
  source = source.base();
  if (is_prefix_type(source.oid)) {
    form_ = Form::kPrefix;
    return;
  }
  // On a dimension of ranges, a range is one value.
  const bool is_own_type = dimension.kind() == Kind::kOpaque &&
                           kind_of(source.oid) == Kind::kOpaque &&
                           scalar_key_type(source.oid) == dimension_;
  if (!is_own_type && (type_is_range(source.oid) || type_is_multirange(source.oid))) {
    form_ = type_is_range(source.oid) ? Form::kRange : Form::kMultirange;
    compile_range(form_ == Form::kRange ? source.oid : get_multirange_range(source.oid));
    return;
  }
  if (kind_of(source.oid) == Kind::kArray && dimension.kind() != Kind::kArray) {
    form_ = Form::kValues;
    source.oid = SqlType{get_element_type(source.oid)}.base().oid;
  }
  value_type_ = source.oid;
  encoder_.emplace(source, std::nullopt, Encoder::Plan{dimension_});
}

void Constraint::compile_range(Oid range_type) {
  range_type_ = lookup_type_cache(range_type, TYPECACHE_RANGE_INFO);
  const SqlType bound{range_type_->rngelemtype->type_id};
  const Oid base = bound.base().oid;
  const bool has_usual_order = range_type_->rng_cmp_proc_finfo.fn_oid ==
                                   lookup_type_cache(base, TYPECACHE_CMP_PROC)->cmp_proc &&
                               kind_of(base) != Kind::kOpaque;
  // Making the encoder also checks that the bounds can be compared with the keys.
  encoder_.emplace(bound, std::nullopt, Encoder::Plan{dimension_, false});
  if (!has_usual_order || !sorts_by_bytes(dimension_.view(), range_type_->rng_collation)) {
    decoder_.emplace(dimension_.view(), SqlType{base});
  }
}

std::optional<KeySet> Constraint::key_set(Datum constraint, Vector<Lookalikes>& lookalikes) {
  KeySet set;
  switch (form_) {
    case Form::kValue:
      add_value(constraint, set, lookalikes);
      break;
    case Form::kValues:
      for (const std::optional<Datum>& value : open_array(constraint).elements) {
        host::poll();
        if (value) add_value(*value, set, lookalikes);
      }
      break;
    case Form::kRange:
      add_range(constraint, set);
      break;
    case Form::kMultirange: {
      const MultirangeType* ranges = DatumGetMultirangeTypeP(constraint);
      for (int i = 0; i < static_cast<int>(ranges->rangeCount); ++i) {
        host::poll();
        add_range(PointerGetDatum(multirange_get_range(range_type_, ranges, i)), set);
      }
      break;
    }
    case Form::kPrefix:
      if (!add_prefix(constraint, set)) return std::nullopt;
      break;
  }
  set.seal();
  return set;
}

bool Constraint::admits(Datum constraint, Bytes value) {
  const Datum key = decoder_.value().decode(value);
  return form_ == Form::kRange
             ? range_contains_elem_internal(range_type_, DatumGetRangeTypeP(constraint), key)
             : multirange_contains_elem_internal(range_type_, DatumGetMultirangeTypeP(constraint),
                                                 key);
}

void Constraint::add_value(Datum value, KeySet& set, Vector<Lookalikes>& lookalikes) {
  if (auto found = Lookalikes::of(value, value_type_, dimension_.view()))
    lookalikes.push_back(std::move(*found));
  KeyWriter key;
  if (encoder_.value().encode(value, key) != Fit::kExact) return;
  // A literal such as '10.0.0.0/8' means the network, although SQL would read it as an inet.
  if (dimension_.view().kind() == Kind::kAddress &&
      (value_type_ == CIDROID || value_type_ == UNKNOWNOID)) {
    const Address address = KeyReader(key.key()).address();
    if (address == address.first()) return set.add_subnet(address);
  }
  set.add_subtree(key.key());
}

void Constraint::add_range(Datum range, KeySet& set) {
  RangeBound lower;
  RangeBound upper;
  bool empty = false;
  range_deserialize(range_type_, DatumGetRangeTypeP(range), &lower, &upper, &empty);
  if (empty) return;
  const auto cut = [&](const RangeBound& bound) {
    if (bound.infinite) return bound.lower ? Cut::lowest() : Cut::highest();
    KeyWriter key;
    const Fit fit = encoder_.value().encode(bound.val, key);
    return cut_at(key.key(), fit, bound.lower != bound.inclusive);
  };
  set.add_interval(dimension_.view().kind(), cut(lower), cut(upper));
}

bool Constraint::add_prefix(Datum prefix, KeySet& set) const {
  const auto [type, key] = Prefix::load(bytes_of(prefix));
  if (!type.is_set()) return false;
  const TypeView dimension = dimension_.view();
  if (family(dimension.kind()) != type.view().kind()) {
    fail(Fault::kKeyMismatch, concat("a prefix of type ", type.view().sql_name(),
                                     " cannot apply to keys of type ", dimension.sql_name()));
  }
  if (type.merges_with(dimension_)) {
    set.add_subtree(shared_start(type.view(), key));
    return true;
  }
  const SqlType own = canonical_type(type.view());
  KeyWriter converted;
  const Fit fit = Encoder(own, std::nullopt, {dimension_})
                      .encode(Decoder(type.view(), own).decode(key), converted);
  if (fit == Fit::kExact)
    set.add_subtree(shared_start(dimension_.widened().view(), converted.key()));
  return true;
}

Constraints::Compiled::Compiled(const KeyType& key, const Vector<SqlType>& sources)
    : key_type(key) {
  const Vector<TypeView> dimensions = key_type.view().dimensions();
  if (sources.size() > dimensions.size()) {
    fail(
        Fault::kInvalidParameter,
        concat(sources.size(), " constraints given, but key ", key.view().sql_name(), " has ",
               dimensions.size(), dimensions.size() == 1 ? " dimension" : " dimensions"),
        "Give one constraint for each dimension. For several values or ranges on one, use an array "
        "or a multirange.");
  }
  for (std::size_t i = 0; i < sources.size(); ++i)
    constraints.emplace_back(sources[i], dimensions[i]);
}

std::optional<Vector<Constraints::Bound>> Constraints::bind(FunctionCallInfo fcinfo, int first,
                                                            const KeyType& key_type) {
  Vector<Bound> bound;
  // The last argument may be an array that holds the remaining constraints.
  const int packed = get_fn_expr_variadic(fcinfo->flinfo) ? PG_NARGS() - 1 : PG_NARGS();
  for (int at = first; at < packed; ++at) bound.push_back({nullptr, PG_GETARG_DATUM(at)});
  if (packed < PG_NARGS()) {
    for (const std::optional<Datum>& value : open_array(PG_GETARG_DATUM(packed)).elements) {
      if (!value) return std::nullopt;
      bound.push_back({nullptr, *value});
    }
  }
  if (bound.empty() || !key_type.is_set()) return Vector<Bound>();

  Compiled* compiled = compiled_.get();
  if (compiled == nullptr || compiled->key_type != key_type ||
      compiled->constraints.size() != bound.size()) {
    Vector<SqlType> sources;
    for (int at = first; sources.size() < bound.size(); ++at) {
      sources.push_back(argument_type(fcinfo, std::min(at, packed)));
      if (at >= packed) sources.back().oid = get_base_element_type(sources.back().oid);
    }
    compiled = &compiled_.replace(key_type, sources);
  }
  for (std::size_t i = 0; i < bound.size(); ++i) bound[i].constraint = &compiled->constraints[i];
  return bound;
}

}  // namespace summaries::pg
