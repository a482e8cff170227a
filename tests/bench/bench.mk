# `make bench` compares variated with its peers. It is not part of CI.
# ONLY='kernels text' chooses among the parts that the modules here list.
# Where there is micromamba, it fetches current NumPy, SciPy, OpenTURNS and oneMKL, from conda-forge.
# PEER_PYTHON and MKL_ROOT name copies that are installed already.
# It builds release 1.1.0 from git, unless RELEASE_DAEMON names its daemon.

BENCH_PACKAGES := g++ libgsl-dev libdragonbox-dev python3-numpy python3-scipy python3-simpy \
	nginx-light wrk curl git
DRAGONBOX_FLAGS = $(addprefix -isystem ,$(wildcard /usr/include/dragonbox-*))

$(BUILD)/tests/bench/peer: tests/bench/peer.cpp
	@mkdir -p $(@D)
	$(call say,CXX)
	$(Q)$(CXX) -std=c++17 -O2 -Wall -Wextra $(DRAGONBOX_FLAGS) $< -o $@ \
		$(call libs_of,gsl jansson) -ldragonbox_to_chars

$(BUILD)/tests/bench/any_vendor.so: $(BUILD)/tests/bench/any_vendor.o
	$(call say,LD)
	$(Q)$(LINK) -shared $< -o $@

.PHONY: bench bench-programs lint-bench
bench:
	@$(NEED) $(BUILD_PACKAGES) $(BENCH_PACKAGES) $(CLIENT_PACKAGES)
	@$(MAKE) bench-programs
	@tests/bench/with-peers $(BUILD)/peers tests/bench/bench.py $(BUILD) $(ONLY)

bench-programs: $(BUILD)/variated $(SHARED_LIBRARY) $(BUILD)/tests/bench/peer \
	$(BUILD)/tests/bench/any_vendor.so $(abspath $(BUILD))/clients/python.installed

MORE_LINT_PACKAGES += g++ libdragonbox-dev
lint-checks: lint-bench
lint-bench:
	clang-format --dry-run -Werror tests/bench/peer.cpp
	clang-tidy --quiet tests/bench/peer.cpp -- -std=c++17 $(DRAGONBOX_FLAGS) 2>/dev/null
