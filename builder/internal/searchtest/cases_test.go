package searchtest

import (
	"bytes"
	"encoding/json"
	"net/url"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/findling-search/findling/builder/internal/testsite"
)

type searchCase struct {
	Name   string
	Pages  map[string]pageSource
	Expect []struct {
		Query, First, Title string
		Only                []string
	}
}

// pageSource is a page's text, or an object that also names its encoding.
type pageSource string

func (p *pageSource) UnmarshalJSON(data []byte) error {
	var page struct{ Encoding, Text string }
	if data[0] == '"' {
		return json.Unmarshal(data, (*string)(p))
	}
	if err := json.Unmarshal(data, &page); err != nil {
		return err
	}
	encoding, err := htmlindex.Get(page.Encoding)
	if err != nil {
		return err
	}
	encoded, err := encoding.NewEncoder().String(page.Text)
	*p = pageSource(encoded)
	return err
}

func TestSearchCases(t *testing.T) {
	checkCases(t, "../../../testdata/searches.jsonl")
}

func TestSpellingCases(t *testing.T) {
	checkCases(t, "../../../testdata/spellings.jsonl")
}

func TestPageCases(t *testing.T) {
	checkCases(t, "../../../testdata/pages.jsonl")
}

func checkCases(t *testing.T, file string) {
	data, err := os.ReadFile(file)
	testsite.Must(t, err)
	for line := range bytes.Lines(data) {
		var c searchCase
		testsite.Must(t, json.Unmarshal(line, &c))
		t.Run(c.Name, func(t *testing.T) {
			pages := map[string]string{}
			for name, page := range c.Pages {
				pages[name] = string(page)
			}
			index := Open(t, Site{Pages: pages})
			for _, want := range c.Expect {
				var found []string
				for i, hit := range index.Type(want.Query).Hits {
					if i == 0 && want.Title != "" && hit.Title != want.Title {
						t.Errorf("%s finds the title %q, want %q", want.Query, hit.Title, want.Title)
					}
					link, err := url.Parse(hit.URL)
					testsite.Must(t, err)
					found = append(found, strings.TrimPrefix(link.Path, "/"))
				}
				if want.First != "" && (len(found) == 0 || found[0] != want.First) {
					t.Errorf("%s finds %q, want %s first", want.Query, found, want.First)
				}
				slices.Sort(found)
				if want.First == "" && !slices.Equal(found, slices.Sorted(slices.Values(want.Only))) {
					t.Errorf("%s finds %q, want only %q", want.Query, found, want.Only)
				}
			}
		})
	}
}
