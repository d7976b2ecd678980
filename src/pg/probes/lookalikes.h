// Keys that differ from a probe, although SQL would call them equal to it.
//
// A summary converts a probe to its keys' type. In three cases SQL converts the keys instead, and
// so makes several of them equal: numeric, and integers beyond 2^53, to a float; and varchar to
// char(n), which ignores trailing blanks. Nor does a summary know whether its keys were varchar or
// text, to which that does not apply. So a probe is refused if the summary holds such a key, and a
// summary that holds no keys gives a warning.
#pragma once

#include <optional>

#include "core/keys/key_type.h"
#include "pg/keys/sql_type.h"

namespace summaries::pg {

class Lookalikes {
 public:
  // `type` is the probe's, and no domain. Returns nothing if only one key can equal the probe.
  static std::optional<Lookalikes> of(Datum probe, Oid type, TypeView keys);

  // Fails if `held` is one of them.
  void refuse(Bytes held) const {
    if (held > low_ && held < high_ && held != own_) refuse_if_equal(held);
  }

  // Warns unless `warned` is set, and sets it.
  void warn_once(bool& warned) const;

 private:
  Lookalikes(Oid type, TypeView keys) : type_(type), keys_(keys) {}

  void refuse_if_equal(Bytes held) const;
  String hint() const;

  Oid type_;
  KeyType keys_;
  double number_ = 0;  // the probe, if it is a float
  // The probe's own key, and two that enclose all its lookalikes.
  String own_;
  String low_;
  String high_;
};

}  // namespace summaries::pg
