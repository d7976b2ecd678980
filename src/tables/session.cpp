#include "tables/session.h"

#include "core/base/error.h"

extern "C" {
#include <miscadmin.h>
#include <tcop/dest.h>
#include <utils/builtins.h>
#include <utils/guc.h>
}

namespace summaries::tables {
namespace {

struct Receiver {
  DestReceiver base;
  RowVisitor visit;
  void* argument;
};

bool receive_row(TupleTableSlot* row, DestReceiver* self) {
  const auto* receiver = reinterpret_cast<Receiver*>(self);
  receiver->visit(row, receiver->argument);
  return true;
}

void check_spi(int result) {
  if (result < 0) elog(ERROR, "SPI failed: %s", SPI_result_code_string(result));
}

}  // namespace

Session::Session(Oid owner) {
  GetUserIdAndSecContext(&user_, &security_);
  SetUserIdAndSecContext(owner,
                         security_ | SECURITY_LOCAL_USERID_CHANGE | SECURITY_RESTRICTED_OPERATION);
  settings_level_ = NewGUCNestLevel();
  // Constants go through their text form. A statement is too short to repay compiling it.
  for (const auto& [name, value] : {std::pair{"search_path", "pg_catalog, pg_temp"},
                                    {"datestyle", "ISO"},
                                    {"intervalstyle", "postgres"},
                                    {"extra_float_digits", "3"},
                                    {"array_nulls", "on"},
                                    {"transform_null_equals", "off"},
                                    {"standard_conforming_strings", "on"},
                                    {"jit", "off"}}) {
    set_config_option(name, value, PGC_USERSET, PGC_S_SESSION, GUC_ACTION_SAVE, true, 0, false);
  }
  check_spi(SPI_connect());
}

void Session::close() const {
  check_spi(SPI_finish());
  AtEOXact_GUC(false, settings_level_);
  SetUserIdAndSecContext(user_, security_);
}

void run(const String& statement) { check_spi(SPI_execute(statement.c_str(), false, 0)); }

SPIPlanPtr prepare(const String& query) {
  SPIPlanPtr plan = SPI_prepare(query.c_str(), 0, nullptr);
  if (plan == nullptr) check_spi(SPI_result);
  return plan;
}

void for_each_row(SPIPlanPtr plan, RowVisitor visit, void* argument) {
  const auto ignore = [](DestReceiver* /*self*/) {};
  Receiver receiver{
      {receive_row, [](DestReceiver* /*self*/, int /*operation*/, TupleDesc /*shape*/) {}, ignore,
       ignore, DestTuplestore},
      visit,
      argument};
  SPIExecuteOptions options{};
  options.read_only = true;
  options.dest = &receiver.base;
  check_spi(SPI_execute_plan_extended(plan, &options));
}

String quoted_name(const char* name) { return quote_identifier(name); }

String relation_literal(Oid relation) {
  return concat(quote_literal_cstr(relation_name(relation).c_str()), "::regclass");
}

}  // namespace summaries::tables
