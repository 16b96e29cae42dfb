// Command bleve indexes JSON Lines with bleve, and searches the index.
package main

import (
	"encoding/json"
	"errors"
	"flag"
	"io"
	"log"
	"os"
	"runtime"

	"github.com/blevesearch/bleve/v2"
	_ "github.com/blevesearch/bleve/v2/analysis/lang/cjk"
	_ "github.com/blevesearch/bleve/v2/analysis/lang/en"
	"github.com/blevesearch/bleve/v2/mapping"
	"golang.org/x/sync/errgroup"
)

const batchSize = 1000

func main() {
	log.SetFlags(0)
	analyzer := flag.String("analyzer", "en", "index with this analyzer")
	all := flag.Bool("all", false, "index all fields as one too")
	scoring := flag.String("scoring", "bm25", "search with bm25 or tf-idf")
	flag.Parse()
	var err error
	switch args := flag.Args(); {
	case len(args) == 3 && args[0] == "index":
		err = build(args[1], args[2], mappingFor(*analyzer, *all))
	case len(args) == 2 && args[0] == "search":
		err = search(args[1], *scoring)
	default:
		err = errors.New("usage: bleve [FLAGS] (index INDEX RECORDS | search INDEX < REQUESTS)")
	}
	if err != nil {
		log.Fatal(err)
	}
}

// mappingFor keeps what phrases and excerpts need, which is text and positions, and no more.
func mappingFor(analyzer string, all bool) mapping.IndexMapping {
	record := bleve.NewDocumentStaticMapping()
	for _, name := range []string{"title", "headings", "text"} {
		field := bleve.NewTextFieldMapping()
		field.IncludeInAll, field.DocValues = all, false
		record.AddFieldMappingsAt(name, field)
	}
	if !all {
		record.AddSubDocumentMapping("_all", bleve.NewDocumentDisabledMapping())
	}
	m := bleve.NewIndexMapping()
	m.DefaultMapping, m.DefaultAnalyzer = record, analyzer
	return m
}

// build sends batches from every core.
func build(path, records string, m mapping.IndexMapping) error {
	file, err := os.Open(records)
	if err != nil {
		return err
	}
	defer file.Close()
	index, err := bleve.New(path, m)
	if err != nil {
		return err
	}
	var batches errgroup.Group
	batches.SetLimit(runtime.NumCPU())
	batch := index.NewBatch()
	send := func() {
		full := batch
		batches.Go(func() error { return index.Batch(full) })
		batch = index.NewBatch()
	}
	err = eachValue(file, func(record *map[string]string) error {
		if batch.Size() == batchSize {
			send()
		}
		return batch.Index((*record)["id"], *record)
	})
	send()
	return errors.Join(err, batches.Wait(), index.Close())
}

// search prints the ids of each request's hits.
func search(path, scoring string) error {
	index, err := bleve.Open(path)
	if err != nil {
		return err
	}
	defer index.Close()
	m := index.Mapping().(*mapping.IndexMappingImpl)
	m.ScoringModel = scoring
	if err := m.Validate(); err != nil {
		return err
	}
	out := json.NewEncoder(os.Stdout)
	return eachValue(os.Stdin, func(request *bleve.SearchRequest) error {
		result, err := index.Search(request)
		if err != nil {
			return err
		}
		ids := make([]string, len(result.Hits))
		for i, hit := range result.Hits {
			ids[i] = hit.ID
		}
		return out.Encode(ids)
	})
}

func eachValue[T any](r io.Reader, use func(*T) error) error {
	for values := json.NewDecoder(r); ; {
		var value T
		if err := values.Decode(&value); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := use(&value); err != nil {
			return err
		}
	}
}
