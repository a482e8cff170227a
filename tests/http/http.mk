# A daemon whose allocations can be made to fail. libmicrohttpd is linked in, so that its own do too.
FAILING_LIBS = $(foreach name,malloc calloc realloc strdup,-Wl,--wrap=$(name)) \
	$(patsubst -lmicrohttpd,-l:libmicrohttpd.a,$(DAEMON_LIBS)) $(call libs_of,gnutls)

$(BUILD)/variated-failing: $(BUILD)/daemon/main.o $(BUILD)/tests/http/failing_malloc.o \
		$(FLOORS)
	$(call link,$(FAILING_LIBS))

$(BUILD)/tests/http/test_allocation: | $(BUILD)/variated-failing

.PHONY: test-tsan test-microhttpd-1 test-promtool

# The tests in which the daemon's threads meet, under ThreadSanitizer. A report makes the daemon
# exit with a status that fails the test. Kernels share nothing: test-install finds no variable.
test-tsan: lender
	@$(MAKE) test BUILD=$(BUILD)/tsan SANITIZE=thread CFLAGS='-O1 -g1' LENDER=$(BUILD) OWN_ISAS= \
		ONLY='encode/test_threads $(addprefix http/test_,background concurrency lending limits \
		listeners metrics reload shutdown)'

# The HTTP tests against a daemon on libmicrohttpd 1.0, which Debian 12 lacks and conda-forge has.
# test_allocation needs a static library, and there is none there.
MICROHTTPD_1 := $(abspath $(BUILD)/microhttpd-1)
HTTP_TESTS := $(filter-out %/test_allocation,$(filter $(BUILD)/tests/http/%,$(TEST_PROGRAMS)))

$(MICROHTTPD_1)/prefix/include/microhttpd.h:
	@command -v micromamba >/dev/null || { echo 'This step needs micromamba.' >&2; exit 1; }
	micromamba create -q -y -p $(MICROHTTPD_1)/prefix --override-channels -c conda-forge \
		libmicrohttpd=1.0

test-microhttpd-1: lender $(MICROHTTPD_1)/prefix/include/microhttpd.h
	@$(MAKE) $(HTTP_TESTS)
	@$(MAKE) $(MICROHTTPD_1)/variated BUILD=$(MICROHTTPD_1) LENDER=$(BUILD) OWN_ISAS= \
		CPPFLAGS='-isystem $(MICROHTTPD_1)/prefix/include' \
		LDFLAGS='-L$(MICROHTTPD_1)/prefix/lib -Wl,-rpath,$(MICROHTTPD_1)/prefix/lib'
	ldd $(MICROHTTPD_1)/variated | grep prefix/lib/libmicrohttpd
	@TEST_DAEMON=$(MICROHTTPD_1)/variated tests/run $(HTTP_TESTS)

test-promtool:
	@$(NEED) $(BUILD_PACKAGES) curl
	@$(MAKE) $(BUILD)/variated
	tests/http/check-metrics $(BUILD)
