#include "scan/groups/packing.h"

extern "C" {
#include <access/detoast.h>
}

namespace summaries::scan {
namespace {

template <class Word>
Word unpack_word(const char*& in) {
  Word word;
  std::memcpy(&word, in, sizeof word);
  in += sizeof word;
  return word;
}

}  // namespace

Packing::Packing(const Vector<int>& columns, Rows& rows, TupleDesc shape)
    : flag_bytes_(columns.size() / 8 + 1), fixed_bytes_(flag_bytes_) {
  for (const int at : columns) {
    const Storage storage = Storage::of(shape, at);
    fields_.push_back({storage, &rows.columns[at]});
    if (storage.length < 0) varying_.push_back(fields_.back());
    const int padded = storage.alignment - 1 + std::max<int>(storage.length, 0);
    fixed_bytes_ += storage.by_value ? sizeof(Datum) : padded;
  }
}

// A pointer into a TOAST table stays good for the whole query.
Datum Packing::self_contained(Datum external) {
  auto* value = reinterpret_cast<varlena*>(DatumGetPointer(external));
  return VARATT_IS_EXTERNAL_ONDISK(value) ? external
                                          : PointerGetDatum(detoast_external_attr(value));
}

std::size_t Packing::unpack(Bytes& block) {
  const char* in = block.data();
  const char* end = in + block.size();
  std::size_t row = 0;
  for (; row < kBatchRows && in != end; ++row) {
    const char* flags = in;
    in += flag_bytes_;
    std::size_t at = 0;
    for (const auto [storage, column] : fields_) {
      const bool is_null = (flags[at / 8] >> at % 8 & 1) != 0;
      ++at;
      column->nulls[row] = is_null;
      if (is_null) continue;
      Datum& value = column->values[row];
      if (!storage.by_value) {
        in = storage.start_of(in);
        value = PointerGetDatum(in);
        in += storage.bytes_at(in);
      } else if (storage.length == sizeof value) {
        value = unpack_word<Datum>(in);
      } else {
        value = Int32GetDatum(unpack_word<int32>(in));
      }
    }
  }
  block = {in, static_cast<std::size_t>(end - in)};
  return row;
}

}  // namespace summaries::scan
