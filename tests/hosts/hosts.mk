# libvariate inside another program: its locale, its stack, its interrupts and its libraries.

TEST_PACKAGES += locales
HOSTS := $(BUILD)/tests/hosts

# A machine need not have the locale installed: it is compiled into the build folder.
$(HOSTS)/de_DE:
	@mkdir -p $(@D)
	$(call say,LOCALE)
	$(Q)localedef -i de_DE -f ISO-8859-1 $@

# The core as the packages take it. Linking fails if it needs any library but libc and libm.
$(HOSTS)/copy.so: $(filter-out %/generator/library.o,$(CORE_OBJECTS))
	@mkdir -p $(@D)
	$(call say,LD)
	$(Q)$(LINK) -shared -Wl,-Bsymbolic $(if $(SANITIZE),,-z defs) -o $@ $^ -lm

$(HOSTS)/test_host: | $(HOSTS)/de_DE $(HOSTS)/copy.so
