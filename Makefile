# make, make install, make installcheck   the usual PGXS targets
# make demo, make test and the like       these install what is missing, build, and use a
#                                         throwaway server: see docs/development.md

SELF_CONTAINED = demo test psql example bench lint format sanitize fuzz soak model valgrind golden \
	dist deb test-packages

# These must work before PostgreSQL is installed, so they run without PGXS.
ifneq ($(filter $(SELF_CONTAINED),$(MAKECMDGOALS)),)

ifneq ($(filter-out $(SELF_CONTAINED),$(MAKECMDGOALS)),)
$(error run "make $(filter $(SELF_CONTAINED),$(MAKECMDGOALS))" without other targets)
endif
.PHONY: $(SELF_CONTAINED)
.NOTPARALLEL:
$(SELF_CONTAINED):
	@scripts/$@

else

EXTENSION = summaries
EXTENSION_VERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" $(EXTENSION).control)
MODULE_big = summaries
BUILD = build

# Each folder is compiled as one file, which takes less than half the time.
FOLDERS := $(sort $(patsubst %/,%,$(dir $(shell find src -name '*.cpp'))))
TEST_FOLDERS = test/core test/fuzz test/server
# The core never sees the server, so all versions of PostgreSQL share its objects.
CORE_OBJS = $(patsubst %,$(BUILD)/%.o,$(filter src/core%,$(FOLDERS)))
SERVER_BUILD = $(BUILD)/pg$(SERVER_VERSION)
SERVER_OBJS = $(patsubst %,$(SERVER_BUILD)/%.o,$(filter-out src/core%,$(FOLDERS)))
OBJS = $(CORE_OBJS) $(SERVER_OBJS)

# The scripts of this version are generated, and those of earlier ones are frozen.
RELEASED = src/sql/released
PREVIOUS_VERSION := $(lastword $(filter-out $(EXTENSION_VERSION),$(shell ls $(RELEASED) | \
	sed -n 's/^$(EXTENSION)--\([0-9.]*\)\.sql$$/\1/p' | sort -t. -k1,1n -k2,2n)))
INSTALL_SQL = $(BUILD)/$(EXTENSION)--$(EXTENSION_VERSION).sql
UPDATE_SQL = $(BUILD)/$(EXTENSION)--$(PREVIOUS_VERSION)--$(EXTENSION_VERSION).sql
DATA_built = $(INSTALL_SQL) $(UPDATE_SQL)
DATA = $(filter-out %--$(EXTENSION_VERSION).sql,$(wildcard $(RELEASED)/*.sql))
REGRESS = setup $(filter-out setup,$(sort $(basename $(notdir $(wildcard sql/*.sql)))))
REGRESS_OPTS = --encoding=UTF8 --no-locale
EXTRA_CLEAN = $(BUILD)
SHLIB_LINK = -lstdc++ -lm

# The server cannot inline C++ functions that throw, so bitcode would be built for nothing.
override with_llvm = no

PG_CONFIG ?= pg_config
SERVER_VERSION := $(shell $(PG_CONFIG) --version | sed 's/^[^0-9]*\([0-9a-z.]*\).*/\1/')
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# -ffp-contract=off gives a seed the same sample on processors with and without fused multiply-add.
PROJECT_FLAGS = -std=c++20 -I. -Isrc -Wall -Wextra -ffp-contract=off -fvisibility=hidden \
	-fvisibility-inlines-hidden $(if $(DEBUG),-DSUMMARIES_ASSERTIONS,-g1) $(if $(WERROR),-Werror)
# Every folder but src/core gets the server's headers.
SERVER_FLAGS = -isystem $(includedir_server)
COMPILE = $(CXX) $(CXXFLAGS) $(CFLAGS_SL) $(filter-out -I%,$(CPPFLAGS)) $(PROJECT_FLAGS) -MMD -MP

$(BUILD)/standard.h.gch: src/standard.h
	@mkdir -p $(@D)
	cp $< $(@D)
	$(COMPILE) -x c++-header $< -o $@

# clang-tidy's analyzer looks into the included files of one that has this name.
UNIFIED = $(patsubst %,$(BUILD)/%/UnifiedSource.cpp,$(FOLDERS) $(TEST_FOLDERS))
.PHONY: unified
unified: $(UNIFIED) $(BUILD)/sql_flags.h
$(UNIFIED): $(BUILD)/%/UnifiedSource.cpp: %/.
	@mkdir -p $(@D)
	printf '#include "%s"  // NOLINT\n' $(sort $(wildcard $*/*.cpp $*/support/*.cpp)) > $@

$(CORE_OBJS): $(BUILD)/%.o: $(BUILD)/%/UnifiedSource.cpp $(BUILD)/standard.h.gch
	$(COMPILE) -include $(BUILD)/standard.h -c $< -o $@
$(SERVER_OBJS): $(SERVER_BUILD)/%.o: $(BUILD)/%/UnifiedSource.cpp $(BUILD)/standard.h.gch | $(BUILD)/sql_flags.h
	@mkdir -p $(@D)
	$(COMPILE) -include $(BUILD)/standard.h $(SERVER_FLAGS) -c $< -o $@

# PGXS has one place for the module, so it is linked again when the server changes.
$(shlib): $(BUILD)/linked-for
$(BUILD)/linked-for: always
	@mkdir -p $(@D)
	@echo $(SERVER_VERSION) | cmp -s - $@ || echo $(SERVER_VERSION) > $@
.PHONY: always

$(INSTALL_SQL): scripts/join-sql.awk $(filter-out $(RELEASED)/%,$(wildcard src/sql/*.sql src/sql/*/*.sql))
	@mkdir -p $(@D)
	awk -f $< src/sql/summaries.sql > $@.tmp
	mv $@.tmp $@

$(BUILD)/sql_flags.h: scripts/sql-flags.awk $(INSTALL_SQL)
	awk -f $^ > $@.tmp
	mv $@.tmp $@

$(UPDATE_SQL): scripts/update-sql.awk $(RELEASED)/$(EXTENSION)--$(PREVIOUS_VERSION).sql $(INSTALL_SQL) \
		$(wildcard src/sql/update-from-$(PREVIOUS_VERSION).sql)
	awk -f $^ > $@.tmp
	mv $@.tmp $@

TEST_LIBS = -lgtest_main -lgtest -lrapidcheck -pthread
$(BUILD)/test/core.o: $(BUILD)/test/core/UnifiedSource.cpp
	$(COMPILE) -g0 -c $< -o $@
$(BUILD)/core_test: $(BUILD)/test/core.o $(CORE_OBJS)
	$(CXX) $(CXXFLAGS) $^ $(TEST_LIBS) -o $@

.PHONY: install-hook-probe
install-hook-probe: $(SERVER_BUILD)/hook_probe.so
	$(INSTALL_SHLIB) $< '$(DESTDIR)$(pkglibdir)'
$(SERVER_BUILD)/hook_probe.so: test/server/hook_probe.cpp
	@mkdir -p $(@D)
	$(COMPILE) $(SERVER_FLAGS) -shared $< -o $@

# The core with its assertions, under ASan and UBSan: for its tests, and traced for libFuzzer. PGXS's
# flags are left out, since -fwrapv would hide overflows.
SANITIZE = clang++ -std=c++20 -I. -Isrc -O1 -g1 -ffp-contract=off -D_GLIBCXX_ASSERTIONS -DSUMMARIES_ASSERTIONS \
	-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
$(BUILD)/sanitized/%.o: $(BUILD)/%/UnifiedSource.cpp
	@mkdir -p $(@D)
	$(SANITIZE) -MMD -MP -c $< -o $@
$(BUILD)/sanitized/core_test: $(BUILD)/sanitized/test/core.o $(CORE_OBJS:$(BUILD)/%=$(BUILD)/sanitized/%)
	$(SANITIZE) $^ $(TEST_LIBS) -o $@

$(BUILD)/traced/%.o: $(BUILD)/%/UnifiedSource.cpp
	@mkdir -p $(@D)
	$(SANITIZE) -fsanitize=fuzzer-no-link -MMD -MP -c $< -o $@
$(BUILD)/traced/fuzz: $(BUILD)/traced/test/fuzz.o test/core/support/host.cpp $(CORE_OBJS:$(BUILD)/%=$(BUILD)/traced/%)
	$(SANITIZE) -fsanitize=fuzzer $^ -o $@

-include $(wildcard $(foreach root,$(BUILD) $(SERVER_BUILD) $(BUILD)/sanitized $(BUILD)/traced,$(patsubst %,$(root)/%.d,$(FOLDERS) $(TEST_FOLDERS))))

endif
