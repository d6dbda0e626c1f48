# Formatting and linters. A C file is checked again only when it or a header of its own changes.
# `make lint ONLY=PREFIX` checks the C files under one path.

tree_files = $(sort $(shell find . \( -name build -o -name node_modules -o -name .git \) -prune \
	-o -type f \( $(1) \) -printf '%P\n'))

# Programs in the C subset are input for the compiler, and are written as its users write them.
NOT_OUR_C := tests/programs/% tests/diagnostics/% examples/% bench/kernels/% \
	$(wildcard assignments/*/tests/*.c assignments/*/tests/*/*.c assignments/*/tests/*/*/*.c)
C_FILES = $(filter $(ONLY)%,$(filter-out $(NOT_OUR_C),$(call tree_files,-name '*.[ch]')))
SHELL_FILES = $(shell grep -lE '^.!/(usr/)?bin/(env )?(ba)?sh|^. shellcheck shell' \
	$(call tree_files,-name '*.sh' -o -name '*.bash' -o ! -name '*.*'))

.PHONY: lint lint-format lint-tidy lint-shell format

lint:
	@scripts/install-packages build lint
	@$(MAKE) lint-format lint-tidy lint-shell $(EXTRA_LINT)

lint-format:
	@clang-format --dry-run --Werror $(C_FILES)

lint-shell:
	@shellcheck --external-sources $(SHELL_FILES)

format:
	@clang-format -i $(C_FILES)

lint-tidy:
	@$(MAKE) --silent $(patsubst %.c,$(BUILD)/lint/%.ok,$(filter %.c,$(C_FILES)))

$(BUILD)/lint/%.ok: %.c .clang-tidy
	@mkdir -p $(@D)
	$(call say,TIDY,$<) clang-tidy --quiet $< -- $(C_DIALECT) $(INCLUDES) $(TIDY_FLAGS) \
		>$@.log 2>&1 || { cat $@.log; exit 1; }
	@$(CC) $(C_DIALECT) $(INCLUDES) -MM -MG -MP -MT $@ $< >$(@:.ok=.d) && mv $@.log $@

-include $(shell find $(BUILD)/lint -name '*.d' 2>/dev/null)
