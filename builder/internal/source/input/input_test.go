package input

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/source/settings"
)

// mixedInput has pages, and enough records for many batches, whose last value decides a type.
func mixedInput() files {
	all := files{}
	for i := range 40 {
		all[fmt.Sprintf("site/%d.html", i)] = fmt.Sprintf(`<title>%d - Site</title><p data-findling-weight=x data-findling-filter="k:%d">`, i, i%3)
	}
	all["site/old.html"] = `<meta name=robots content=noindex>`
	all["records.jsonl"] = strings.Repeat("{\"n\":1}\n", 10*batchRecords) + `{"n":"x"}`
	return all
}

func TestWorkersDoNotShow(t *testing.T) {
	enter(t, mixedInput())
	one := readWith(t, Options{Workers: 1}, "site", "records.jsonl")
	same(t, len(one.documents), 40+10*batchRecords+1)
	same(t, len(one.warnings), maxWarnings+1)
	if many := readWith(t, Options{Workers: 7}, "site", "records.jsonl"); !reflect.DeepEqual(one, many) {
		t.Error("seven workers give another result than one")
	}
}

func TestWorkersReportTheFirstError(t *testing.T) {
	text := strings.Repeat("{}\n", 3*batchRecords-1) + strings.Repeat("broken\n", 9*batchRecords)
	for range 10 {
		mentions(t, readWith(t, Options{Workers: 7, Stdin: strings.NewReader(text)}, "-").err, fmt.Sprintf("line %d:", 3*batchRecords))
	}
}

func TestShardsAddUpToTheWhole(t *testing.T) {
	enter(t, mixedInput())
	whole := read(t, "site", "records.jsonl")
	joined, count, leftOut := map[string]*document.Document{}, 0, 0
	for shard := 1; shard <= 3; shard++ {
		part := readWith(t, Options{Shard: shard, Shards: 3}, "site", "records.jsonl")
		maps.Copy(joined, part.documents)
		count, leftOut = count+len(part.documents), leftOut+len(part.leftOut)
	}
	if count != len(whole.documents) || leftOut != 1 || !reflect.DeepEqual(joined, whole.documents) {
		t.Errorf("the shards have %d documents and the whole %d, or they differ", count, len(whole.documents))
	}
	if r := readWith(t, Options{Shard: 1, Shards: 1000}, "site/1.html"); r.err != nil || len(r.documents) != 0 {
		t.Errorf("an empty shard gives %s", r.ids())
	}
}

func TestCancel(t *testing.T) {
	enter(t, mixedInput())
	ctx, cancel := context.WithCancel(t.Context())
	_, err := Read(ctx, Options{Inputs: []string{"records.jsonl"}, Settings: settings.Default()}, func(*document.Document) error {
		cancel()
		return nil
	})
	cancel()
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
