# make, make install, make installcheck   the usual PGXS targets
# make demo, make test, make psql,        these install what is missing, build, and use a
# make example, make bench                throwaway server
# make lint, make format

SELF_CONTAINED = demo test psql example bench lint format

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
OBJS = $(FOLDERS:%=$(BUILD)/%.o)
CORE_OBJS = $(filter $(BUILD)/src/core%,$(OBJS))
DATA_built = $(BUILD)/$(EXTENSION)--$(EXTENSION_VERSION).sql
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
PROJECT_FLAGS = -std=c++20 -Isrc -Wall -Wextra -ffp-contract=off -fvisibility=hidden \
	-fvisibility-inlines-hidden $(if $(DEBUG),,-g1) $(if $(WERROR),-Werror)
# Only src/pg can find the server's headers.
SERVER_FLAGS = -isystem $(includedir_server)
COMPILE = $(CXX) $(CXXFLAGS) $(CFLAGS_SL) $(filter-out -I%,$(CPPFLAGS)) $(PROJECT_FLAGS) -MMD -MP

$(BUILD)/standard.h.gch: src/standard.h
	@mkdir -p $(@D)
	cp $< $(@D)
	$(COMPILE) -x c++-header $< -o $@

.SECONDEXPANSION:
$(OBJS): $(BUILD)/%.o: $$(wildcard $$*/*.cpp) $(BUILD)/standard.h.gch
	@mkdir -p $(@D)
	printf '#include "%s"\n' $(sort $(patsubst src/%,%,$(wildcard $*/*.cpp))) > $(@:.o=.cpp)
	$(COMPILE) -include $(BUILD)/standard.h $(if $(filter src/core%,$*),,$(SERVER_FLAGS)) \
		-c $(@:.o=.cpp) -o $@

$(BUILD)/test/%.o: test/%.cpp
	@mkdir -p $(@D)
	$(COMPILE) -g0 -c $< -o $@

$(DATA_built): scripts/join-sql.awk $(wildcard src/sql/*.sql)
	@mkdir -p $(@D)
	awk -f $< src/sql/summaries.sql > $@.tmp
	mv $@.tmp $@

TEST_OBJS = $(patsubst %.cpp,$(BUILD)/%.o,$(sort $(wildcard test/core/*.cpp)))
$(BUILD)/core_test: $(TEST_OBJS) $(CORE_OBJS)
	$(CXX) $(CXXFLAGS) $^ -lgtest_main -lgtest -lrapidcheck -pthread -o $@

$(BUILD)/hook_probe.so: test/server/hook_probe.cpp
	$(COMPILE) $(SERVER_FLAGS) -shared $< -o $@

-include $(OBJS:.o=.d) $(TEST_OBJS:.o=.d)

endif
