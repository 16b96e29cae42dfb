package indexer

import (
	"encoding/json"
	"sort"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
)

const (
	// maxTitlesBytes bounds the list of titles that the search box searches while the engine loads.
	maxTitlesBytes = 30_000
	// No more titles than this fit, however well they compress.
	maxTitles     = 4000
	maxTitleBytes = 200
	maxTitleDepth = 8
)

// titleList keeps pages by their depth in the site, since those near its root are the likeliest to be wanted.
type titleList [maxTitleDepth][][3]string

func (l *titleList) add(r *record, language string) {
	depth := min(strings.Count(strings.Trim(r.url, "/"), "/"), maxTitleDepth-1)
	if r.url != "" && r.title != "" && len(l[depth]) < maxTitles {
		l[depth] = append(l[depth], [3]string{analysis.Cut(r.title, maxTitleBytes), r.url, language})
	}
}

func (l *titleList) write(out *output, baseURL string) (format.File, error) {
	titles := [][3]string{}
	for _, level := range l {
		titles = append(titles, level[:min(len(level), maxTitles-len(titles))]...)
	}
	encode := func(n int) []byte {
		payload, _ := json.Marshal(map[string]any{"baseUrl": baseURL, "pages": titles[:n]}) // strings always encode
		return payload
	}
	tooLarge := func(n int) bool {
		file, _, _ := format.Pack(format.TitlesKind, [][]byte{encode(n)})
		return file.Size > maxTitlesBytes
	}
	n := len(titles)
	if tooLarge(n) {
		n = sort.Search(n, func(n int) bool { return tooLarge(n + 1) })
	}
	blocks, err := out.pack(format.TitlesKind, encode(n))
	return blocks[0].File, err
}
