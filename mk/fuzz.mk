# Fuzzing with libFuzzer, under ASan and UBSan. `make fuzz` gives each reader FUZZ_SECONDS;
# `make fuzz ONLY=ir` takes one. The corpus and any findings stay in $(BUILD)/fuzz.

FUZZ_SECONDS ?= 60
FUZZING := BUILD=$(BUILD)/fuzz CC=clang \
	CFLAGS='-O1 -g1 -fno-omit-frame-pointer -Wno-missing-field-initializers' \
	INSTRUMENT='-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'

.PHONY: fuzz

fuzz:
	@scripts/install-packages build fuzz
	@$(MAKE) all
	@$(MAKE) $(FUZZING) $(BUILD)/fuzz/fuzzer
	@tests/fuzz/run $(BUILD) $(FUZZ_SECONDS) $(ONLY)

$(BUILD)/fuzzer: $(BUILD)/obj/tests/fuzz/standalone/fuzzer.o $(PIPELINE)
	$(call link,-fsanitize=fuzzer $(PIPELINE_LIBS))
