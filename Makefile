PYTHON ?= python3
HOST ?= 127.0.0.1
PORT ?= 8000
COMMIT ?= HEAD
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint deploy/constraints.txt
# uv installs the test tools a minute sooner than pip. It reads none of pip's settings, so it is given pip's index.
PIP_INDEX = $(or $(PIP_INDEX_URL),$(shell $(BIN)/python -m pip config get global.index-url 2>/dev/null))
INSTALL_QUICKLY = $(BIN)/uv pip install --quiet --python $(BIN)/python --constraint deploy/constraints.txt
# One more than the cores, since many tests wait for a server.
JOBS ?= $(shell $(PYTHON) -c "import os; print(min(os.cpu_count() + 1, 8))")
PYTEST = $(BIN)/pytest --numprocesses $(JOBS) --dist worksteal
# The tests start hundreds of processes, and with this set each would compile what it imports again.
unexport PYTHONDONTWRITEBYTECODE
PINS := pyproject.toml deploy/constraints.txt

.DEFAULT_GOAL := help
.PHONY: help run postgres fonts test test-unit test-slow test-ready test-browser test-deployed test-install lint lint-page lint-spec lint-deploy mutants format spec translations migration record-release bench pins
.PRECIOUS: .venv/.with-%

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "  %-15s %s\n", $$1, $$2}' $(MAKEFILE_LIST)

run: .venv/.installed ## Serve on SQLite, or on ROLLERSPEC_DATABASE_URL
	@exec $(BIN)/rollerspec serve --host $(HOST) --port $(PORT)

test: test-ready postgres fonts ## Run the quick tests that need no browser, proxy or package index; ARGS goes to pytest
	$(PYTEST) -m 'not slow' $(ARGS)

test-unit: test-ready ## Run the unit tests alone, with no server or database
	$(PYTEST) -m 'not slow' service tests/unit $(ARGS)

test-slow: test-ready postgres fonts .ci/page/node_modules/.installed ## Run the thorough contract tests, and the others that are slow by nature; needs Node.js
	$(PYTEST) --dist load --maxschedchunk 1 -m slow $(ARGS)

test-browser: test-ready postgres fonts ## Drive the pages in Chromium, which must be on PATH
	$(PYTEST) tests/browser $(ARGS)

test-deployed: test-ready postgres ## Run with nginx, PgBouncer and LibreOffice; needs those and Chromium
	$(PYTEST) tests/deployed $(ARGS)

test-install: test-ready postgres ## Install from a wheel and from git, and serve from each
	$(PYTEST) tests/install $(ARGS)

test-ready: .venv/.with-test

lint: .venv/.with-lint ## Run ruff, mypy and import-linter
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

lint-page: .ci/page/node_modules/.installed ## Run ESLint and tsc on the page's newer modules; needs Node.js
	node .ci/page/check.js

lint-spec: .ci/page/node_modules/.installed ## Hold the specs to Redocly's default rules; needs Node.js
	REDOCLY_TELEMETRY=off REDOCLY_SUPPRESS_UPDATE_NOTICE=true .ci/page/node_modules/.bin/redocly lint --format summary openapi/openapi.json openapi/openapi-3.0.json

mutants: .venv/.with-test .venv/.with-mutants ## Mutate the code that decides a verdict, and list what the tests miss
	rm -rf build/mutants && mkdir -p build/mutants
	cp -r service build/mutants/src && cp -r tests migrations tests/mutants/setup.cfg build/mutants
	cd build/mutants && OPENBLAS_NUM_THREADS=1 ../../$(BIN)/mutmut run $(ARGS) && ../../$(BIN)/mutmut results

lint-deploy: .venv/.with-lint ## Check the Dockerfile, the compose file and the Kubernetes manifests
	$(BIN)/hadolint deploy/Dockerfile
	$(BIN)/check-jsonschema --builtin-schema vendor.compose-spec deploy/compose.yaml
	$(BIN)/kubernetes-validate --strict deploy/kubernetes/*.yaml

format: .venv/.with-lint ## Format the code
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

spec: .venv/.installed ## Write the specs in openapi/ from the routes
	$(BIN)/python -m rollerspec.api.spec.files openapi

translations: .venv/.with-test ## Add new texts to the .po files, and compile them
	$(BIN)/python -m rollerspec.languages.updating

migration: .venv/.installed ## Draft the next migration from catalog/schema.py: make migration NAME="Add x"
	$(BIN)/python migrations/draft.py "$(NAME)"

record-release: .venv/.with-test postgres ## Have COMMIT write the fixtures that later releases are tested against
	$(BIN)/python -m tests.releases.record $(COMMIT)

bench: .venv/.with-test .venv/.with-bench postgres ## Measure the figures in docs/performance.md; needs wrk
	$(BIN)/python -m tests.benchmarks $(ARGS)

pins: ## Write deploy/constraints.txt from the newest versions that pyproject.toml allows
	$(PYTHON) -m venv --clear build/pins
	build/pins/bin/python -m pip install --quiet '.[test,lint,bench,mutants]' uv
	build/pins/bin/python -m pip freeze --exclude rollerspec > deploy/constraints.txt

postgres: | $(BIN)/python
	@$(BIN)/python -m tests.support.postgres_programs

fonts: .venv/.with-test
	@$(BIN)/python -m tests.support.fonts

.ci/page/node_modules/.installed: .ci/page/package.json
	npm install --prefix .ci/page --no-package-lock --no-audit --no-fund --ignore-scripts
	@touch $@

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.installed: $(PINS) | $(BIN)/python
	$(INSTALL) --editable .
	@touch $@

$(BIN)/uv: | $(BIN)/python
	$(INSTALL) uv

.venv/.with-%: $(PINS) | $(BIN)/uv
	@echo "Installing the $* tools"
	@$(INSTALL_QUICKLY) $(if $(PIP_INDEX),--default-index '$(PIP_INDEX)') --editable '.[$*]' || $(INSTALL) --editable '.[$*]'
	@touch $@
