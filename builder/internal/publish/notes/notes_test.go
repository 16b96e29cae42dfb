package notes

import (
	"bytes"
	"maps"
	"slices"
	"testing"

	"github.com/findling-search/findling/builder/internal/source/settings"
	"github.com/findling-search/findling/builder/internal/testsite"
)

func TestReasonsSurviveButIDsAreNotPublished(t *testing.T) {
	data := New(settings.Default(), map[string]string{"private.html": "noindex", "a.html": "redirect", "b.html": "redirect"}).Marshal()
	n, err := Parse(data)
	testsite.Must(t, err)
	if bytes.Contains(data, []byte("private")) || n.LeftOut.About("private.html") != "noindex" || n.LeftOut.About("other.html") != "" {
		t.Errorf("the notes are %s", data)
	}
	n.Forget("private.html")
	if !maps.Equal(n.LeftOut.Counts(), map[string]int{"redirect": 2}) {
		t.Errorf("left out: %v", n.LeftOut.Counts())
	}
}

func TestAbsorbNamesTheSettingsThatDiffer(t *testing.T) {
	ours, theirs := New(settings.Default(), nil), New(settings.Default(), map[string]string{"a.html": "redirect"})
	theirs.Settings.Keep = 5
	if differing := ours.Absorb(theirs); differing != nil || !bytes.Equal(ours.Marshal(), theirs.Marshal()) {
		t.Errorf("%q differ, and the notes are %s", differing, ours.Marshal())
	}
	theirs.Settings.K1, theirs.Settings.Language = 2, "de"
	if differing := ours.Absorb(theirs); !slices.Equal(differing, []string{"k1", "language"}) {
		t.Errorf("%q differ", differing)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(New(settings.Default(), map[string]string{"a.html": "redirect"}).Marshal())
	f.Add([]byte(`{"settings":{"fields":{"a":{"type":2}},"mapping":{"default_analyzer":"en"}}}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		n, err := Parse(data)
		if err != nil {
			return
		}
		again, err := Parse(n.Marshal())
		if err != nil || !bytes.Equal(again.Marshal(), n.Marshal()) {
			t.Errorf("the notes changed on their second reading: %v", err)
		}
	})
}
