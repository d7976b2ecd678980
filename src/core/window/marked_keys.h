// A list of keys, each with its hash and the marks of its rows.
#pragma once

#include <cstdint>
#include <span>

#include "core/encoding/bytes.h"
#include "core/window/marks.h"

namespace summaries {

// Three flat arrays, so that a key costs no allocation of its own.
class MarkedKeys {
 public:
  std::size_t size() const { return entries_.size(); }
  std::size_t key_bytes() const { return keys_.written().size(); }
  Marks all_marks() const { return marks_; }

  std::uint64_t hash(std::size_t at) const { return entries_[at].hash; }
  Bytes key(std::size_t at) const {
    const std::size_t begin = at == 0 ? 0 : entries_[at - 1].key_end;
    return {keys_.written().data() + begin, entries_[at].key_end - begin};
  }
  // There is one at least.
  Marks marks(std::size_t at) const {
    const std::size_t begin = at == 0 ? 0 : entries_[at - 1].marks_end;
    return {marks_.data() + begin, entries_[at].marks_end - begin};
  }
  Time latest(std::size_t at) const { return marks(at).front().time; }

  // The caller keeps the marks and the bytes of the keys below 2^32 each.
  [[gnu::always_inline]] void push(std::uint64_t hash, Bytes key, Marks marks) {
    keys_.raw(key);
    if (marks.size() == 1) [[likely]] {
      marks_.push_back(marks[0]);
    } else {
      marks_.insert(marks_.end(), marks.begin(), marks.end());
    }
    entries_.push_back(
        {hash, static_cast<std::uint32_t>(key_bytes()), static_cast<std::uint32_t>(marks_.size())});
  }

  static std::size_t bytes_for(std::size_t keys, std::size_t marks, std::size_t key_bytes) {
    return std::bit_ceil(keys) * sizeof(Entry) + std::bit_ceil(marks) * sizeof(Mark) +
           2 * keys * key_bytes;
  }

 private:
  struct Entry {
    std::uint64_t hash;
    std::uint32_t key_end;
    std::uint32_t marks_end;
  };

  Vector<Entry> entries_;
  Vector<Mark> marks_;
  Writer keys_;
};

}  // namespace summaries
