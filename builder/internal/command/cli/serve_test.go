package cli

import (
	"bufio"
	"context"
	"io"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
)

func TestServeWatchRebuildsAndOutlivesABadBuild(t *testing.T) {
	inProject(t)
	ctx, stop := context.WithCancel(t.Context())
	printed, output := io.Pipe()
	status := make(chan int, 1)
	go func() {
		status <- Run(ctx, "", strings.Fields("serve public --watch --port 0"), nil, output, output)
		output.Close()
	}()
	lines := bufio.NewScanner(printed)
	await := func(start string) string {
		for lines.Scan() {
			if strings.HasPrefix(lines.Text(), start) {
				return lines.Text()
			}
		}
		t.Fatalf("the command ended before it printed %q", start)
		return ""
	}
	bundle := await("http://127.0.0.1:") + "findling/"
	await("Wrote")
	expect(t, "search "+bundle+" basalt", "0 hits")

	testsite.Write(t, ".", map[string]string{"findling.yaml": "kepp: 1"})
	await("findling: findling.yaml")
	expect(t, "search "+bundle+" granite", "1 hit")

	testsite.Write(t, ".", map[string]string{"findling.yaml": "dictionaries: words.txt", "public/new.html": testsite.Page("New", "Basalt.")})
	await("findling: open words.txt")
	testsite.Write(t, ".", map[string]string{"words.txt": "玄武岩"})
	await("Indexed 3 documents")
	expect(t, "search "+bundle+" basalt", "1 hit")
	stop()
	if <-status != done {
		t.Error("stopping the server counted as a failure")
	}
}
