package builder

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
)

func TestARankThatWouldFailEverySearchIsNotPublished(t *testing.T) {
	o := records(`{"id": "a", "title": "tea", "stars": 1}`)
	o.Out = filepath.Join(t.TempDir(), "findling")
	before := testsite.Read(t, build(t, o).Out)
	for rank, part := range map[string]string{"[{by: luck}]": `"luck"`, "[{by: score, multiply: [{field: title}]}]": `"title" (text) has no numbers`} {
		o.Overrides = []string{"rank=" + rank}
		_, err := Build(t.Context(), o)
		testsite.Fails(t, err, "setting rank", part)
		expectUnchanged(t, o.Out, before)
	}
}

func TestARankByAnAbsentFieldWarnsAndSearches(t *testing.T) {
	var warnings strings.Builder
	o := records(`{"id": "a", "title": "tea"}`)
	o.Overrides = []string{"rank=[{by: field, field: stars}, {by: score, multiply: [{field: votes}]}]"}
	o.Warn = func(message string) { warnings.WriteString(message) }
	testsite.Contains(t, found(t, build(t, o).Out, "tea"), "a")
	testsite.Contains(t, warnings.String(), "setting rank", `no field "stars"`)
}
