# The Python and R packages, each installed as a user would, against a real daemon.
# PYTEST_FLAGS='-k word' picks some of the tests.

CLIENTS := $(abspath $(BUILD)/clients)
CLIENT_PACKAGES := python3-pytest python3-scipy python3-dask python3-pip python3-setuptools \
	python3-wheel r-base-core r-cran-curl r-cran-jsonlite r-cran-testthat haproxy openssl
PIP = /usr/bin/python3 -m pip --quiet --disable-pip-version-check --no-cache-dir
OFFLINE := --no-deps --no-index --no-build-isolation
pytest_with = TEST_DAEMON=$(BUILD)/variated R_LIBS=$(CLIENTS)/r PYTHONPATH=$(CLIENTS)/python:tests/web \
	$(1) -B -m pytest -q -rs -p no:cacheprovider $(PYTEST_FLAGS)
client_files = $(shell find clients/$(1) -name __pycache__ -prune -o -type f -print)

# From a copy, since setuptools leaves files where it builds.
$(CLIENTS)/python.installed: $(call client_files,python)
	rm -rf $(addprefix $(CLIENTS)/,python source wheel) && mkdir -p $(CLIENTS)
	cp -r clients/python $(CLIENTS)/source
	$(PIP) wheel $(OFFLINE) --wheel-dir $(CLIENTS)/wheel $(CLIENTS)/source
	$(PIP) install $(OFFLINE) --root-user-action=ignore --target $(CLIENTS)/python $(CLIENTS)/wheel/*.whl
	@touch $@

$(CLIENTS)/r.installed: $(call client_files,r)
	@mkdir -p $(CLIENTS)/r
	R CMD INSTALL --library=$(CLIENTS)/r clients/r >$(CLIENTS)/r.log 2>&1 || { cat $(CLIENTS)/r.log; exit 1; }
	@touch $@

# The clients have no C, so the sanitizers have nothing to add.
ifndef SANITIZE
TEST_PACKAGES += $(CLIENT_PACKAGES)
TEST_CHECKS += test-clients
endif

.PHONY: test-clients test-packages lint-clients
test-clients: $(BUILD)/variated $(CLIENTS)/python.installed $(CLIENTS)/r.installed
	$(call pytest_with,/usr/bin/python3) tests/clients

$(CLIENTS)/current/bin/python:
	@command -v micromamba >/dev/null || { echo 'This step needs micromamba.' >&2; exit 1; }
	micromamba create -q -y -p $(CLIENTS)/current --override-channels -c conda-forge \
		python=3.12 'numpy>=2' scipy pytest dask-core distributed ruff

# What needs git, micromamba or a minute: R CMD check, pip from a git URL, ruff, the Python tests on
# current NumPy, and a billion values on a Dask cluster.
test-packages:
	@$(NEED) $(BUILD_PACKAGES) $(CLIENT_PACKAGES) git python3-venv
	@$(MAKE) $(BUILD)/variated $(CLIENTS)/python.installed $(CLIENTS)/current/bin/python
	$(CLIENTS)/current/bin/ruff check --no-cache --config clients/python/pyproject.toml \
		clients/python tests/clients
	cd $(CLIENTS) && R CMD build $(CURDIR)/clients/r && \
		R CMD check --no-manual variated_$(VERSION).tar.gz && grep -x 'Status: OK' variated.Rcheck/00check.log
	$(call pytest_with,$(CLIENTS)/current/bin/python) \
		$(filter-out %/test_languages.py,$(wildcard tests/clients/*_*.py)) \
		tests/clients/test_languages.py::test_python_gives_the_pinned_values

MORE_LINT_PACKAGES += r-cran-lintr r-cran-curl r-cran-jsonlite r-cran-testthat python3-dask
lint-checks: lint-clients
lint-clients: $(CLIENTS)/r.installed
	R_LIBS=$(CLIENTS)/r Rscript --vanilla tests/clients/lint.R
