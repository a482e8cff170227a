# The R package. Its tests are test_r*.py and the scripts that they run.

R_PACKAGES := r-base-core r-cran-curl r-cran-jsonlite r-cran-testthat
CLIENT_PACKAGES += $(R_PACKAGES) r-cran-boot r-cran-mass r-cran-bit64
TEST_PACKAGES += $(R_PACKAGES) r-cran-boot r-cran-mass r-cran-bit64

# The package would install without its engine too, so the last line looks for that. A CFLAGS on
# our own command line would reach R's make by MAKEFLAGS, and drop the sanitizers.
$(CLIENTS)/r.installed: $(call client_files,r) $(ENGINE)
	@mkdir -p $(CLIENTS)/r
	@printf '%s += $(SANITIZER_FLAGS)\n' CFLAGS LDFLAGS >$(CLIENTS)/r.flags
	MAKEFLAGS= R_MAKEVARS_USER=$(CLIENTS)/r.flags VARIATED_PREBUILT=$(abspath $(ENGINE)) \
		R CMD INSTALL --no-test-load --library=$(CLIENTS)/r clients/r >$(CLIENTS)/r.log 2>&1 && \
		test ! -e $(CLIENTS)/r/variated/no-engine || { cat $(CLIENTS)/r.log; exit 1; }
	@touch $@

test-clients bench-programs: $(CLIENTS)/r.installed
BENCH_PACKAGES += $(R_PACKAGES)

.PHONY: asan-r packages-r lint-r

# R keeps much until it exits, so leaks are counted by leaks.R instead.
asan-checks: asan-r
asan-r: $(BUILD)/variated $(CLIENTS)/r.installed
	$(call pytest_with,TEST_R_PRELOAD="$$($(CC) -print-file-name=libasan.so)" \
		ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 /usr/bin/python3) \
		-k 'not daemon and not leak and not like_stats' tests/clients/test_r.py

# After Python's, whose compile of the engine these then find in the cache.
packages-checks: packages-r
packages-r: $(BUILD)/variated $(CLIENTS)/r.installed | packages-python
	$(call pytest_with,/usr/bin/python3) tests/clients/slow_r.py

MORE_LINT_PACKAGES += $(R_PACKAGES) r-cran-lintr
$(BUILD)/lint/clients/r/%.ok: MORE_TIDY_FLAGS += -DR_NO_REMAP -DSTRICT_R_HEADERS \
	$(patsubst -I%,-isystem %,$(shell R CMD config --cppflags))
lint-checks: lint-r
lint-r: $(CLIENTS)/r.installed
	R_LIBS=$(CLIENTS)/r Rscript --vanilla tests/clients/lint.R
