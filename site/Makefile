# Run from the repository's root as "make demo".

OUT  := ../build/site
PORT ?= 8080

.PHONY: serve build

serve: build
	../bin/findling serve $(OUT) --port $(PORT)

build:
	rm -rf $(OUT)
	go run ./render .. $(OUT)
	../bin/findling build $(OUT) > /dev/null
