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
