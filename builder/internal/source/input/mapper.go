package input

import (
	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/source/record"
	"github.com/findling-search/findling/builder/internal/source/schema"
	"github.com/findling-search/findling/builder/internal/source/settings"
	"github.com/findling-search/findling/format"
)

// Mapper makes documents for a bundle that exists. It is not safe for concurrent use.
type Mapper struct {
	schema    *schema.Schema
	flattener *schema.Flattener
}

// NewMapper keeps the existing fields as they are. A new field takes its type from the first record that has it.
func NewMapper(s *settings.Settings, existing []format.Field) *Mapper {
	return &Mapper{schema.New(s, existing), schema.NewFlattener(s, existing)}
}

// Map converts a JSON object. Messages call it origin, and id replaces any that it has itself.
func (m *Mapper) Map(id, origin string, object []byte) (*document.Document, error) {
	draft, err := m.flattener.Flatten(record.Record{JSON: object}, schema.Origin{File: origin})
	if err != nil {
		return nil, err
	}
	draft.ID = id
	var survey schema.Survey
	if err := survey.Add(draft); err != nil {
		return nil, err
	}
	// The only warning is of a new field with values of mixed types, all of which text holds.
	if err := m.schema.AddFields(&survey, func(string) {}); err != nil {
		return nil, err
	}
	return m.schema.Document(draft)
}
