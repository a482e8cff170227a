# The check of the layers must itself catch planted faults.

.PHONY: lint-planted-layers
lint-checks: lint-planted-layers
lint-planted-layers:
	CC='$(CC)' tests/layers/test-layers
