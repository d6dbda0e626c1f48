# What compiled programs link with, and the QEMU plugin. All go in $(BUILD)/lib/c3p.

CROSS := riscv64-linux-gnu-
LIBRARY := $(BUILD)/lib/c3p
TARGET_CFLAGS := $(C_DIALECT) -Ipipeline $(WARNINGS) -O2 -fno-pie -ffunction-sections \
	-fdata-sections -fno-asynchronous-unwind-tables -fno-stack-protector -U_FORTIFY_SOURCE \
	-fno-tree-loop-distribute-patterns

target_objects = $(patsubst %,$(BUILD)/obj/riscv64/%.o,$(basename $(1)))
platform_objects = $(call target_objects,$(addprefix pipeline/runtime/standalone/,$(1)))
RUNTIME_OBJECTS := $(call platform_objects,platform start enter) \
	$(call target_objects,$(filter-out %/table.c,$(sort $(wildcard pipeline/runtime/*.c))))

all: $(addprefix $(LIBRARY)/,runtime-bare.a runtime-hosted.a libgcc.a count.so)

$(BUILD)/obj/riscv64/%.o: %.c
	@mkdir -p $(@D)
	$(call say,RV-CC,$<) $(CROSS)gcc $(TARGET_CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/obj/riscv64/%.o: %.S
	@mkdir -p $(@D)
	$(call say,RV-AS,$<) $(CROSS)as -march=rv64gc $< -o $@

$(LIBRARY)/runtime-bare.a: $(call platform_objects,bare_start bare bare_memory bare_math) \
	$(RUNTIME_OBJECTS) $(BUILD)/obj/riscv64/math.o
$(LIBRARY)/runtime-hosted.a: $(BUILD)/obj/riscv64/hosted.o
$(LIBRARY)/runtime-bare.a $(LIBRARY)/runtime-hosted.a:
	@mkdir -p $(@D) && rm -f $@
	$(call say,RV-AR,$@) $(CROSS)ar rcsD $@ $^

cross_file = $$($(CROSS)gcc -print-file-name=$(1))

# These need nothing else of the C library, not even its start-up code.
$(BUILD)/obj/riscv64/math.o:
	@mkdir -p $(@D)
	$(call say,RV-LD,$@) $(CROSS)ld -r -S -x $(addprefix -u ,pow fmod floor ceil) \
		$(call cross_file,libm.a) -o $@

# The C library's start-up code, made to call the runtime, which then calls `main`. Its `_start` is
# weak, for programs that have their own.
$(BUILD)/obj/riscv64/crt1.o:
	@mkdir -p $(@D)
	$(call say,RV-CP,$@) $(CROSS)objcopy --redefine-sym main=hosted_main --weaken-symbol=_start \
		$(call cross_file,crt1.o) $@

# Linking glibc member by member takes five times as long as linking this one object, which has the
# runtime and what programs commonly call.
COMMON_C_FUNCTIONS := printf puts putchar scanf getchar fflush fprintf sprintf malloc calloc free \
	strcmp strcpy strcat pow powf fmod fmodf
$(BUILD)/obj/riscv64/hosted.o: $(BUILD)/obj/riscv64/crt1.o $(call platform_objects,hosted) \
		$(RUNTIME_OBJECTS)
	$(call say,RV-LD,$@) $(CROSS)ld -r -S -x $(addprefix -u ,$(COMMON_C_FUNCTIONS)) $^ --start-group \
		$(foreach name,m c gcc gcc_eh,$(call cross_file,lib$(name).a)) --end-group -o $@

# The rest of the C library may need these helpers, and an installation has no cross compiler.
$(LIBRARY)/libgcc.a:
	@mkdir -p $(@D)
	$(call say,RV-CP,$@) $(CROSS)objcopy -D --strip-debug $(call cross_file,libgcc.a) $@

$(LIBRARY)/count.so: pipeline/riscv/standalone/count_plugin.c
	@mkdir -p $(@D)
	$(call say,CC,$<) $(CC) $(C_DIALECT) $(WARNINGS) -O2 -shared -fPIC $< -o $@

$(BUILD)/lint/pipeline/runtime/standalone/%: INCLUDES := -Ipipeline
$(BUILD)/lint/pipeline/runtime/standalone/%: TIDY_FLAGS := --target=riscv64-linux-gnu
