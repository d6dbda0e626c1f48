# make         build the three commands into build/bin
# make demo    show them at work; installs what is missing
# make test    run every test, also under ASan and UBSan; installs what is missing
# make lint    check formatting and run the linters
# make bench   measure against the speed and memory targets
# make fuzz    fuzz the readers
# make test-cluster   grade through a local Slurm
# make install, make uninstall, make dist, make deb
#
# The rules for each job are in mk/.

BUILD ?= build
MAKEFLAGS += --no-builtin-rules --no-print-directory
ifeq ($(MAKELEVEL)$(filter -j%,$(MAKEFLAGS)),0)
MAKEFLAGS += -j$(shell nproc)
endif

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: all clean

include mk/compile.mk
include $(filter-out mk/compile.mk,$(sort $(wildcard mk/*.mk)))

clean:
	rm -rf $(BUILD)
