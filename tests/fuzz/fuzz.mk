# `make fuzz` runs libFuzzer on each tests/fuzz/fuzz_NAME.c for FUZZ_SECONDS (ONLY=NAME picks some).
# It starts from inputs/NAME/, and saves an input that shows a fault there too, where `make test`
# replays it. The growing corpus stays in $(BUILD)/fuzz.

FUZZ_SECONDS ?= 600
FUZZ_NAMES := $(patsubst tests/fuzz/fuzz_%.c,%,$(sort $(wildcard tests/fuzz/fuzz_*.c)))
FUZZ_PARTS = $(BUILD)/tests/fuzz/fuzz_%.o $(TEST_ARCHIVE) $(FLOORS)
FUZZERS := $(FUZZ_NAMES:%=$(BUILD)/tests/fuzz/fuzzer_%)
REPLAYS := $(FUZZ_NAMES:%=$(BUILD)/tests/fuzz/replay_%)
chosen_of = $(if $(ONLY),$(sort $(foreach word,$(ONLY),\
	$(foreach path,$(1),$(if $(findstring $(word),$(path)),$(path))))),$(1))

CHOSEN_TESTS += $(call chosen_of,$(REPLAYS))
test-programs: $(call chosen_of,$(REPLAYS))

$(REPLAYS): $(BUILD)/tests/fuzz/replay_%: $(BUILD)/tests/fuzz/replay.o $(FUZZ_PARTS)
	$(call link,$(TEST_LIBS))

$(FUZZERS): $(BUILD)/tests/fuzz/fuzzer_%: $(FUZZ_PARTS)
	$(call link,-fsanitize=fuzzer $(TEST_LIBS))

.PHONY: fuzz $(FUZZ_NAMES:%=run-fuzzer-%)
fuzz:
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES) clang libclang-rt-dev
	$(if $(call chosen_of,$(FUZZ_NAMES)),,$(error ONLY must name some of: $(FUZZ_NAMES)))
	@$(MAKE) $(addprefix run-fuzzer-,$(call chosen_of,$(FUZZ_NAMES))) BUILD=$(BUILD)/fuzz CC=clang \
		SANITIZE=fuzzer-no-link,address,undefined CFLAGS='-O1 -g1'

$(FUZZ_NAMES:%=run-fuzzer-%): run-fuzzer-%: $(BUILD)/tests/fuzz/fuzzer_%
	@mkdir -p $(BUILD)/corpus/$* tests/fuzz/inputs/$*
	@echo 'fuzzing $* for $(FUZZ_SECONDS) s; the log is $<.log'
	@$< -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=60 -dict=tests/fuzz/words.dict \
		-artifact_prefix=tests/fuzz/inputs/$*/ $(BUILD)/corpus/$* tests/fuzz/inputs/$* \
		2>$<.log || { tail -n 60 $<.log; exit 1; }
	@echo "$*: $$(tail -n 1 $<.log)"
