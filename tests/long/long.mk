# `make test-long`: about an hour of statistical tests, outside CI. docs/quality.md holds the results.
# Finished parts are kept in $(LONG_RESULTS) and not run again, so a stopped run resumes.

LONG_RESULTS ?= $(BUILD)/long
GAUSSIAN_METHODS := box-muller polar inverse ziggurat
LONG_SOURCES := philox chacha20 aes streams seeds ids id-bits names $(GAUSSIAN_METHODS)
LONG_BATTERIES := $(LONG_SOURCES:%=long-battery-%)
LONG_TAILS := $(GAUSSIAN_METHODS:%=$(LONG_RESULTS)/tails-%.txt)
LONG_FEED := $(BUILD)/tests/long/feed
LONG_COUNTER := $(BUILD)/tests/long/gaussian_tails

$(LONG_FEED) $(LONG_COUNTER): %: %.o $(TEST_ARCHIVE) $(LIBRARY)
	$(call link,$(TEST_LIBS))

.PHONY: test-long $(LONG_BATTERIES)
test-long:
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES) dieharder
	@$(MAKE) --keep-going $(LONG_TAILS) $(LONG_BATTERIES)
	@tests/long/report $(LONG_RESULTS) $(LONG_SOURCES)

$(LONG_BATTERIES): long-battery-%: $(LONG_FEED)
	tests/long/battery $(LONG_FEED) $(LONG_RESULTS) $*

$(LONG_TAILS): $(LONG_RESULTS)/tails-%.txt: | $(LONG_COUNTER)
	@mkdir -p $(@D)
	$(LONG_COUNTER) $* >$@.part || { cat $@.part; false; }
	@mv $@.part $@
