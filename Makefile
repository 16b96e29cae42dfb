# Each target sets up what it needs, given Go, Node and make. "make help" lists them.

PACKAGES  ?= ./...
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
FUZZTIME  ?= 1m

GOLANGCI_VERSION := v2.15.0
GOLANGCI := build/tools/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint
ACTIONLINT_VERSION := v1.7.12
ACTIONLINT := build/tools/actionlint-$(ACTIONLINT_VERSION)/actionlint
BLEVE_TESTS := ../shared/data/bleve-tests
RUNTIME  := builder/internal/publish/assets/generated/runtime.zip
PROFILE  := builder/internal/publish/assets/compile/starter.profile
NODE_MODULES := jsbridge/node_modules/.package-lock.json

VERSION := $(shell sed -n 's/^  "version": "\(.*\)",$$/\1/p' jsbridge/package.json)
GO_BUILD := CGO_ENABLED=0 go build -tags prebuilt -trimpath -ldflags '-s -w -X main.version=$(VERSION)'
LINT := $(GOLANGCI) run --allow-serial-runners
# "unused" does not know go:wasmexport, and the native run has checked the rest.
WASM_LINT := --tests=false --disable unused ./wasm/exports ./format ./format/analysis

# Folders are listed too, so that removing a file counts as a change.
RUNTIME_SOURCES := go.mod go.sum $(shell find format internal wasm jsbridge/src builder/internal/publish/assets/compile ! -name '*_test.go')

# The race detector is slow, so it runs only the tests that are about concurrency.
RACE_TESTS := Concurrent|Workers|SecondWriter|Cancel|Watch

.DELETE_ON_ERROR:
.PHONY: build profile test test-go test-js test-webkit lint lint-go lint-js lint-python conformance sites fuzz demo examples bench dist \
	install-check test-tools actionlint browsers clean help

build: $(RUNTIME) ## Write the self-contained bin/findling
	$(GO_BUILD) -o bin/ ./builder/cmd/findling

$(RUNTIME): $(RUNTIME_SOURCES)
	@mkdir -p $(@D)
	@go run ./builder/internal/publish/assets/generate > $@.$$$$ && mv $@.$$$$ $@ || { rm -f $@.$$$$; exit 1; }

profile: ## Write the starter engine's profile anew, after a change to the engine
	.ci/need python3.11-doc debian-handbook
	@mkdir -p build
	go run ./builder/internal/publish/assets/profile > build/starter.profile
	mv build/starter.profile $(PROFILE)

test: test-tools test-go test-js ## Run the Go and browser tests
	$(MAKE) -C bench test

# All at once, so that one message names everything that sudo will install.
test-tools:
	@.ci/need sqlite3 gcc chromium firefox-esr

test-go: ## Run the Go tests of PACKAGES
	.ci/need sqlite3
	go test $(PACKAGES)
	.ci/need gcc
	go test -race -run '$(RACE_TESTS)' $(PACKAGES)

test-js: build browsers $(NODE_MODULES) $(ACTIONLINT) ## Run the browser and Node tests
	cd jsbridge && npm test

test-webkit: build $(NODE_MODULES) ## Run the search box's tests in WebKitGTK
	.ci/need webkit2gtk-driver xvfb xauth
	cd jsbridge && xvfb-run --auto-servernum --server-args='-screen 0 1600x1200x24' npm run test:webkit

lint: lint-go lint-js ## Run golangci-lint, Biome and tsc
	$(MAKE) -C bench lint GOLANGCI="$(CURDIR)/$(GOLANGCI)"

lint-go: $(GOLANGCI) $(RUNTIME) ## Lint PACKAGES, and what only other tags and platforms compile
	$(LINT) --build-tags shared,sites,install $(PACKAGES)
	$(LINT) --build-tags prebuilt ./builder/internal/publish/assets
	GOOS=windows $(LINT) --tests=false ./builder/internal/publish
	GOOS=wasip1 GOARCH=wasm $(LINT) $(WASM_LINT)

lint-js: $(NODE_MODULES)
	cd jsbridge && npm run lint && npm run typecheck

lint-python: ## Run Ruff and mypy on python/, with the generators from conda-forge
	$(MAKE) -C examples lint-python

# The manual's tests call this for each workflow that it shows.
actionlint: $(ACTIONLINT)
	$(ACTIONLINT) "$(WORKFLOW)"

conformance: ## Replay bleve's searches, if they are in ../shared
ifeq ($(wildcard $(BLEVE_TESTS)),)
	@echo "skipped conformance: $(BLEVE_TESTS) is missing. docs/contributing.md says where to get it."
else
	go test -tags shared ./builder/conformance/...
endif

sites: build browsers $(NODE_MODULES) ## Test on manuals from Debian: Python's, Django's, Eigen's and the Administrator's Handbook
	.ci/need python3.11-doc debian-handbook python-django-doc libeigen3-doc
	go test -tags sites $$(grep -rl --include='*_test.go' '^//go:build.*sites' builder format wasm | sed 's|^|./|; s|/[^/]*$$||' | sort -u)
	cd jsbridge && npm run test:sites

install-check: ## Check "go install" of the committed tree from a local git URL
	go test -count=1 -tags install -run TestInstall ./builder/cmd/findling

fuzz: ## Run each fuzz target of PACKAGES for FUZZTIME
	@set -e; for package in $$(go list $(PACKAGES)); do \
		targets=$$(go test -list '^Fuzz' $$package); \
		for target in $$(echo "$$targets" | grep '^Fuzz'); do \
			echo "$$package $$target"; \
			go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 2s $$package; \
		done; \
	done

demo: build ## Serve the manual with its search box
	$(MAKE) -C site serve

examples: build browsers $(NODE_MODULES) ## Build each example and search it
	$(MAKE) -C examples

bench: build browsers ## Measure Findling beside its peers
	$(MAKE) -C bench

dist: $(RUNTIME) $(NODE_MODULES) ## Write binaries for PLATFORMS, npm tarballs, wheels and checksums to dist/
	rm -rf dist
	@set -e; for platform in $(PLATFORMS); do \
		export GOOS=$${platform%/*} GOARCH=$${platform#*/}; \
		binary=dist/findling-$$GOOS-$$GOARCH$$(go env GOEXE); \
		echo $$binary; \
		$(GO_BUILD) -o $$binary ./builder/cmd/findling; \
	done
	cd jsbridge && npm run --if-present pack
	cd dist && $$(command -v sha256sum || echo shasum -a 256) findling-* > SHA256SUMS

browsers:
	.ci/need chromium firefox-esr

$(NODE_MODULES): jsbridge/package.json jsbridge/package-lock.json
	cd jsbridge && npm ci --no-audit --no-fund

$(GOLANGCI):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)

$(ACTIONLINT):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/rhysd/actionlint/cmd/actionlint@$(ACTIONLINT_VERSION)

clean: ## Remove what these targets wrote
	rm -rf bin build bench/build dist $(dir $(RUNTIME))

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-14s %s\n", $$1, $$2 }' Makefile
