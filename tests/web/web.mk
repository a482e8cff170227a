# The explorer, /openapi.json and docs/examples. BROWSER_TESTS=word picks some browser tests.

PYTHON_TEST = TEST_DAEMON=$(BUILD)/variated TEST_BUILD=$(BUILD) PYTHONPATH=tests/web \
	/usr/bin/python3 -B -m unittest -v

.PHONY: test-browser test-openapi test-examples lint-javascript
test-browser:
	@$(NEED) $(BUILD_PACKAGES) chromium chromium-driver fonts-dejavu-core python3-selenium \
		python3-numpy python3-requests curl nodejs r-base-core r-cran-httr
	@$(MAKE) $(BUILD)/variated
	$(PYTHON_TEST) $(addprefix -k ,$(BROWSER_TESTS)) test_plots test_page test_lists test_views \
		test_tables test_models test_origins

# Debian has no validator for OpenAPI 3.1, so this one comes from npm, into $(BUILD).
$(BUILD)/openapi/installed: $(wildcard tests/web/validator/package*.json)
	@command -v npm >/dev/null || $(NEED) npm
	mkdir -p $(@D) && cp $^ $(@D)
	cd $(@D) && npm ci --ignore-scripts --no-audit --no-fund
	@touch $@

test-openapi:
	@$(NEED) $(BUILD_PACKAGES) python3-jsonschema
	@$(MAKE) $(BUILD)/variated $(BUILD)/openapi/installed
	$(PYTHON_TEST) test_openapi

test-examples:
	@$(NEED) $(BUILD_PACKAGES) curl jq python3-numpy python3-scipy r-base-core nodejs \
		libcurl4-openssl-dev gfortran
	@$(MAKE) $(BUILD)/variated
	$(PYTHON_TEST) test_examples test_asian_call test_studies

MORE_LINT_PACKAGES += eslint node-typescript
lint-checks: lint-javascript

# A Node that is not Debian's own must be told where Debian keeps its modules.
lint-javascript: export NODE_PATH := /usr/share/nodejs:/usr/lib/nodejs
lint-javascript:
	/usr/bin/eslint --format unix $(call lint_files,\( -name '*.js' -o -name '*.mjs' \))
	/usr/bin/tsc --project tests/web
