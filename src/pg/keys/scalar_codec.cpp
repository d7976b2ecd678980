#include "pg/keys/scalar_codec.h"

#include "core/base/error.h"
#include "pg/datum.h"

extern "C" {
#include <libpq/pqformat.h>
#include <mb/pg_wchar.h>
#include <utils/builtins.h>
#include <utils/date.h>
#include <utils/lsyscache.h>
#include <utils/timestamp.h>
}

namespace summaries::pg {
namespace {

static_assert(kMicrosecondsPerDay == USECS_PER_DAY &&
              kFirstDay * kMicrosecondsPerDay == MIN_TIMESTAMP &&
              kEndTimestampDay * kMicrosecondsPerDay == END_TIMESTAMP &&
              kEndDay == DATE_END_JULIAN - POSTGRES_EPOCH_JDATE);

// The sign word of numeric's binary form, by Decimal::Class.
constexpr auto kNumericSigns = std::to_array<unsigned>({0xf000, 0x4000, 0, 0, 0xd000, 0xc000});

StringInfoData message_of(Bytes bytes) {
  StringInfoData message;
  initStringInfo(&message);
  appendBinaryStringInfo(&message, bytes.data(), static_cast<int>(bytes.size()));
  return message;
}

Decimal decimal_of(Datum numeric) {
  const Bytes sent = bytes_of(DirectFunctionCall1(numeric_send, numeric));
  const auto word = [&](std::size_t index) {
    return static_cast<std::uint16_t>(byte_at(sent, 2 * index) << 8 | byte_at(sent, 2 * index + 1));
  };
  constexpr std::size_t kHeaderWords = 4;  // digits, weight, sign, scale
  Decimal value;
  value.exponent = static_cast<std::int16_t>(word(1));
  value.digits.resize(sent.size() / 2 - kHeaderWords);
  for (std::size_t i = 0; i < value.digits.size(); ++i) value.digits[i] = word(kHeaderWords + i);
  const auto* sign = std::find(kNumericSigns.begin(), kNumericSigns.end(), word(2));
  value.value_class = static_cast<Decimal::Class>(sign - kNumericSigns.begin());
  if (value.value_class == Decimal::Class::kZero && !value.digits.empty()) {
    value.value_class = Decimal::Class::kPositive;
  }
  return value;
}

Datum numeric_datum(const Decimal& value) {
  StringInfoData message = message_of({});
  pq_sendint16(&message, static_cast<uint16>(value.digits.size()));
  pq_sendint16(&message, static_cast<uint16>(value.exponent));
  pq_sendint16(&message,
               static_cast<uint16>(kNumericSigns.at(static_cast<std::size_t>(value.value_class))));
  pq_sendint16(&message, static_cast<uint16>(value.scale()));
  for (const std::uint16_t digit : value.digits) pq_sendint16(&message, digit);
  return DirectFunctionCall3(numeric_recv, PointerGetDatum(&message), ObjectIdGetDatum(InvalidOid),
                             Int32GetDatum(-1));
}

Address address_of(Datum datum) {
  const auto* parts = reinterpret_cast<const inet_struct*>(bytes_of(datum).data());
  Address address{parts->family != PGSQL_AF_INET, parts->bits, {}};
  if (address.is_v6) {
    std::memcpy(address.bytes.data(), parts->ipaddr, 16);
  } else {
    std::memcpy(address.bytes.data(), parts->ipaddr, 4);
  }
  return address;
}

Datum inet_datum(const Address& address) {
  auto* value = static_cast<inet*>(palloc0(sizeof(inet)));
  ip_family(value) = address.is_v6 ? PGSQL_AF_INET6 : PGSQL_AF_INET;
  ip_bits(value) = address.prefix_length;
  std::memcpy(ip_addr(value), address.bytes.data(), address.width());
  SET_INET_VARSIZE(value);
  return InetPGetDatum(value);
}

Datum interval_datum(Duration duration) {
  auto* value = static_cast<Interval*>(palloc(sizeof(Interval)));
  *value = {duration.microseconds, duration.days, duration.months};
  return IntervalPGetDatum(value);
}

Bytes text_of(Oid type, Datum value) {
  if (type == NAMEOID || type == UNKNOWNOID) return to_utf8(DatumGetCString(value));
  const Bytes characters = bytes_of(value);
  return to_utf8(type == BPCHAROID ? characters.substr(0, characters.find_last_not_of(' ') + 1)
                                   : characters);
}

// Send and receive functions convert any text to the client's encoding. A key must not depend on
// it.
template <class Call>
Datum with_utf8_client(Call call) {
  const int encoding = pg_get_client_encoding();
  if (encoding == PG_UTF8) return call();
  if (PrepareClientEncoding(PG_UTF8) < 0 || SetClientEncoding(PG_UTF8) < 0) {
    fail(Fault::kUnsupported, "the database's encoding cannot be converted to UTF8");
  }
  volatile Datum result = 0;
  PG_TRY();
  { result = call(); }
  PG_FINALLY();
  { SetClientEncoding(encoding); }
  PG_END_TRY();
  return result;
}

Shortcut shortcut_for(Oid type) {
  switch (type) {
    case INT4OID:
      return Shortcut::kInt4;
    case INT8OID:
    case TIMEOID:
    case TIMESTAMPOID:
    case TIMESTAMPTZOID:
      return Shortcut::kInt8;
    case FLOAT8OID:
      return Shortcut::kFloat8;
    case TEXTOID:
    case VARCHAROID:
      return GetDatabaseEncoding() == PG_UTF8 ? Shortcut::kText : Shortcut::kNone;
    case INETOID:
    case CIDROID:
      return Shortcut::kAddress;
    default:
      return Shortcut::kNone;
  }
}

}  // namespace

ScalarCodec::ScalarCodec(Oid type)
    : type_(type), kind_(kind_of(type)), shortcut_(shortcut_for(type)) {
  if (kind_ != Kind::kOpaque) return;
  Oid function = InvalidOid;
  bool is_varlena = false;
  getTypeBinaryOutputInfo(type, &function, &is_varlena);
  fmgr_info(function, &send_);
  getTypeBinaryInputInfo(type, &function, &io_parameter_);
  fmgr_info(function, &receive_);
}

void ScalarCodec::write_any(Datum value, KeyWriter& out) {
  switch (kind_) {
    case Kind::kInteger:
    case Kind::kTime:
    case Kind::kTimestamp:
    case Kind::kTimestampTz:
      if (type_ == INT2OID) return out.integer(DatumGetInt16(value));
      return out.integer(type_ == INT4OID ? DatumGetInt32(value) : DatumGetInt64(value));
    case Kind::kFloat:
      return out.floating(DatumGetFloat8(value));
    case Kind::kReal:
      return out.floating(DatumGetFloat4(value));
    case Kind::kNumeric:
      return out.decimal(decimal_of(value));
    case Kind::kBool:
      return out.boolean(DatumGetBool(value));
    case Kind::kText:
    case Kind::kChar:
      return out.text(text_of(type_, value));
    case Kind::kEnum:
      return out.text(to_utf8(DatumGetCString(DirectFunctionCall1(enum_out, value))));
    case Kind::kBytea:
      return out.binary(bytes_of(value));
    case Kind::kUuid:
    case Kind::kMacaddr:
    case Kind::kMacaddr8:
      return out.fixed({DatumGetPointer(value), fixed_width(kind_)});
    case Kind::kDate:
      return out.date(DatumGetDateADT(value));
    case Kind::kInterval: {
      const Interval* interval = DatumGetIntervalP(value);
      return out.duration({interval->month, interval->day, interval->time});
    }
    case Kind::kAddress:
      return out.address(address_of(value));
    default:
      return write_opaque(value, out);
  }
}

Datum ScalarCodec::read(KeyReader& in) {
  switch (kind_) {
    case Kind::kInteger:
    case Kind::kTime:
    case Kind::kTimestamp:
    case Kind::kTimestampTz:
      return Int64GetDatum(in.integer());
    case Kind::kFloat:
      return Float8GetDatum(in.floating());
    case Kind::kReal:
      return Float4GetDatum(static_cast<float4>(in.floating()));
    case Kind::kNumeric:
      return numeric_datum(in.decimal());
    case Kind::kBool:
      return BoolGetDatum(in.boolean());
    case Kind::kText:
    case Kind::kChar:
      return varlena_datum(from_utf8(in.text()));
    case Kind::kEnum:
      return DirectFunctionCall2(enum_in, CStringGetDatum(c_string(from_utf8(in.text()))),
                                 ObjectIdGetDatum(type_));
    case Kind::kBytea:
      return varlena_datum(in.binary());
    case Kind::kUuid:
    case Kind::kMacaddr:
    case Kind::kMacaddr8: {
      const Bytes bytes = in.fixed(fixed_width(kind_));
      return PointerGetDatum(std::memcpy(palloc(bytes.size()), bytes.data(), bytes.size()));
    }
    case Kind::kDate:
      return DateADTGetDatum(in.date());
    case Kind::kInterval:
      return interval_datum(in.duration());
    case Kind::kAddress:
      return inet_datum(in.address());
    default:
      return read_opaque(in);
  }
}

void ScalarCodec::write_opaque(Datum value, KeyWriter& out) {
  out.binary(
      bytes_of(with_utf8_client([&] { return PointerGetDatum(SendFunctionCall(&send_, value)); })));
}

Datum ScalarCodec::read_opaque(KeyReader& in) {
  StringInfoData message = message_of(in.binary());
  const Datum value =
      with_utf8_client([&] { return ReceiveFunctionCall(&receive_, &message, io_parameter_, -1); });
  require_stored(message.cursor == message.len, "a key is malformed");
  return value;
}

}  // namespace summaries::pg
