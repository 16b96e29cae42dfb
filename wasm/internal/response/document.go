package response

import (
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/browse"
	"github.com/findling-search/findling/wasm/internal/store"
	"github.com/findling-search/findling/wasm/internal/stored"
)

// Document writes a document with its stored fields, or null.
func Document(w *tinyjson.Writer, document *browse.Document) {
	if document == nil {
		w.Raw("null")
		return
	}
	writeIdentity(w.Raw("{"), &document.Identity)
	writeFields(w, document.Fields)
	w.Close("}")
}

func writeIdentity(w *tinyjson.Writer, identity *stored.Identity) {
	w.Key("id").String(identity.ID).Key("url").String(identity.URL).Key("title").String(identity.Title)
	if identity.Language != "" {
		w.Key("language").String(identity.Language)
	}
	if identity.Bundle != stored.OnlyBundle {
		w.Key("bundle").Int(identity.Bundle)
	}
}

func writeFields(w *tinyjson.Writer, fields []stored.Field) {
	w.Key("fields").Raw("{")
	for _, field := range fields {
		w.Key(field.Name)
		if len(field.Values) == 1 && len(field.Values[0].Path) == 0 {
			writeValue(w, field.Field, field.Values[0].Text())
			continue
		}
		w.Raw("[")
		for _, value := range field.Values {
			writeValue(w, field.Field, value.Text())
		}
		w.Close("]")
	}
	w.Close("}")
}

func writeValue(w *tinyjson.Writer, field *store.Field, text string) {
	lat, lon, _ := strings.Cut(text, ",")
	first, isNumber := tinyjson.ParseDecimal(lat)
	second, _ := tinyjson.ParseDecimal(lon)
	switch {
	case field.Conflict:
		w.String(text)
	case field.Type == format.Number && isNumber:
		w.Number(first)
	case field.Type == format.Boolean:
		w.Bool(text == "true")
	case field.Type == format.Geopoint:
		w.Raw("[").Number(second).Number(first).Close("]")
	default:
		w.String(text)
	}
}
