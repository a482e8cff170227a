# `make test-chains` has ArviZ judge the chains of /metropolis. Debian does not package ArviZ, so it
# comes from conda-forge, unless ARVIZ_PYTHON names a Python that has it. It is not part of CI.

ARVIZ_PYTHON ?= $(abspath $(BUILD))/peers/arviz/bin/python

$(abspath $(BUILD))/peers/arviz/bin/python:
	micromamba create --yes --quiet --prefix $(@:/bin/python=) --override-channels -c conda-forge arviz

.PHONY: test-chains
test-chains: $(ARVIZ_PYTHON)
	@$(NEED) $(BUILD_PACKAGES)
	@$(MAKE) $(BUILD)/variated
	$(ARVIZ_PYTHON) -B tests/chains/diagnose.py $(BUILD)/variated
