# The fuzzer makes up host names, which must not reach a name server.
$(BUILD)/tests/fuzz/fuzzer_settings $(BUILD)/tests/fuzz/replay_settings: \
	LDLIBS += -Wl,--wrap=getaddrinfo
