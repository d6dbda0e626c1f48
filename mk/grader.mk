# The grader's helper programs. They run inside the sandbox, where students' code cannot see them.

HELPER_FOLDER := $(BUILD)/lib/c3p/grader

all: $(HELPER_FOLDER)/warden $(HELPER_FOLDER)/compare $(HELPER_FOLDER)/interpret

# The warden is never instrumented: it starts once for each test, and a student's command inherits
# its memory for a moment, which would count against the command's limit. It is static, so that it
# also runs on a hosted grader's machine, whatever C library that has.
WARDEN_SOURCES := $(wildcard grader/sandbox/standalone/*.c) grader/sandbox/pack.c \
	$(addprefix pipeline/base/,arena.c buffer.c common.c file.c vec.c)

$(HELPER_FOLDER)/warden: override INSTRUMENT :=
$(HELPER_FOLDER)/warden: $(WARDEN_SOURCES) \
		$(wildcard grader/sandbox/*.h grader/sandbox/standalone/*.h pipeline/base/*.h)
	@mkdir -p $(@D)
	$(call say,LINK,$@) $(CC) $(ALL_CFLAGS) $(ALL_LDFLAGS) -static $(WARDEN_SOURCES) -o $@

$(HELPER_FOLDER)/%: $(BUILD)/obj/grader/checks/standalone/%.o $(GRADER) $(PIPELINE)
	$(call link,$(PIPELINE_LIBS))
