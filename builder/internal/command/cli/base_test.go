package cli

import (
	"bufio"
	"context"
	"io"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
)

func TestBuildPrintsTheLinesForABasePath(t *testing.T) {
	inProject(t)
	for flags, want := range map[string]string{
		"--base docs":                           "/docs/findling/",
		"--base /":                              "/findling/",
		"--base https://example.com/a%20b/c":    "/a%20b/c/findling/",
		"-C baseUrl=/docs/":                     "/docs/findling/",
		"-C baseUrl=https://example.com/v2":     "/v2/findling/",
		"-C baseUrl=../":                        "/findling/",
		"-C baseUrl=/docs/ --base /preview/12/": "/preview/12/findling/",
		"--base /docs/ --offline":               "findling/",
	} {
		expect(t, "build public "+flags, `<script src="`+want+`findling-ui.js"`)
	}
	for _, line := range []string{"build public --base /a?b", "serve public --base C:/docs"} {
		if r := findling(t, "", line); r.status != wrongUsage || !strings.Contains(r.err, "such as /docs/") {
			t.Errorf("%s: %+v", line, r)
		}
	}
}

func TestServeUnderABasePath(t *testing.T) {
	inProject(t)
	expect(t, "build public")
	ctx, stop := context.WithCancel(t.Context())
	printed, output := io.Pipe()
	status := make(chan int)
	go func() {
		status <- Run(ctx, "", strings.Fields("serve public --port 0 --base docs"), nil, output, io.Discard)
	}()
	line, err := bufio.NewReader(printed).ReadString('\n')
	testsite.Must(t, err)
	testsite.Contains(t, line, "/docs/\n")
	expect(t, "search "+strings.TrimSpace(line)+"findling/ granite", "Field guide")
	stop()
	<-status
}

func TestHitsAreSpeltAsTheHostSpellsThem(t *testing.T) {
	inProject(t)
	testsite.Write(t, ".", map[string]string{"public/rock types.html": testsite.Page("Rocks", "Basalt boulders.")})
	for flags, want := range map[string][]string{
		"":                       {"/", "/guide/", "/rock%20types.html"},
		"-C cleanUrls=true":      {"/", "/guide/", "/rock%20types"},
		"-C trailingSlash=false": {"/", "/guide", "/rock%20types.html"},
	} {
		expect(t, "build public "+flags)
		for _, address := range want {
			expect(t, "search public boulders --json", `"url":"`+address+`"`)
		}
	}
}
