# `make lint`. Results are kept under $(BUILD)/lint, so a second run checks only what changed.
# `make build/lint/PATH.c.ok` checks one file.

LINT_PACKAGES := clang clang-format clang-tidy shellcheck flake8 mypy python3-mpmath python3-numpy
LINT_FOLDERS := $(wildcard .ci clients config core daemon debian docker docs request systemd tests)
lint_files = $(sort $(shell find $(LINT_FOLDERS) -name node_modules -prune -o -type f $(1) -print))
C_FILES = $(call lint_files,-name '*.[ch]')
PYTHON_FILES = $(call lint_files,-name '*.py')
SHELL_FILES = $(shell grep -lE '^.!/.*(/| )(ba)?sh$$' $(call lint_files,! -name '*.md'))

# Other .mk files add to LINT_PACKAGES, and give lint-checks further prerequisites.
.PHONY: lint lint-checks lint-format lint-scripts lint-compilers lint-layers format
lint:
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES) $(LINT_PACKAGES) $(MORE_LINT_PACKAGES)
	@$(MAKE) lint-checks

lint-checks: lint-format lint-scripts lint-compilers lint-layers \
	$(patsubst %,$(BUILD)/lint/%.ok,$(filter %.c,$(C_FILES)))

lint-format:
	@clang-format --dry-run -Werror $(C_FILES)

format:
	@clang-format -i $(C_FILES)

lint-scripts:
	shellcheck -x $(SHELL_FILES)
	/usr/bin/flake8 --max-line-length 100 $(PYTHON_FILES)
	/usr/bin/mypy --strict --ignore-missing-imports --cache-dir $(BUILD)/lint/mypy \
		$(filter-out tests/%,$(PYTHON_FILES))

# gcc builds as a user would, since some of its warnings need the optimiser. clang's do not, and
# clang-tidy gives them too, so clang need only show that it can build one copy of the kernels.
LINT_GCC_BUILD := $(BUILD)/lint/gcc
lint-compilers:
	@$(MAKE) all CC=gcc WERROR=-Werror BUILD=$(LINT_GCC_BUILD) CFLAGS=-O2
	@$(MAKE) all CC=clang WERROR=-Werror BUILD=$(BUILD)/lint/clang CFLAGS=-O0 \
		LENDER=$(LINT_GCC_BUILD) OWN_ISAS=$(lastword $(filter-out avx512,$(ISAS)))

lint-layers: lint-compilers
	.ci/check-layers $(LINT_GCC_BUILD)

TIDY_FLAGS = -std=gnu11 -D_GNU_SOURCE $(WARNINGS) $(TEST_FLAGS) $(MORE_TIDY_FLAGS)
TIDY_ISAS = portable
$(BUILD)/lint/core/engine/philox.c.ok $(BUILD)/lint/core/engine/aes_vector.c.ok: TIDY_ISAS = $(ISAS)

$(BUILD)/lint/%.ok: % .clang-tidy
	@mkdir -p $(@D)
	$(call say,TIDY)
	$(Q)$(foreach isa,$(TIDY_ISAS),clang-tidy --quiet $< -- $(TIDY_FLAGS) $(ISA_FLAGS_$(isa)) \
		2>$@.log &&) $(CC) $(TIDY_FLAGS) $(ISA_FLAGS_portable) -MM -MP -MT $@ -MF $@.d $<
	@touch $@

-include $(shell find $(BUILD)/lint -name '*.ok.d' 2>/dev/null)
