#include "tables/owner.h"

extern "C" {
#include <miscadmin.h>
#include <utils/guc.h>
}

namespace summaries::tables {
namespace {

void fix_setting(const char* name, const char* value) {
  set_config_option(name, value, PGC_USERSET, PGC_S_SESSION, GUC_ACTION_SAVE, true, 0, false);
}

void fix_settings() {
  for (const auto& [name, value] : {std::pair{"search_path", "pg_catalog, pg_temp"},
                                    {"datestyle", "ISO, MDY"},
                                    {"intervalstyle", "postgres"},
                                    {"extra_float_digits", "3"},
                                    {"bytea_output", "hex"},
                                    {"xmlbinary", "base64"},
                                    {"xmloption", "content"},
                                    {"array_nulls", "on"},
                                    {"transform_null_equals", "off"},
                                    {"quote_all_identifiers", "off"},
                                    {"standard_conforming_strings", "on"}}) {
    fix_setting(name, value);
  }
}

}  // namespace

AsOwner::AsOwner(const SummaryTable& table, Settings settings) {
  become(table.owner);
  if (table.needs_settings || settings == Settings::kFixed) fix_settings();
  if (table.needs_settings) fix_setting("timezone", table.links.zone);
}

AsOwner::AsOwner(Oid owner) {
  become(owner);
  fix_settings();
}

void AsOwner::become(Oid owner) {
  GetUserIdAndSecContext(&user_, &security_);
  SetUserIdAndSecContext(owner,
                         security_ | SECURITY_LOCAL_USERID_CHANGE | SECURITY_RESTRICTED_OPERATION);
  settings_level_ = NewGUCNestLevel();
}

void AsOwner::close() const {
  AtEOXact_GUC(false, settings_level_);
  SetUserIdAndSecContext(user_, security_);
}

}  // namespace summaries::tables
