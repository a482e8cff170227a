# A daemon whose allocations can be made to fail. libmicrohttpd is linked in, so that its own do too.
FAILING_LIBS = $(foreach name,malloc calloc realloc strdup,-Wl,--wrap=$(name)) \
	$(patsubst -lmicrohttpd,-l:libmicrohttpd.a,$(DAEMON_LIBS)) $(call libs_of,gnutls)

$(BUILD)/variated-failing: $(BUILD)/daemon/main.o $(BUILD)/tests/http/failing_malloc.o \
		$(DAEMON_ARCHIVE) $(LIBRARY)
	$(call link,$(FAILING_LIBS))

$(BUILD)/tests/http/test_allocation: | $(BUILD)/variated-failing

.PHONY: test-tsan test-promtool

# The tests in which the daemon's threads meet, under ThreadSanitizer. A report makes the daemon
# exit with a status that fails the test.
test-tsan:
	@$(MAKE) test BUILD=$(BUILD)/tsan SANITIZE=thread CFLAGS='-O1 -g1' \
		ONLY='$(addprefix http/test_,concurrency limits listeners metrics shutdown)'

test-promtool:
	@$(NEED) $(BUILD_PACKAGES) curl
	@$(MAKE) $(BUILD)/variated
	tests/http/check-metrics $(BUILD)
