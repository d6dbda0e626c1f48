# The libraries and the three commands. Sources are found by folder, so a new file needs no rule.

sources_in = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects_of = $(1:%.c=$(BUILD)/obj/%.o)

# `make V=1` shows the full commands.
say = $(if $(V),,@printf '  %-6s %s\n' $(1) $(2);)

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla \
	$(if $(CI)$(WERROR),-Werror)
library_flags = $(shell pkg-config $(1) $(2) 2>/dev/null)
INCLUDES := -I. -Ipipeline \
	$(patsubst -I%,-isystem %,$(call library_flags,--cflags-only-I,libxml-2.0 libgvc pangocairo librsvg-2.0))
# The interpreter and the constant folder must round as RISC-V does, so no fused multiply-add.
C_DIALECT := -std=c17 -D_GNU_SOURCE -ffp-contract=off
ALL_CFLAGS = $(C_DIALECT) $(INCLUDES) $(WARNINGS) -fstack-protector-strong $(CPPFLAGS) $(CFLAGS) \
	$(INSTRUMENT)
ALL_LDFLAGS = -Wl,--as-needed -Wl,-z,relro $(LDFLAGS) $(INSTRUMENT)

PIPELINE_LIBS := -lxml2 -lm -pthread
VIZ_LIBS := $(call library_flags,--libs,libgvc pangocairo librsvg-2.0) -ljansson $(PIPELINE_LIBS)
GRADER_LIBS := -lsqlite3 -lyaml -larchive -ljansson -lcsv -lsodium -lseccomp $(PIPELINE_LIBS)

# A folder named `standalone` holds code that is built on its own, by a rule of its own.
library_sources = $(strip $(foreach file,$(call sources_in,$(1)), \
	$(if $(findstring /standalone/,$(file))$(filter %/main.c,$(file)),,$(file))))
PIPELINE_SOURCES := $(call library_sources,pipeline)
VIZ_SOURCES := $(call library_sources,viz)
GRADER_SOURCES := $(call library_sources,grader)

PIPELINE := $(BUILD)/obj/libpipeline.a
VIZ := $(BUILD)/obj/libviz.a
GRADER := $(BUILD)/obj/libgrader.a

all: $(BUILD)/bin/c3p $(BUILD)/bin/c3p-viz $(BUILD)/bin/c3p-grade

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(call say,CC,$<) $(CC) $(ALL_CFLAGS) -MMD -MP -c $< -o $@
	@sed -n 's|^EMBED_FILE([a-z0-9_]*, "\(.*\)");|$@: \1\n\1:|p' $< >>$(@:.o=.d)

$(PIPELINE): $(call objects_of,$(PIPELINE_SOURCES))
$(VIZ): $(call objects_of,$(VIZ_SOURCES))
$(GRADER): $(call objects_of,$(GRADER_SOURCES))
$(PIPELINE) $(VIZ) $(GRADER):
	@mkdir -p $(@D) && rm -f $@
	$(call say,AR,$@) $(AR) qcsT $@ $^

link = @mkdir -p $(@D); $(if $(V),set -x,printf '  %-6s %s\n' LINK $@); \
	$(CC) $(ALL_LDFLAGS) $(filter %.o %.a,$^) $(1) -o $@

$(BUILD)/bin/c3p: $(BUILD)/obj/pipeline/command/main.o $(PIPELINE)
	$(call link,$(PIPELINE_LIBS))
$(BUILD)/bin/c3p-viz: $(BUILD)/obj/viz/main.o $(VIZ) $(PIPELINE)
	$(call link,$(VIZ_LIBS))
$(BUILD)/bin/c3p-grade: $(BUILD)/obj/grader/main.o $(GRADER) $(PIPELINE)
	$(call link,$(GRADER_LIBS))

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
