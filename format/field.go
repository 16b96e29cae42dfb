package format

// FieldType says what a field's values are.
type FieldType uint8

// The field types. Their numbers are written to bundles.
const (
	Text FieldType = iota
	Keyword
	Number
	Boolean
	Datetime
	Geopoint
	IP
)

var fieldTypeNames = [...]string{"text", "keyword", "number", "boolean", "datetime", "geopoint", "IP"}

// String is the type's name in a mapping.
func (t FieldType) String() string { return fieldTypeNames[t] }

// Detail says how much the index keeps of a field's terms.
type Detail uint8

// Each level of detail includes those before it.
const (
	NotIndexed Detail = iota
	Documents
	Frequencies
	Positions
)

// Fields that ranking and excerpts know by name.
const (
	IDField       = "_id"
	LanguageField = "_language"
	TitleField    = "title"
	HeadingsField = "headings"
	BodyField     = "body"
)

// MaxFields bounds a bundle's fields: each costs up to a byte for every document.
const MaxFields = 1000

// Field describes one field. All its values in a bundle share the description.
type Field struct {
	Name string
	Type FieldType
	// Analyzer names a text field's analyzer. Empty is Findling's own.
	Analyzer string
	// Detail applies to text and keyword fields; the other types are searched through their column.
	Detail Detail
	// Store keeps the values for excerpts, highlights and a request's "fields".
	Store bool
	// InAll lets typed text, and queries that name no field, match a text or keyword field.
	InAll bool
	// Column keeps each document's values for sorts, facets and ranges.
	Column bool
	// Weight scales a match in this field. Zero matches without scoring.
	Weight float64
	// Facet and Sort offer the field in the search box.
	Facet, Sort bool
}

// HasWords reports whether the field is part of the word index, which all such fields share.
func (f *Field) HasWords() bool {
	return f.hasTerms() && (f.InAll || !f.HasOwnTerms())
}

// HasOwnTerms reports whether the field has a dictionary of its own, made by a named analyzer.
func (f *Field) HasOwnTerms() bool {
	return f.hasTerms() && (f.Type == Keyword || f.Analyzer != "")
}

func (f *Field) hasTerms() bool {
	return f.Detail != NotIndexed && (f.Type == Text || f.Type == Keyword)
}
