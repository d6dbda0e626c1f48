# Speed and memory, each as a ratio to a peer in the same run. `make bench ONLY=code` runs one.

.PHONY: bench

bench:
	@scripts/install-packages build bench
	@$(MAKE) all
	@unset MAKEFLAGS MAKELEVEL; for script in bench/$(ONLY)*.bench.sh; do \
		echo; BIN=$(abspath $(BUILD))/bin $$script || exit; \
	done
