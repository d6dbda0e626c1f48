# Tests. Each folder of tests/unit is one Check program, and each tests/**/*.test.sh is one script.
# `make check ONLY=PATTERN` runs those whose path matches, on the build as it is.

UNIT_PROGRAMS := $(patsubst tests/unit/%/,$(BUILD)/tests/%,$(sort $(dir $(wildcard tests/unit/*/*.c))))
SANITIZED := BUILD=$(BUILD)/sanitized CFLAGS='-O1 -g1 -fno-omit-frame-pointer' \
	INSTRUMENT='-fsanitize=address,undefined -fno-sanitize-recover=all'

.PHONY: test check check-sanitized test-programs

test:
	@scripts/install-packages build test
	@$(MAKE) check
	@$(MAKE) check-sanitized

test-programs: all $(UNIT_PROGRAMS)

check: test-programs
	@tests/run $(BUILD) '$(ONLY)'

check-sanitized:
	@SANITIZED=1 $(MAKE) $(SANITIZED) check

.SECONDEXPANSION:
$(UNIT_PROGRAMS): $(BUILD)/tests/%: \
		$$(call objects_of,$$(call sources_in,tests/unit/$$* tests/support)) \
		$(VIZ) $(GRADER) $(PIPELINE)
	$(call link,$(VIZ_LIBS) $(GRADER_LIBS) $(call library_flags,--libs,check))
