#include "pg/keys/members.h"

extern "C" {
#include <access/htup_details.h>
#include <funcapi.h>
#include <utils/array.h>
#include <utils/typcache.h>
}

namespace summaries::pg {
namespace {

template <class T>
T* allocate_array(std::size_t count) {
  return static_cast<T*>(palloc(count * sizeof(T)));
}

}  // namespace

Unpacked::Unpacked(std::span<const std::optional<Datum>> members)
    : values(allocate_array<Datum>(members.size())), nulls(allocate_array<bool>(members.size())) {
  for (std::size_t i = 0; i < members.size(); ++i) {
    values[i] = members[i].value_or(0);
    nulls[i] = !members[i];
  }
}

Array open_array(Datum array) {
  ArrayType* flat = DatumGetArrayTypeP(array);
  const TypeCacheEntry* element = lookup_type_cache(ARR_ELEMTYPE(flat), 0);
  Datum* values = nullptr;
  bool* nulls = nullptr;
  int count = 0;
  deconstruct_array(flat, element->type_id, element->typlen, element->typbyval, element->typalign,
                    &values, &nulls, &count);
  Array result;
  result.elements.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i) {
    result.elements.push_back(nulls[i] ? std::nullopt : std::optional(values[i]));
  }
  for (int i = 0; count > 0 && i < ARR_NDIM(flat); ++i) {
    result.extents.push_back({ARR_DIMS(flat)[i], ARR_LBOUND(flat)[i]});
  }
  return result;
}

Datum array_datum(Oid element_type, const Array& array) {
  std::array<int, MAXDIM> lengths{};
  std::array<int, MAXDIM> lower_bounds{};
  for (std::size_t i = 0; i < array.extents.size(); ++i) {
    lengths.at(i) = array.extents[i].length;
    lower_bounds.at(i) = array.extents[i].lower_bound;
  }
  const Unpacked unpacked(array.elements);
  const TypeCacheEntry* element = lookup_type_cache(element_type, 0);
  return PointerGetDatum(construct_md_array(
      unpacked.values, unpacked.nulls, static_cast<int>(array.extents.size()), lengths.data(),
      lower_bounds.data(), element_type, element->typlen, element->typbyval, element->typalign));
}

Vector<int> live_attributes(TupleDesc shape) {
  Vector<int> attributes;
  for (int i = 0; i < shape->natts; ++i) {
    if (!TupleDescAttr(shape, i)->attisdropped) attributes.push_back(i);
  }
  return attributes;
}

OpenRow::OpenRow(Datum row, TupleDesc shape) {
  const auto count = static_cast<std::size_t>(shape->natts);
  values_ = count <= kInline ? inline_values_.data() : allocate_array<Datum>(count);
  nulls_ = count <= kInline ? inline_nulls_.data() : allocate_array<bool>(count);
  HeapTupleData tuple{};
  tuple.t_data = reinterpret_cast<HeapTupleHeader>(DatumGetPointer(row));
  tuple.t_len = HeapTupleHeaderGetDatumLength(tuple.t_data);
  heap_deform_tuple(&tuple, shape, values_, nulls_);
}

Datum row_datum(TupleDesc shape, const Members& attributes) {
  const Unpacked unpacked(attributes);
  return HeapTupleGetDatum(heap_form_tuple(shape, unpacked.values, unpacked.nulls));
}

}  // namespace summaries::pg
