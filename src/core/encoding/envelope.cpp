#include "core/encoding/envelope.h"

#include "core/base/error.h"
#include "core/base/hash.h"
#include "core/base/limits.h"

namespace summaries {
namespace {

constexpr Bytes kMagic = "SU";

}  // namespace

String name_with_article(Tag tag) {
  return concat(tag_name(tag).find_first_of("aeiou") == 0 ? "an " : "a ", tag_name(tag));
}

Writer open_envelope(Format format) {
  Writer out;
  out.raw(kMagic);
  out.byte(format.version);
  out.byte(static_cast<std::uint8_t>(format.tag));
  return out;
}

String seal_envelope(Writer out) {
  out.word(hash_bytes(out.written()));
  check_stored_length(out.written().size());
  return std::move(out).release();
}

Reader unwrap_envelope(Bytes stored, Format expected) {
  require_stored(stored.starts_with(kMagic), "these bytes are not a summary");
  require_stored(stored.size() >= kMagic.size() + 2 + kChecksumBytes, "it ends early");
  require_stored(stored.size() <= limits::kStoredBytes, "it is too long");
  const Bytes covered = stored.substr(0, stored.size() - kChecksumBytes);
  require_stored(Reader(stored.substr(covered.size())).word() == hash_bytes(covered),
                 "its checksum does not match");

  Reader in(covered.substr(kMagic.size()));
  const std::uint8_t version = in.byte();
  if (const auto tag = static_cast<Tag>(in.byte()); tag != expected.tag) {
    fail_stored(
        concat("it is ", name_with_article(tag), ", not ", name_with_article(expected.tag)));
  }
  if (version == 0 || version > expected.version) {
    fail(Fault::kInvalidBytes,
         concat("stored ", tag_name(expected.tag), " has unknown format version ", version),
         "A later release of the extension may have written it.");
  }
  in.set_version(version);
  return in;
}

void check_stored_length(std::size_t bytes) {
  if (bytes <= limits::kStoredBytes) return;
  fail(Fault::kLimit,
       concat("summary is longer than ", limits::kStoredBytes / limits::kMebibyte, " MB"),
       "Use a smaller size or shorter keys.");
}

}  // namespace summaries
