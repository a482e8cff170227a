# Each test_*.c is a cmocka program, linked with the helpers in tests/support. The programs
# run from the top folder, and find the daemon in $TEST_DAEMON. Tests of other kinds are
# targets that their folders add to TEST_CHECKS.

TEST_PACKAGES := libcmocka-dev libcurl4-openssl-dev librandom123-dev libmpfr-dev r-mathlib \
	libgsl-dev libssl-dev curl
TEST_MODULES := cmocka libcurl mpfr libRmath gsl libcrypto
TEST_FLAGS = -Itests $(DAEMON_FLAGS) $(call cflags_of,$(TEST_MODULES))
TEST_LIBS = -Wl,--as-needed $(call libs_of,$(TEST_MODULES)) $(DAEMON_LIBS)
TEST_ARCHIVE := $(BUILD)/tests/support.a
TEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(sort $(wildcard tests/*/test_*.c tests/*/*/test_*.c)))
CHOSEN_TESTS := $(strip $(foreach program,$(TEST_PROGRAMS),\
	$(if $(ONLY),$(if $(strip $(foreach word,$(ONLY),$(findstring $(word),$(program)))),\
	$(program)),$(program))))

$(BUILD)/tests/%.o: MODULE_FLAGS = $(TEST_FLAGS) $(ISA_FLAGS)

$(TEST_ARCHIVE): $(call objects_of,$(call sources_in,tests/support))
	$(archive)

$(TEST_PROGRAMS): %: %.o $(TEST_ARCHIVE) $(FLOORS)
	$(call link,$(TEST_LIBS))

.PHONY: test test-programs test-asan
test:
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES)
	@$(MAKE) test-programs
	$(if $(ONLY),,@$(MAKE) $(TEST_CHECKS))
	@TEST_DAEMON=$(BUILD)/variated tests/run $(CHOSEN_TESTS)

test-programs: $(BUILD)/variated $(CHOSEN_TESTS)

# What a build that borrows kernels needs first.
.PHONY: lender
lender:
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES)
	@$(MAKE) $(LIBRARY)

RUNNABLE_ISAS = portable $(shell grep -owE 'avx2|avx512f' /proc/cpuinfo | sort -u | tr -d f)
test-asan: lender
	@$(MAKE) test BUILD=$(BUILD)/asan SANITIZE=address,undefined,float-cast-overflow CFLAGS='-O1 -g1' \
		LENDER=$(BUILD) OWN_ISAS='$(RUNNABLE_ISAS)'
