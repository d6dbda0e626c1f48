# make test-cluster: grades on a real Slurm that the test starts for itself. Not part of `make test`.

.PHONY: test-cluster

test-cluster:
	@scripts/install-packages build cluster
	@$(MAKE) all
	@BIN=$(abspath $(BUILD))/bin tests/cluster/run
