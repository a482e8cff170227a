# Holds the daemon to docs/streams.md, through a Python implementation of that page.

TEST_PACKAGES += python3
TEST_CHECKS += test-streams

.PHONY: test-streams
test-streams: $(BUILD)/variated
	/usr/bin/python3 -B tests/streams/check.py $(BUILD)/variated core/math/ziggurat_table.c
