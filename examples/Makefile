# Run from the repository's root as "make examples". ONLY=hugo picks the examples whose names match.

WORK := ../build/_examples
HOST := $(shell go env GOOS)-$(shell go env GOARCH)

.PHONY: test

# The examples are built in a copy, beside a dist/ of their own. Go passes over a folder that starts with "_".
test:
	../.ci/need hugo mkdocs
	rm -rf $(WORK)
	mkdir -p $(WORK)/dist
	cp ../bin/findling $(WORK)/dist/findling-$(HOST)
	cd ../jsbridge && npm run --silent pack -- "$(abspath $(WORK))/dist"
	cp -R . $(WORK)/examples
	EXAMPLES="$(abspath $(WORK))/examples" node --test-reporter=spec --test-name-pattern='$(or $(ONLY),.)' examples.test.js
