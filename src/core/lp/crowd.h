// The table of a level that does not peel whole, as it is stored.
#pragma once

#include <cstdint>
#include <span>

#include "core/base/host.h"
#include "core/encoding/bytes.h"

namespace summaries {

// It stays packed, so that a value takes no more memory than its bytes, whatever its size says.
class Crowd {
 public:
  Crowd(std::uint32_t level, std::span<const std::int64_t> counters);
  Crowd(std::uint32_t level, std::uint32_t width, Reader& in);

  void write(Writer& out) const { out.blob(packed_); }

  std::uint32_t level() const { return level_; }
  std::uint32_t width() const { return width_; }

  // Calls visit(index, units) for each counter that is not zero.
  template <class Visit>
  void for_each(Visit visit) const {
    Reader in(packed_);
    for (std::uint64_t index = 0; !in.done(); ++index) {
      host::poll_at(index);
      std::int64_t units = in.signed_varint();
      if (units == 0) {
        index += 1 + std::min<std::uint64_t>(in.varint(), width_);
        units = in.signed_varint();
      }
      require_stored(units != 0 && index < width_, "a counter is out of place");
      visit(index, units);
    }
  }

 private:
  std::uint32_t level_;
  std::uint32_t width_;
  String packed_;
};

}  // namespace summaries
