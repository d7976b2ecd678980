# make, make install, make installcheck   the usual PGXS targets
# make demo, make test and the like       these install what is missing, build, and use a
#                                         throwaway server: see docs/development.md

SELF_CONTAINED = demo test psql example bench lint format sanitize fuzz soak valgrind golden \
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
OBJS = $(FOLDERS:%=$(BUILD)/%.o)
CORE_OBJS = $(filter $(BUILD)/src/core%,$(OBJS))
DATA_built = $(BUILD)/$(EXTENSION)--$(EXTENSION_VERSION).sql
DATA = $(wildcard src/sql/released/*.sql)
REGRESS = setup $(filter-out setup,$(sort $(basename $(notdir $(wildcard sql/*.sql)))))
REGRESS_OPTS = --encoding=UTF8 --no-locale
EXTRA_CLEAN = $(BUILD)
SHLIB_LINK = -lstdc++ -lm

# The server cannot inline C++ functions that throw, so bitcode would be built for nothing.
override with_llvm = no

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# -ffp-contract=off gives a seed the same sample on processors with and without fused multiply-add.
PROJECT_FLAGS = -std=c++20 -I. -Isrc -Wall -Wextra -ffp-contract=off -fvisibility=hidden \
	-fvisibility-inlines-hidden $(if $(DEBUG),,-g1) $(if $(WERROR),-Werror)
# Only src/pg can find the server's headers.
SERVER_FLAGS = -isystem $(includedir_server)
COMPILE = $(CXX) $(CXXFLAGS) $(CFLAGS_SL) $(filter-out -I%,$(CPPFLAGS)) $(PROJECT_FLAGS) -MMD -MP

$(BUILD)/standard.h.gch: src/standard.h
	@mkdir -p $(@D)
	cp $< $(@D)
	$(COMPILE) -x c++-header $< -o $@

# clang-tidy's analyzer looks into the included files of one that has this name.
UNIFIED = $(patsubst %,$(BUILD)/%/UnifiedSource.cpp,$(FOLDERS) $(TEST_FOLDERS))
.PHONY: unified
unified: $(UNIFIED)
$(UNIFIED): $(BUILD)/%/UnifiedSource.cpp: %/.
	@mkdir -p $(@D)
	printf '#include "%s"  // NOLINT\n' $(sort $(wildcard $*/*.cpp)) > $@

$(OBJS): $(BUILD)/%.o: $(BUILD)/%/UnifiedSource.cpp $(BUILD)/standard.h.gch
	$(COMPILE) -include $(BUILD)/standard.h $(if $(filter src/core%,$*),,$(SERVER_FLAGS)) -c $< -o $@

$(DATA_built): scripts/join-sql.awk $(wildcard src/sql/*.sql)
	@mkdir -p $(@D)
	awk -f $< src/sql/summaries.sql > $@.tmp
	mv $@.tmp $@

TEST_LIBS = -lgtest_main -lgtest -lrapidcheck -pthread
$(BUILD)/test/core.o: $(BUILD)/test/core/UnifiedSource.cpp
	$(COMPILE) -g0 -c $< -o $@
$(BUILD)/core_test: $(BUILD)/test/core.o $(CORE_OBJS)
	$(CXX) $(CXXFLAGS) $^ $(TEST_LIBS) -o $@

$(BUILD)/hook_probe.so: test/server/hook_probe.cpp
	$(COMPILE) $(SERVER_FLAGS) -shared $< -o $@

# The core under ASan and UBSan, for its tests and, with libFuzzer's tracing, for that. PGXS's flags
# are left out, since -fwrapv would hide overflows.
SANITIZE = clang++ -std=c++20 -I. -Isrc -O1 -g1 -ffp-contract=off -D_GLIBCXX_ASSERTIONS \
	-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
$(BUILD)/sanitized/%.o: $(BUILD)/%/UnifiedSource.cpp
	@mkdir -p $(@D)
	$(SANITIZE) -MMD -MP -c $< -o $@
$(BUILD)/sanitized/core_test: $(BUILD)/sanitized/test/core.o $(CORE_OBJS:$(BUILD)/%=$(BUILD)/sanitized/%)
	$(SANITIZE) $^ $(TEST_LIBS) -o $@

$(BUILD)/traced/%.o: $(BUILD)/%/UnifiedSource.cpp
	@mkdir -p $(@D)
	$(SANITIZE) -fsanitize=fuzzer-no-link -MMD -MP -c $< -o $@
$(BUILD)/traced/fuzz: $(BUILD)/traced/test/fuzz.o test/core/host.cpp $(CORE_OBJS:$(BUILD)/%=$(BUILD)/traced/%)
	$(SANITIZE) -fsanitize=fuzzer $^ -o $@

-include $(wildcard $(foreach root,$(BUILD) $(BUILD)/sanitized $(BUILD)/traced,$(patsubst %,$(root)/%.d,$(FOLDERS) $(TEST_FOLDERS))))

endif
