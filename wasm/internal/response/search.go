// Package response writes the engine's answers as JSON. No other stage does.
package response

import (
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/collapse"
	"github.com/findling-search/findling/wasm/internal/collect"
	"github.com/findling-search/findling/wasm/internal/dates"
	"github.com/findling-search/findling/wasm/internal/highlight"
	"github.com/findling-search/findling/wasm/internal/markup"
	"github.com/findling-search/findling/wasm/internal/scorer"
)

// Results is the answer to a search.
type Results struct {
	Total     int
	MaxScore  float64
	Hits      []Hit
	Facets    []collect.FacetResult
	Corrected string
	Missing   []string
}

// Hit is one result. Explanation is set only if the request asks for it.
type Hit struct {
	highlight.Hit
	Score       float64
	Sort        []string
	Version     string
	Versions    []collapse.Link
	Explanation scorer.Explanation
}

// Search writes the results of a request.
func Search(w *tinyjson.Writer, request *query.Request, results *Results) {
	w.Raw("{").Key("total_hits").Int(results.Total).Key("max_score").Number(results.MaxScore).Key("hits").Raw("[")
	for i := range results.Hits {
		writeHit(w, request, &results.Hits[i])
	}
	w.Close("]")
	if len(results.Facets) > 0 {
		w.Key("facets").Raw("{")
		for i := range results.Facets {
			writeFacet(w, &results.Facets[i])
		}
		w.Close("}")
	}
	if results.Corrected != "" {
		w.Key("corrected").String(results.Corrected)
	}
	if len(results.Missing) > 0 {
		w.Key("missing").Strings(results.Missing)
	}
	w.Close("}")
}

func writeHit(w *tinyjson.Writer, request *query.Request, hit *Hit) {
	writeIdentity(w.Raw("{"), &hit.Identity)
	w.Key("score").Number(hit.Score).Key("excerpt").String(hit.Excerpt).Key("sections").Raw("[")
	for _, section := range hit.Sections {
		w.Raw("{").Key("title").String(section.Title).Key("url").String(markup.WithAnchor(hit.URL, section.Anchor))
		w.Key("excerpt").String(section.Excerpt).Close("}")
	}
	w.Close("]").Key("words").Strings(hit.Words).Key("sort").Strings(hit.Sort)
	writeVersions(w, hit)
	if len(request.Fields) > 0 {
		writeFields(w, hit.Fields)
	}
	if request.Highlight {
		w.Key("fragments").Raw("{")
		for _, fragment := range hit.Fragments {
			w.Key(fragment.Field).Raw("[").String(fragment.HTML).Close("]")
		}
		w.Close("}")
	}
	if request.Locations {
		writeLocations(w, hit.Locations)
	}
	if request.Explain {
		writeExplanation(w.Key("explanation"), hit.Explanation)
	}
	w.Close("}")
}

func writeVersions(w *tinyjson.Writer, hit *Hit) {
	if hit.Version != "" {
		w.Key("version").String(hit.Version)
	}
	if len(hit.Versions) > 0 {
		w.Key("versions").Raw("[")
		for _, link := range hit.Versions {
			w.Raw("{").Key("name").String(link.Name).Key("url").String(link.URL).Close("}")
		}
		w.Close("]")
	}
}

func writeLocations(w *tinyjson.Writer, fields []highlight.FieldLocations) {
	w.Key("locations").Raw("{")
	for _, field := range fields {
		w.Key(field.Field).Raw("{")
		for _, term := range field.Terms {
			w.Key(term.Term).Raw("[")
			for _, l := range term.Locations {
				w.Raw("{").Key("pos").Int(l.Position + 1).Key("start").Int(l.Start).Key("end").Int(l.End).Key("array_positions")
				if len(l.Path) == 0 {
					w.Raw("null")
				} else {
					writeInts(w, l.Path)
				}
				w.Close("}")
			}
			w.Close("]")
		}
		w.Close("}")
	}
	w.Close("}")
}

func writeInts(w *tinyjson.Writer, numbers []int) {
	w.Raw("[")
	for _, n := range numbers {
		w.Int(n)
	}
	w.Close("]")
}

func writeExplanation(w *tinyjson.Writer, e scorer.Explanation) {
	w.Raw("{").Key("value").Number(e.Value).Key("message").String(e.Message)
	if len(e.Children) > 0 {
		w.Key("children").Raw("[")
		for _, child := range e.Children {
			writeExplanation(w, child)
		}
		w.Close("]")
	}
	w.Close("}")
}

func writeFacet(w *tinyjson.Writer, f *collect.FacetResult) {
	w.Key(f.Name).Raw("{").Key("field").String(f.Field).Key("total").Int(f.Total).Key("missing").Int(f.Missing).Key("other").Int(f.Other)
	w.Key([...]string{query.AsField: "terms", query.Numbers: "numeric_ranges", query.Dates: "date_ranges"}[f.Of]).Raw("[")
	for _, bucket := range f.Buckets {
		if f.Ranges == nil {
			w.Raw("{").Key("term").String(bucket.Label)
		} else {
			w.Raw("{").Key("name").String(bucket.Label)
		}
		for side, bound := range bucket.Bounds {
			if bound.Set && f.Of == query.Dates {
				w.Key([...]string{"start", "end"}[side]).String(dates.Format(format.ValueNumber(bound.Text)))
			} else if bound.Set {
				w.Key([...]string{"min", "max"}[side]).Number(format.ValueNumber(bound.Text))
			}
		}
		w.Key("count").Int(bucket.Count).Close("}")
	}
	w.Close("]}")
}
