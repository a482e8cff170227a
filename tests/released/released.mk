# A program that knows only the released variate.h, of which this folder has a copy that is never
# edited, runs against today's shared library.

TEST_CHECKS += test-released
RELEASED := $(BUILD)/tests/released

$(RELEASED)/client.o: MODULE_FLAGS = $(call cflags_of,cmocka)

# The loader looks for the name that release 1.0.0 gave its programs.
$(RELEASED)/client: $(RELEASED)/client.o $(SHARED_LIBRARY)
	$(Q)ln -sf ../../$(notdir $(SHARED_LIBRARY)) $(@D)/libvariate.so.1
	$(call link,$(SHARED_LIBRARY) $(call libs_of,cmocka))

.PHONY: test-released
test-released: $(RELEASED)/client
	@LD_LIBRARY_PATH=$(RELEASED) tests/run $<
