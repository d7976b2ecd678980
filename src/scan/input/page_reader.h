// Turns the page on which a sequential scan of a heap stands into a batch of rows.
#pragma once

#include "scan/input/time_bucket.h"
#include "scan/rows.h"

extern "C" {
#include <access/heapam.h>
#include <nodes/execnodes.h>
}

namespace summaries::scan {

class PageReader {
 public:
  // Whether each output of the scan is a column of its table, or a time bucket of one.
  static bool serves(const SeqScanState* scan);

  explicit PageReader(SeqScanState* scan);

  // The scan has just fetched a row. This takes that and the page's other visible rows, as far as
  // they pass the scan's conditions, and leaves the scan on the last.
  void read(Rows& rows);

 private:
  // An attribute of the table, up to the last that is needed.
  struct Attribute {
    Storage storage;
    int output = -1;  // the first that needs it
  };
  struct Output {
    int attribute;
    Owned<BucketCache> bucket;
  };

  void store(OffsetNumber line);
  std::size_t filter(std::span<const OffsetNumber> visible);
  void read_by_slot(std::span<const OffsetNumber> lines, Rows& rows);
  bool read_by_column(std::span<const OffsetNumber> lines, Rows& rows);
  std::uint8_t always_present(int byte, std::size_t count) const;
  template <bool kHasNulls>
  void read_attribute(int index, std::size_t count, std::size_t skipped, Column& into);

  HeapScanDesc heap() const { return reinterpret_cast<HeapScanDesc>(scan_->ss.ss_currentScanDesc); }

  SeqScanState* scan_;
  Vector<Attribute> attributes_;
  Vector<Output> outputs_;
  std::array<OffsetNumber, kBatchRows> passed_{};
  std::array<const HeapTupleHeaderData*, kBatchRows> headers_{};
  std::array<const char*, kBatchRows> places_{};  // in each row, of the next attribute
  Column unwanted_{};
};

}  // namespace summaries::scan
