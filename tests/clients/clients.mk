# The Python and R packages, each installed as a user would, and tried in process and by a daemon.
# PYTEST_FLAGS='-k word' picks some of the tests. r.mk has R's rules.

CLIENTS := $(abspath $(BUILD)/clients)
CLIENT_PACKAGES := python3-dev python3-pytest python3-scipy python3-dask python3-pip \
	python3-setuptools python3-wheel python3-pandas python3-networkx python3-numba python3-sklearn \
	haproxy openssl locales git
PIP = /usr/bin/python3 -m pip --quiet --disable-pip-version-check --no-cache-dir
OFFLINE := --no-deps --no-index --no-build-isolation
pytest_with = TEST_DAEMON=$(BUILD)/variated TEST_BUILD=$(abspath $(BUILD)) R_LIBS=$(CLIENTS)/r \
	PYTHONPATH=$(CLIENTS)/python:tests/web $(1) -B -m pytest -q -rs -p no:cacheprovider $(PYTEST_FLAGS)
client_files = $(shell find clients/$(1) -name __pycache__ -prune -o -type f -print)

# From a copy, since setuptools leaves files where it builds. The package would install without its
# engine too, so the last line looks for that.
$(CLIENTS)/python.installed: $(call client_files,python) $(ENGINE)
	rm -rf $(addprefix $(CLIENTS)/,python source wheel) && mkdir -p $(CLIENTS)
	cp -RL clients/python $(CLIENTS)/source
	VARIATED_PREBUILT=$(abspath $(ENGINE)) CFLAGS='$(SANITIZER_FLAGS)' \
		$(PIP) wheel $(OFFLINE) --wheel-dir $(CLIENTS)/wheel $(CLIENTS)/source
	$(PIP) install $(OFFLINE) --root-user-action=ignore --target $(CLIENTS)/python $(CLIENTS)/wheel/*.whl
	@! cat $(CLIENTS)/python/variated/no_engine.txt 2>/dev/null && touch $@

TEST_PACKAGES += $(CLIENT_PACKAGES)
TEST_CHECKS += $(if $(SANITIZE),asan-checks,test-clients)

.PHONY: test-clients asan-checks asan-python test-packages packages-checks packages-python
test-clients: $(BUILD)/variated $(SHARED_LIBRARY) $(CLIENTS)/python.installed
	$(call pytest_with,/usr/bin/python3) tests/clients

# Python keeps much until it exits, so leaks are counted by test_native.py instead.
asan-checks: asan-python
asan-python: $(BUILD)/variated $(CLIENTS)/python.installed
	$(call pytest_with,LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) \
		$$($(CC) -print-file-name=libstdc++.so)" ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
		PYTHONMALLOC=malloc /usr/bin/python3) -k 'not daemon and not rv_model' \
		$(addprefix tests/clients/test_,ids.py like_numpy.py models.py promises.py shortcut.py)

# The oldest Python and NumPy that the package allows, and today's.
CONDA_oldest := python=3.9 numpy=1.24 scipy pytest
CONDA_current := python=3.12 'numpy>=2' scipy pytest dask-core distributed pandas networkx numba \
	scikit-learn ruff
CONDA_macos := python=3.12 zig=0.15
$(CLIENTS)/%/bin/python:
	@command -v micromamba >/dev/null || { echo 'This step needs micromamba.' >&2; exit 1; }
	micromamba create -q -y -p $(CLIENTS)/$* --override-channels -c conda-forge $(CONDA_$*)

# What needs micromamba or minutes. The real builds of the engine share one compile, by ccache.
test-packages:
	@$(NEED) $(BUILD_PACKAGES) $(CLIENT_PACKAGES) python3-venv ccache
	@$(MAKE) packages-checks

# The wheel that Debian's Python built, on the others; and each way of installing it.
packages-checks: packages-python
packages-python: $(BUILD)/variated $(SHARED_LIBRARY) $(CLIENTS)/python.installed $(CLIENTS)/r.installed \
		$(CLIENTS)/current/bin/python $(CLIENTS)/oldest/bin/python
	$(CLIENTS)/current/bin/ruff check --no-cache --config clients/python/pyproject.toml \
		clients/python/src clients/python/setup.py tests/clients
	$(call pytest_with,$(CLIENTS)/oldest/bin/python) \
		$(addprefix tests/clients/test_,promises.py shortcut.py released.py)
	$(call pytest_with,$(CLIENTS)/current/bin/python) tests/clients/slow_dask.py \
		tests/clients/slow_install.py $(addprefix tests/clients/test_,dask.py libraries.py \
		ids.py like_numpy.py models.py promises.py released.py shortcut.py threads.py transport.py)

.PHONY: test-macos
test-macos: $(CLIENTS)/macos/bin/python
	+tests/clients/link-macos $(CLIENTS)/macos $(CLIENTS)/macos-build

MORE_LINT_PACKAGES += python3-dask python3-dev
$(BUILD)/lint/clients/%.ok: MORE_TIDY_FLAGS += $(ENGINE_FLAGS)
$(BUILD)/lint/clients/python/%.ok: MORE_TIDY_FLAGS += \
	$(patsubst -I%,-isystem %,$(call cflags_of,python3))
