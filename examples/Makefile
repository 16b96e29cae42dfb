# Run from the repository's root as "make examples". ONLY=hugo picks the examples whose names match.

WORK  := $(abspath ../build/_examples)
CONDA := $(abspath ../build/_conda)
HOST  := $(shell go env GOOS)-$(shell go env GOARCH)

export PATH := $(CONDA)/bin:$(PATH)
# The READMEs' "pip install" goes to the copy, and no generator reports to its makers or looks for updates.
export PIP_USER := 1
export PYTHONUSERBASE := $(WORK)/python
export PIP_DISABLE_PIP_VERSION_CHECK := 1
export ASTRO_TELEMETRY_DISABLED := 1
export ASTRO_DISABLE_UPDATE_CHECK := true
export NO_UPDATE_NOTIFIER := 1

.PHONY: test lint-python

# The examples are built in a copy, beside a dist/ of their own. Go passes over a folder that starts with "_".
test: $(CONDA)/environment.yml
	../.ci/need hugo
	rm -rf $(WORK)
	mkdir -p $(WORK)/dist
	cp ../bin/findling $(WORK)/dist/findling-$(HOST)
	cd ../jsbridge && npm run --silent pack -- "$(WORK)/dist"
	cp -R . $(WORK)/examples
	EXAMPLES="$(WORK)/examples" $(CONDA)/bin/node --test-reporter=spec --test-name-pattern='$(or $(ONLY),.)' tests/examples.test.js

lint-python: $(CONDA)/environment.yml
	cd ../python && ruff check && ruff format --check && mypy

$(CONDA)/environment.yml: environment.yml
	@command -v micromamba >/dev/null || { echo "missing: micromamba, which installs the generators from conda-forge" >&2; exit 1; }
	rm -rf $(CONDA)
	micromamba create --yes --quiet --prefix $(CONDA) --file environment.yml
	cp environment.yml $@
