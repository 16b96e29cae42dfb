//go:build sites

package input_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"

	"github.com/findling-search/findling/builder"
	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/wasm/engine"
)

// These pages declare no language.
const handbook = "/usr/share/doc/debian-handbook/html/zh-CN"

// hanRuns finds a page's Chinese without the code under test: from a tree, less the links to other chapters.
func hanRuns(t *testing.T, file string) []string {
	source, err := os.ReadFile(file)
	testsite.Must(t, err)
	root, err := html.Parse(strings.NewReader(string(source)))
	testsite.Must(t, err)
	for _, navigation := range cascadia.QueryAll(root, cascadia.MustCompile(".docnav")) {
		navigation.Parent.RemoveChild(navigation)
	}
	han := regexp.MustCompile(`\p{Han}+`)
	var runs []string
	for node := range root.Descendants() {
		if node.Type == html.TextNode {
			runs = append(runs, han.FindAllString(node.Data, -1)...)
		}
	}
	return runs
}

func TestAnyRunOfChineseFindsEveryPageThatHasIt(t *testing.T) {
	out := t.TempDir()
	// hanRuns reads the tables of contents too, so they must be indexed.
	_, err := builder.Build(t.Context(), builder.BuildOptions{Inputs: []string{handbook}, Out: out, Overrides: []string{"detect.furniture=false"}})
	testsite.Must(t, err)
	index, err := engine.Open(t.Context(), engine.Bundle{FS: os.DirFS(out)})
	testsite.Must(t, err)
	files, err := filepath.Glob(filepath.Join(handbook, "*.html"))
	testsite.Must(t, err)
	texts := map[string]string{}
	var runs []string
	for _, file := range files {
		found := hanRuns(t, file)
		texts[filepath.Base(file)], runs = strings.Join(found, " "), append(runs, found...)
	}

	random := rand.New(rand.NewPCG(1, 2))
	for i := range 600 {
		run := []rune(runs[random.IntN(len(runs))])
		length := min(1+i%6, len(run))
		query := string(run[random.IntN(len(run)-length+1):][:length])
		request := engine.Text(query)
		request.Size = new(len(files))
		response, err := index.Search(t.Context(), request)
		testsite.Must(t, err)
		for id, text := range texts {
			if strings.Contains(text, query) && !slices.ContainsFunc(response.Hits, func(hit engine.Hit) bool { return hit.ID == id }) {
				t.Errorf("%s does not find %s", query, id)
			}
		}
	}
}
