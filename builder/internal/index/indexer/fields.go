package indexer

import (
	"fmt"
	"slices"
	"sync"

	"github.com/findling-search/findling/format"
)

// fieldTable numbers fields in order of first appearance. Finish renumbers them in order of name.
type fieldTable struct {
	mu     sync.Mutex
	fields []format.Field
}

func (t *fieldTable) number(f *format.Field) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	i := slices.IndexFunc(t.fields, func(known format.Field) bool { return known.Name == f.Name })
	switch {
	case i < 0 && len(t.fields) >= format.MaxFields-len(builtInFields):
		return 0, fmt.Errorf("field %q is one more than the %d that a bundle can have", f.Name, len(t.fields))
	case f.Name == "" || isBuiltIn(f.Name):
		return 0, fmt.Errorf("a field cannot be named %q", f.Name)
	case i < 0:
		t.fields = append(t.fields, *f)
		return len(t.fields) - 1, nil
	case t.fields[i].Type != f.Type:
		return 0, fmt.Errorf("field %q is %s here and %s elsewhere: give it one type in the settings",
			f.Name, f.Type, t.fields[i].Type)
	case t.fields[i] != *f:
		return 0, fmt.Errorf("field %q is indexed in two ways, %+v and %+v: give it one in the settings", f.Name, *f, t.fields[i])
	}
	return i, nil
}

// builtInFields are columns that every bundle has.
var builtInFields = [...]format.Field{
	{Name: format.IDField, Type: format.Keyword, Column: true},
	{Name: format.LanguageField, Type: format.Keyword, Column: true},
}

func isBuiltIn(name string) bool { return name == format.IDField || name == format.LanguageField }
