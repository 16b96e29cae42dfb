package indexer

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/format"
)

var (
	body  = &format.Field{Name: "body", Detail: format.Positions, Store: true, InAll: true, Weight: 1}
	price = &format.Field{Name: "price", Type: format.Number, Column: true, Store: true}
)

func write(t *testing.T, options Options, docs []*document.Document) (files map[string]string, spills int, err error) {
	t.Helper()
	options.TempDir = t.TempDir()
	w := New(t.Context(), options)
	for _, d := range docs {
		testsite.Must(t, w.Add(d))
	}
	var mu sync.Mutex
	files, spills = map[string]string{}, len(w.spills)
	_, err = w.Finish([]byte("{}"), func(name string, data []byte) error {
		mu.Lock()
		defer mu.Unlock()
		files[name] = string(data)
		return nil
	})
	testsite.Must(t, w.Close())
	if left, _ := os.ReadDir(options.TempDir); len(left) > 0 {
		t.Errorf("%d spills are left behind", len(left))
	}
	return files, spills, err
}

func TestSpillsWorkersAndOrderDoNotShowInTheBytes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	docs := make([]*document.Document, 300)
	for i := range docs {
		var text strings.Builder
		for range random.IntN(100) {
			fmt.Fprintf(&text, "w%c%cs ", 'a'+random.IntN(26), 'a'+random.IntN(26))
		}
		fmt.Fprintf(&text, "%casdatei datei", 'a'+random.IntN(26)) // German compounds, whose postings are merged
		docs[i] = &document.Document{ID: fmt.Sprint(i), Language: []string{"de", "en"}[i%2], Values: []document.Value{{Field: body, Text: text.String()}, {Field: price, Number: float64(i % 7)}}}
	}
	want, _, err := write(t, Options{Workers: 1}, docs)
	testsite.Must(t, err)
	random.Shuffle(len(docs), func(i, j int) { docs[i], docs[j] = docs[j], docs[i] })
	got, spills, err := write(t, Options{Workers: 3, Memory: 100_000}, docs)
	testsite.Must(t, err)
	if spills < 5 || !maps.Equal(got, want) {
		t.Errorf("after %d spills, these files differ: %q", spills, testsite.Differing(got, want))
	}
}

// With a segment for each document, no text comes a second time.
func TestRepeatedTextsAreIndexedLikeAnyOther(t *testing.T) {
	other := &format.Field{Name: "other", Detail: format.Frequencies, Store: true, Weight: 1}
	texts := []string{"fn read_line(&mut self) -> io::Result<usize>", "Größe der HTTPServer", "安装软件包", "", "??", strings.Repeat("a ", 400)}
	random := rand.New(rand.NewPCG(1, 1))
	docs := make([]*document.Document, 40)
	for i := range docs {
		docs[i] = &document.Document{ID: fmt.Sprint(i)}
		for _, n := range random.Perm(len(texts)) {
			v := document.Value{Field: []*format.Field{body, body, body, other}[random.IntN(4)], Text: texts[n]}
			if n == 0 && random.IntN(4) == 0 {
				v.Spans = []document.Span{{End: 2, Weight: 3}}
			}
			docs[i].Values = append(docs[i].Values, v)
		}
	}
	words := func(run string) []string { return []string{run} }
	want, spills, err := write(t, Options{Workers: 1, Memory: 1, Words: words}, docs)
	testsite.Must(t, err)
	got, _, err := write(t, Options{Workers: 1, Words: words}, docs)
	testsite.Must(t, err)
	if spills != len(docs) || !maps.Equal(got, want) {
		t.Errorf("after %d spills, these files differ: %q", spills, testsite.Differing(got, want))
	}
}

func TestARepeatedIDNamesBothOrigins(t *testing.T) {
	_, _, err := write(t, Options{}, []*document.Document{{ID: "x", Origin: "a.csv: line 2"}, {ID: "x", Origin: "b.csv: line 9"}})
	testsite.Fails(t, err, `"x"`, "a.csv: line 2", "b.csv: line 9")
}
