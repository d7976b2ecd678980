#include "input.h"

#include "core/keys/key_reader.h"
#include "core/keys/key_writer.h"

namespace summaries::fuzz {
namespace {

void write_any_key(TypeView type, KeyWriter& out) {
  switch (family(type.kind())) {
    case Kind::kRow:
      for (std::size_t i = 0; i < type.field_count(); ++i) out.marker(Marker::kNull);
      return;
    case Kind::kArray:
      return out.end_array({});
    case Kind::kFloat:
      return out.floating(1);
    case Kind::kNumeric:
      return out.decimal({});
    case Kind::kText:
    case Kind::kEnum:
      return out.text("a");
    case Kind::kBytea:
    case Kind::kOpaque:
      return out.binary("a");
    case Kind::kAddress:
      return out.address({false, 32, {10}});
    case Kind::kInterval:
      return out.duration({});
    case Kind::kDate:
      return out.date(1);
    case Kind::kBool:
    case Kind::kUuid:
    case Kind::kMacaddr:
    case Kind::kMacaddr8:
      return out.fixed(std::string(fixed_width(type.kind()), 1));
    default:
      return out.integer(1);
  }
}

}  // namespace

String sealed(Format format, Bytes body) {
  Writer out = open_envelope(format);
  out.raw(body);
  return seal_envelope(std::move(out));
}

std::vector<std::string> keys_among(const Parts& parts, TypeView type) {
  KeyWriter any;
  write_any_key(type, any);
  check_key(type, any.key());
  std::vector<std::string> keys{std::string(any.key())};
  for (const Bytes part : parts) {
    if (is_valid_key(type, part)) keys.emplace_back(part);
  }
  return keys;
}

}  // namespace summaries::fuzz
