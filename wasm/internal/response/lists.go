package response

import (
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/companion"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/internal/versions"
	"github.com/findling-search/findling/wasm/internal/browse"
	"github.com/findling-search/findling/wasm/internal/store"
	"github.com/findling-search/findling/wasm/internal/typed"
)

// Terms writes a field's terms.
func Terms(w *tinyjson.Writer, terms []browse.Term) {
	w.Raw("[")
	for _, term := range terms {
		w.Raw("{").Key("term").String(term.Text).Key("count").Int(term.Count).Close("}")
	}
	w.Close("]")
}

// Suggestions writes the completions of a text.
func Suggestions(w *tinyjson.Writer, suggestions []typed.Suggestion) {
	w.Raw("[")
	for _, s := range suggestions {
		w.Raw("{").Key("text").String(s.Text).Key("count").Int(s.Count).Close("}")
	}
	w.Close("]")
}

// Info writes what a search box needs to know of the bundles.
func Info(w *tinyjson.Writer, c *store.Catalog) {
	w.Raw("{").Key("documents").Int(c.Documents).Key("languages").Strings(c.Languages).Key("fields").Raw("[")
	for _, f := range c.Fields {
		if !isInternal(f.Name) {
			w.Raw("{").Key("name").String(f.Name).Key("type").String(f.Type.String())
			w.Key("facet").Bool(f.Facet && !f.Conflict).Key("sort").Bool(f.Sort && !f.Conflict).Close("}")
		}
	}
	w.Close("]")
	if c.Field(versions.GroupField) != nil {
		w.Key("versioned").Bool(true)
	}
	w.Close("}")
}

func isInternal(field string) bool {
	return field == format.IDField || field == format.LanguageField || versions.IsField(field) || companion.Is(field)
}

// Files writes the bundles' data files.
func Files(w *tinyjson.Writer, files []browse.File) {
	w.Raw("[")
	for _, file := range files {
		w.Raw("{").Key("bundle").Int(file.Bundle).Key("file").String(file.Name).Key("size").Int(file.Size).Key("blocks")
		writeInts(w, file.BlockLengths)
		w.Close("}")
	}
	w.Close("]")
}
