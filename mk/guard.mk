# The QEMU plugin that protects the grader's counts of instructions. Boxes see it, beside count.so.

all: $(BUILD)/lib/c3p/guard.so

$(BUILD)/lib/c3p/guard.so: grader/checks/standalone/guard.c grader/checks/guard.h
	@mkdir -p $(@D)
	$(call say,CC,$<) $(CC) $(C_DIALECT) -I. $(WARNINGS) -O2 -shared -fPIC $< -o $@
