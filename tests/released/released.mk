# Each folder has a release's variate.h, which is never edited, and a program that knows only that
# header. The programs run against today's shared library.

TEST_CHECKS += test-released
RELEASED := $(BUILD)/tests/released
RELEASED_CLIENTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/released/*/client.c))

$(RELEASED_CLIENTS:=.o): MODULE_FLAGS = $(call cflags_of,cmocka)

$(RELEASED_CLIENTS): %: %.o $(SHARED_LIBRARY)
	$(call link,$(SHARED_LIBRARY) $(call libs_of,cmocka))

# The loader looks for the name that release 1.0.0 gave its programs.
.PHONY: test-released
test-released: $(RELEASED_CLIENTS)
	$(Q)ln -sf ../../$(notdir $(SHARED_LIBRARY)) $(RELEASED)/libvariate.so.1
	@LD_LIBRARY_PATH=$(RELEASED) tests/run $^

# Debian works out from this list which release a program needs.
TEST_CHECKS += test-symbols
.PHONY: test-symbols
test-symbols: $(SHARED_LIBRARY)
	$(Q)nm --dynamic --defined-only --format=just-symbols $< | LC_ALL=C sort >$(BUILD)/exports
	$(Q)sed -n 's/^ \(.*\)@Base [0-9][0-9.]*$$/\1/p' debian/libvariate1.symbols | LC_ALL=C sort | \
		diff - $(BUILD)/exports || { echo 'debian/libvariate1.symbols (<) must list each export' \
		'of the library (>) as " NAME@Base FIRST_RELEASE"' >&2; exit 1; }
