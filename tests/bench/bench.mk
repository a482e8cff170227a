# `make bench` compares variated with its peers. It is not part of CI.
# ONLY='kernels text' chooses among the parts that the modules here list.
# PEER_PYTHON names a Python with a later NumPy and SciPy than Debian's.

BENCH_PACKAGES := g++ libgsl-dev libdragonbox-dev python3-numpy python3-scipy nginx-light wrk curl
PEER_PYTHON ?= /usr/bin/python3
DRAGONBOX_FLAGS = $(addprefix -isystem ,$(wildcard /usr/include/dragonbox-*))

$(BUILD)/tests/bench/peer: tests/bench/peer.cpp
	@mkdir -p $(@D)
	$(call say,CXX)
	$(Q)$(CXX) -std=c++17 -O2 -Wall -Wextra $(DRAGONBOX_FLAGS) $< -o $@ \
		$(call libs_of,gsl jansson) -ldragonbox_to_chars

.PHONY: bench lint-bench
bench:
	@$(NEED) $(BUILD_PACKAGES) $(BENCH_PACKAGES)
	@$(MAKE) $(BUILD)/variated $(BUILD)/tests/bench/peer
	$(PEER_PYTHON) -B tests/bench/bench.py $(BUILD) $(ONLY)

MORE_LINT_PACKAGES += g++ libdragonbox-dev
lint-checks: lint-bench
lint-bench:
	clang-format --dry-run -Werror tests/bench/peer.cpp
	clang-tidy --quiet tests/bench/peer.cpp -- -std=c++17 $(DRAGONBOX_FLAGS) 2>/dev/null
