#include "pg/sampling/ranked.h"

#include <numeric>

#include "core/base/error.h"
#include "pg/keys/sql_order.h"

namespace summaries::pg {

void check_one_dimension(const Sample& sample, std::string_view function) {
  const KeyType& type = sample.header.key_type;
  if (!type.is_row()) return;
  fail(Fault::kInvalidParameter,
       concat(function, " needs a one-dimensional sample, but the key is ", type.view().sql_name()),
       "Build a sample of one field, or rank the rows of summary_items.");
}

Vector<std::uint32_t> sql_ranking(const Sample& sample, Oid collation, SqlType witness) {
  const TypeView type = sample.header.key_type.view();
  if (sorts_by_bytes(type, collation)) return {};
  SqlOrder order(type, collation, witness);
  Vector<Datum> values;
  for (const Entry& entry : sample.entries) {
    host::poll_at(values.size());
    values.push_back(order.decode(sample.entries.key(entry)));
  }
  Vector<std::uint32_t> ranking(values.size());
  std::iota(ranking.begin(), ranking.end(), 0);
  // Unlike std::sort, a heap sort stays in bounds even if a user's comparison is inconsistent.
  const auto compare = [&](std::uint32_t a, std::uint32_t b) {
    host::poll();
    return order.compare(values[a], values[b]) < 0;
  };
  std::make_heap(ranking.begin(), ranking.end(), compare);
  std::sort_heap(ranking.begin(), ranking.end(), compare);
  return ranking;
}

}  // namespace summaries::pg
