// Temporary files for the rows that memory has no room for.
#pragma once

#include "core/base/hash.h"
#include "core/encoding/bytes.h"
#include "pg/server.h"

extern "C" {
#include <storage/buffile.h>
}

namespace summaries::scan {

// Each pass deals its rows out among new files, by their group's hash. Later passes read these one
// at a time, the newest first. A record is a group's packed key and a block of its packed rows.
// Or it has no key, and its rows are of any groups and have their own. Those records come last.
class Spill {
 public:
  struct Record {
    Bytes key;
    Bytes rows;
  };

  // About the most that the files' buffers take.
  static std::size_t most_memory(std::size_t memory_limit) { return memory_limit / 8; }

  explicit Spill(std::size_t memory_limit);

  std::size_t fan_out() const { return fan_out_; }
  // Where a group's rows go in this pass.
  std::size_t file_for(std::uint64_t hash) const {
    return (scramble(hash + reading_.depth) >> 32) * fan_out_ >> 32;
  }
  void write(std::size_t position, Record record);

  // Ends a pass, and turns to the next file. Returns false if none is left.
  bool next_file();
  std::uint64_t file_bytes() const { return reading_.bytes; }
  // Returns false at the end of that file. The record is aligned, and lasts until the next call.
  bool read(Record& record);

  // Deletes every file.
  void clear();

  bool has_written() const { return !writing_.empty(); }  // in this pass
  std::size_t memory() const { return MemoryContextMemAllocated(context_, false); }
  std::uint64_t bytes_written() const { return bytes_written_; }

 private:
  struct File {
    BufFile* data = nullptr;
    std::uint64_t bytes = 0;
    std::uint64_t depth = 0;  // how many passes have dealt out its rows
  };

  std::size_t fan_out_;
  MemoryContext context_;
  Vector<File> writing_;
  Vector<File> waiting_;
  File reading_;
  Vector<std::uint64_t> buffer_;
  std::uint64_t bytes_written_ = 0;
};

}  // namespace summaries::scan
