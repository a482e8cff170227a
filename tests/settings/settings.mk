# The fuzzer makes up host names, which must not reach a name server, and paths, which must
# not be opened. Counting the CPUs would take most of its time.
$(BUILD)/tests/fuzz/fuzzer_settings $(BUILD)/tests/fuzz/replay_settings: \
	LDLIBS += -Wl,--wrap=getaddrinfo,--wrap=request_cpus,--wrap=text_file_read
