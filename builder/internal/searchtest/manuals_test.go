//go:build sites

package searchtest

import (
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/wasm/engine"
)

func TestListingsGiveWayInDjangosManual(t *testing.T) {
	index := Open(t, Site{Inputs: []string{"/usr/share/doc/python-django-doc/html"}})
	for text := range strings.FieldsSeq("QuerySet ForeignKey get_object_or_404 Paginator ModelForm HttpResponseRedirect send_mail slugify") {
		first := IDs(index.Type(text))[:3]
		if slices.ContainsFunc(first, func(id string) bool { return strings.HasPrefix(id, "_modules/") || id == "genindex.html" }) {
			t.Errorf("%s finds %q", text, first)
		}
	}
}

func TestAClassComesFirstInEigensManual(t *testing.T) {
	index := Open(t, Site{Inputs: []string{"/usr/share/doc/libeigen3-dev/html"}})
	for name := range strings.FieldsSeq("Matrix Array Block Solve SparseLU JacobiSVD Quaternion") {
		hit := index.Type(name).Hits[0]
		if hit.ID != "classEigen_1_1"+name+".html" || strings.HasPrefix(hit.Title, "Eigen: ") {
			t.Errorf("%s finds %s, titled %q", name, hit.ID, hit.Title)
		}
	}
}

// The handbook's pages declare no language.
func TestEachTranslationOfTheHandbookIsSearchedAlone(t *testing.T) {
	index := Open(t, Site{Inputs: []string{"/usr/share/doc/debian-handbook/html"}})
	for language, folder := range map[string]string{"de": "de-DE/", "en": "en-US/", "ja": "ja-JP/", "ko": "ko-KR/", "zh-TW": "zh-TW/"} {
		request := engine.Text("samba")
		request.Language = language
		ids := IDs(index.Ask(JSON(request)))
		if len(ids) == 0 || slices.ContainsFunc(ids, func(id string) bool { return !strings.HasPrefix(id, folder) }) {
			t.Errorf("in %s, samba finds %q", language, ids)
		}
	}
}
