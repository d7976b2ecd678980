#pragma once

#include "core/encoding/bytes.h"

namespace summaries {

// Whether the bytes are well-formed UTF-8 without a NUL, as PostgreSQL's text is.
bool is_utf8_text(Bytes bytes);

}  // namespace summaries
