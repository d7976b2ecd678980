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

// Calls work(storage), so that a loop in there is compiled for each of the commonest kinds.
template <class Work>
[[gnu::flatten]] void with_constant(Storage storage, Work work) {
  if (storage.length == -1) return work(Storage{-1, false, storage.alignment});
  if (storage.by_value && storage.length == 8) return work(Storage{8, true, storage.alignment});
  if (storage.by_value && storage.length == 4) return work(Storage{4, true, storage.alignment});
  work(storage);
}

Datum value_at(Storage storage, const char* place) {
  return fetch_att(place, storage.by_value, storage.length);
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

// Of the eight attributes in one byte of a row's bitmap, those that no row has a NULL in.
std::uint8_t PageReader::always_present(int byte, std::size_t count) const {
  std::uint8_t present = 0xff;
  for (const HeapTupleHeaderData* header : std::span(headers_).first(count)) {
    if ((header->t_infomask & HEAP_HASNULL) != 0) present &= header->t_bits[byte];
  }
  return present;
}

// Each row's place is first moved on by `skipped` bytes.
template <bool kHasNulls>
void PageReader::read_attribute(int index, std::size_t count, std::size_t skipped, Column& into) {
  with_constant(attributes_[index].storage, [this, index, count, skipped, &into](Storage storage) {
    for (std::size_t row = 0; row < count; ++row) {
      const char* place = places_[row] + skipped;
      const HeapTupleHeaderData* header = headers_[row];
      if (kHasNulls && (header->t_infomask & HEAP_HASNULL) != 0 &&
          att_isnull(index, header->t_bits)) {
        into.nulls[row] = true;
        into.values[row] = 0;
      } else {
        place = storage.start_of(place);
        into.values[row] = value_at(storage, place);
        place += storage.bytes_at(place);
      }
      places_[row] = place;
    }
  });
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

  // Until the first NULL or varying length, an attribute is at the same offset in every row.
  bool is_in_step = true;
  std::size_t offset = 0;
  std::uint8_t present = 0xff;
  for (int index = 0; index < static_cast<int>(attributes_.size()); ++index) {
    const auto [storage, output] = attributes_[index];
    Column& into = output < 0 ? unwanted_ : rows.columns[output];
    if (output >= 0) std::fill_n(into.nulls.data(), count, false);
    if (index % 8 == 0 && (flags & HEAP_HASNULL) != 0) present = always_present(index / 8, count);
    const bool has_nulls = (present >> index % 8 & 1) == 0;
    is_in_step &= !has_nulls && storage.length > 0;
    if (has_nulls) {
      read_attribute<true>(index, count, std::exchange(offset, 0), into);
    } else if (!is_in_step) {
      read_attribute<false>(index, count, std::exchange(offset, 0), into);
    } else {
      const std::size_t start = TYPEALIGN(storage.alignment, offset);
      offset = start + storage.length;
      if (output < 0) continue;
      with_constant(storage, [this, count, start, &into](Storage known) {
        for (std::size_t row = 0; row < count; ++row)
          into.values[row] = value_at(known, places_[row] + start);
      });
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
