#include "pg/rows_result.h"

extern "C" {
#include <funcapi.h>
#include <utils/tuplestore.h>
}

namespace summaries::pg {

RowsResult::RowsResult(FunctionCallInfo fcinfo)
    : result_(reinterpret_cast<ReturnSetInfo*>(fcinfo->resultinfo)),
      row_context_(child_context(CurrentMemoryContext)) {
  InitMaterializedSRF(fcinfo, 0);
}

void RowsResult::put(std::span<const std::optional<Datum>> columns) {
  host::poll();
  auto* values = static_cast<Datum*>(palloc(columns.size() * sizeof(Datum)));
  auto* nulls = static_cast<bool*>(palloc(columns.size() * sizeof(bool)));
  for (std::size_t i = 0; i < columns.size(); ++i) {
    values[i] = columns[i].value_or(0);
    nulls[i] = !columns[i];
  }
  tuplestore_putvalues(result_->setResult, result_->setDesc, values, nulls);
}

}  // namespace summaries::pg
