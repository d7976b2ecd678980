#include "scan/input/page_reader.h"

extern "C" {
#include <catalog/pg_am.h>
#include <executor/executor.h>
#include <miscadmin.h>
#include <optimizer/optimizer.h>
#include <pgstat.h>
#include <storage/bufmgr.h>
#include <utils/snapmgr.h>
}

namespace summaries::scan {
namespace {

const Var* column_under(const TargetEntry* output, const std::optional<TimeBucket>& bucket) {
  return bucket ? bucket->time : SUMMARIES_AS(Var, pg::without_relabelling(output->expr));
}

// Calls work(fetch), where fetch(place) gives the value there, so that the loop in `work` is
// compiled for each length.
template <class Work>
void with_fetch(Storage storage, Work work) {
  if (!storage.by_value) return work([](const char* place) { return PointerGetDatum(place); });
  if (storage.length == 8) return work([](const char* place) { return fetch_att(place, true, 8); });
  if (storage.length == 4) return work([](const char* place) { return fetch_att(place, true, 4); });
  work([&](const char* place) { return fetch_att(place, true, storage.length); });
}

}  // namespace

bool PageReader::serves(const SeqScanState* scan) {
  const EState* executor = scan->ss.ps.state;
  const Plan* plan = scan->ss.ps.plan;
  // Under other snapshots, and in the recheck of an updated row, a scan does not go by pages.
  if (scan->ss.ss_currentRelation->rd_rel->relam != HEAP_TABLE_AM_OID ||
      !IsMVCCSnapshot(executor->es_snapshot) || executor->es_epq_active != nullptr) {
    return false;
  }
  for (const auto* output : pg::Each<TargetEntry>(plan->targetlist)) {
    const std::optional<TimeBucket> bucket = TimeBucket::of(output->expr);
    const Var* column = column_under(output, bucket);
    if (column == nullptr || column->varattno <= 0) return false;
    // A volatile condition might set the zone between two rows of a page.
    if (bucket && bucket->zone != TimeBucket::Zone::kNone &&
        contain_volatile_functions(reinterpret_cast<Node*>(plan->qual))) {
      return false;
    }
  }
  return true;
}

PageReader::PageReader(SeqScanState* scan) : scan_(scan) {
  TupleDesc shape = RelationGetDescr(scan->ss.ss_currentRelation);
  for (const auto* output : pg::Each<TargetEntry>(scan->ss.ps.plan->targetlist)) {
    const std::optional<TimeBucket> bucket = TimeBucket::of(output->expr);
    const int index = column_under(output, bucket)->varattno - 1;
    for (auto next = static_cast<int>(attributes_.size()); next <= index; ++next)
      attributes_.push_back({Storage::of(shape, next)});
    if (attributes_[index].output < 0) attributes_[index].output = output->resno - 1;
    outputs_.push_back({index, bucket ? make_owned<BucketCache>(*bucket) : nullptr});
  }
}

// Into the scan's own slot, as the scan would.
void PageReader::store(OffsetNumber line) {
  Page page = BufferGetPage(heap()->rs_cbuf);
  ItemId item = PageGetItemId(page, line);
  HeapTuple tuple = &heap()->rs_ctup;
  tuple->t_data = reinterpret_cast<HeapTupleHeader>(PageGetItem(page, item));
  tuple->t_len = ItemIdGetLength(item);
  ItemPointerSetOffsetNumber(&tuple->t_self, line);
  ExecStoreBufferHeapTuple(tuple, scan_->ss.ss_ScanTupleSlot, heap()->rs_cbuf);
}

std::size_t PageReader::filter(std::span<const OffsetNumber> visible) {
  ExprContext* context = scan_->ss.ps.ps_ExprContext;
  context->ecxt_scantuple = scan_->ss.ss_ScanTupleSlot;
  std::size_t count = 0;
  for (const OffsetNumber line : visible) {
    CHECK_FOR_INTERRUPTS();
    store(line);
    passed_[count] = line;
    count += static_cast<std::size_t>(ExecQual(scan_->ss.ps.qual, context));
    reset_if_used(context->ecxt_per_tuple_memory);
  }
  InstrCountFiltered1(scan_, static_cast<double>(visible.size() - count));
  return count;
}

// PostgreSQL knows the values of the columns that were added after a row was written.
void PageReader::read_by_slot(std::span<const OffsetNumber> lines, Rows& rows) {
  TupleTableSlot* slot = scan_->ss.ss_ScanTupleSlot;
  for (std::size_t row = 0; row < lines.size(); ++row) {
    store(lines[row]);
    slot_getsomeattrs(slot, static_cast<int>(attributes_.size()));
    for (const Output& output : outputs_) {
      Column& column = rows.columns[attributes_[output.attribute].output];
      column.values[row] = slot->tts_values[output.attribute];
      column.nulls[row] = slot->tts_isnull[output.attribute];
    }
  }
}

template <bool kHasNulls>
void PageReader::read_attribute(int index, std::size_t count, Column& into) {
  const Storage storage = attributes_[index].storage;
  with_fetch(storage, [&, storage](auto fetch) {
    for (std::size_t row = 0; row < count; ++row) {
      if constexpr (kHasNulls) {
        const HeapTupleHeaderData* header = headers_[row];
        into.nulls[row] =
            (header->t_infomask & HEAP_HASNULL) != 0 && att_isnull(index, header->t_bits);
        into.values[row] = 0;
        if (into.nulls[row]) continue;
      }
      const char* value = storage.start_of(places_[row]);
      into.values[row] = fetch(value);
      places_[row] = value + storage.bytes_at(value);
    }
  });
  if (!kHasNulls) std::fill_n(into.nulls.data(), count, false);
}

// Returns false if a row is too old to have all the attributes.
bool PageReader::read_by_column(std::span<const OffsetNumber> lines, Rows& rows) {
  Page page = BufferGetPage(heap()->rs_cbuf);
  const std::size_t count = lines.size();
  unsigned flags = 0;
  std::size_t fewest = MaxHeapAttributeNumber;
  for (std::size_t row = 0; row < count; ++row) {
    const auto* header =
        reinterpret_cast<HeapTupleHeader>(PageGetItem(page, PageGetItemId(page, lines[row])));
    flags |= header->t_infomask;
    fewest = std::min<std::size_t>(fewest, HeapTupleHeaderGetNatts(header));
    headers_[row] = header;
    places_[row] = reinterpret_cast<const char*>(header) + header->t_hoff;
  }
  if (fewest < attributes_.size()) return false;
  for (int index = 0; index < static_cast<int>(attributes_.size()); ++index) {
    const int output = attributes_[index].output;
    Column& into = output < 0 ? unwanted_ : rows.columns[output];
    if ((flags & HEAP_HASNULL) != 0) {
      read_attribute<true>(index, count, into);
    } else {
      read_attribute<false>(index, count, into);
    }
  }
  return true;
}

void PageReader::read(Rows& rows) {
  std::span<const OffsetNumber> lines(heap()->rs_vistuples + heap()->rs_cindex,
                                      heap()->rs_vistuples + heap()->rs_ntuples);
  heap()->rs_cindex = heap()->rs_ntuples - 1;
  Relation table = scan_->ss.ss_currentRelation;
  for (std::size_t row = 1; row < lines.size(); ++row) pgstat_count_heap_getnext(table);
  if (scan_->ss.ps.qual != nullptr) lines = {passed_.data(), filter(lines)};

  rows.count = lines.size();
  if (!read_by_column(lines, rows)) read_by_slot(lines, rows);
  // From the last, so that a column is copied before a bucket takes its place.
  for (std::size_t at = outputs_.size(); at-- > 0;) {
    Column& column = rows.columns[at];
    const Column& first = rows.columns[attributes_[outputs_[at].attribute].output];
    if (&first != &column) column = first;
    if (outputs_[at].bucket)
      outputs_[at].bucket->apply({column.values.data(), rows.count}, column.nulls.data());
  }
}

}  // namespace summaries::scan
