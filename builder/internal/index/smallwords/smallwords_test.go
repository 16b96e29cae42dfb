package smallwords

import (
	"strings"
	"testing"
)

func TestListsAreFoldedAndOfOneLanguage(t *testing.T) {
	for _, c := range []struct{ language, has, lacks string }{
		{"en", "how", "die"}, {"", "how", "die"}, {"fr", "ou", "où"}, {"nb", "hvordan", "how"}, {"zh", "如何", "die"}, {"zh", "how", "name"},
	} {
		if list := List(c.language); !strings.Contains(list, " "+c.has+" ") || strings.Contains(list, " "+c.lacks+" ") {
			t.Errorf("the list for %q should have %q and lack %q: %s", c.language, c.has, c.lacks, list)
		}
	}
	if list := List("tlh"); list != "" {
		t.Errorf("an unknown language has the list %q", list)
	}
}
