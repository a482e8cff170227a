# Holds the daemon to docs/streams.md, through a Python implementation of that page.

TEST_PACKAGES += python3 python3-scipy python3-mpmath
TEST_CHECKS += test-streams

PRINT_DIRECTIONS := $(BUILD)/tests/streams/print_directions
$(PRINT_DIRECTIONS): %: %.o $(LIBRARY)
	$(call link)

.PHONY: test-streams
test-streams: $(BUILD)/variated $(PRINT_DIRECTIONS)
	/usr/bin/python3 -B tests/streams/check.py $(BUILD)/variated core/math
	/usr/bin/python3 -B tests/streams/check_models.py $(BUILD)/variated
	/usr/bin/python3 -B tests/streams/check_sampling.py $(BUILD)/variated $(PRINT_DIRECTIONS)
	/usr/bin/python3 -B tests/streams/check_bounds.py $(BUILD)/variated
