package builder

import (
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
)

func TestAnUpdatedPageStaysAVersionOfTheOthers(t *testing.T) {
	page := testsite.Page("Kettles", "Fill it with water and wait until it sings.")
	out := build(t, BuildOptions{Inputs: []string{testsite.Folder(t, map[string]string{"v1/a.html": page, "v2/a.html": page})}}).Out
	_, err := update(t, out, `{"update": {"_id": "v1/a.html"}}`, `{"doc": {"note": "retired"}}`)
	testsite.Must(t, err)
	if got := found(t, out, "kettles") + " " + found(t, out, "retired"); got != "v2/a.html v1/a.html" {
		t.Errorf("found %s", got)
	}
}
