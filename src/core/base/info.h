// The facts that summary_info reports.
#pragma once

#include <cstdint>
#include <string_view>
#include <variant>

#include "core/base/memory.h"

namespace summaries {

struct Fact {
  std::string_view name;
  // std::monostate stands for null. A string is UTF-8.
  std::variant<std::monostate, bool, std::int64_t, double, String> value;
};

using Info = Vector<Fact>;

}  // namespace summaries
