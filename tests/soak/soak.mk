# `make soak` loads a daemon for ten minutes, outside CI. SOAK_SECONDS sets another length, and
# ONLY=connections, ONLY=load or ONLY=latency runs one part.

SOAK_SECONDS ?= 600
SOAK := $(BUILD)/tests/soak/soak

$(SOAK): $(call objects_of,$(wildcard tests/soak/*.c)) $(TEST_ARCHIVE) $(FLOORS)
	$(call link,$(TEST_LIBS))

.PHONY: soak
soak:
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES)
	@$(MAKE) $(BUILD)/variated $(SOAK)
	@TEST_DAEMON=$(BUILD)/variated CMOCKA_TEST_ABORT=1 $(SOAK) $(SOAK_SECONDS) '*$(ONLY)*'
