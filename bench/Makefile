# docs/benchmarks.md describes the options: ONLY, ENGINES, SETS, SITES, QUERIES, PAGES, RECORDS, PACE and DATA.
export ONLY ENGINES SETS SITES QUERIES PAGES RECORDS PACE DATA

GOLANGCI ?= $(lastword $(wildcard ../build/tools/golangci-lint-*/golangci-lint))
NODE_MODULES := node_modules/.package-lock.json
ESBUILD := node_modules/.bin/esbuild --bundle --format=esm --log-level=warning

.PHONY: bench findling commands scripts test lint

bench: findling commands scripts
	../.ci/need chromium openssl time python3.11-doc rust-doc libeigen3-doc
	node --enable-source-maps build/node/main.js

findling:
	$(MAKE) -C .. build

# The product's go.mod may have moved on, and this module follows it.
commands:
	go build -mod=mod -o build/ ./cmd/...

scripts: $(NODE_MODULES)
	$(ESBUILD) --platform=node --packages=external --sourcemap --outdir=build/node --outbase=src \
		src/main.ts src/peers/build.ts src/scoring.ts src/report/table.ts \
		src/speed/link.ts src/speed/duty-cycle.ts src/speed/files.ts src/speed/edits.ts
	$(ESBUILD) --minify --outdir=build/browser src/browser/findling.ts src/browser/pagefind.ts \
		src/browser/minisearch.ts src/browser/lunr.ts

test: scripts
	node --test test/*.test.js

lint: $(NODE_MODULES)
	$(or $(GOLANGCI),$(error run "make lint" in the root, which installs golangci-lint)) run --allow-serial-runners ./...
	node_modules/.bin/tsc

$(NODE_MODULES): package.json package-lock.json
	npm ci --no-audit --no-fund
