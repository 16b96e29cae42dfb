package index

import (
	"strings"
	"testing"

	"github.com/findling-search/findling/internal/formatv2"
	"github.com/findling-search/findling/wasm/internal/store"
)

func TestLocalesFor(t *testing.T) {
	for _, c := range []struct{ site, request, want string }{
		{"en pt-br pt-pt", "pt-br", "pt-br"},
		{"en pt-br pt-pt", "pt", "pt-br pt-pt"},
		{"en pt-br pt-pt", "pt-ao", "pt-br pt-pt"},
		{"en pt-pt", "pt-br", "pt-pt"},
		{"pt pt-br", "pt-br", "pt-br"},
		{"pt pt-br", "pt-pt", "pt"},
		{"zh zh-tw", "zh-tw", "zh-tw"},
		{"zh zh-tw", "zh-hans", "zh"},
		{"zh zh-tw", "zh", "zh zh-tw"},
		{"zh-cn zh-tw", "zh-hk", "zh-tw"},
		{"zh-cn zh-hk zh-tw", "zh-hant-hk", "zh-hk"},
		{"zh-hans zh-hant", "zh-tw", "zh-hant"},
		{"zh-cn", "zh-tw", "zh-cn"},
		{"sr sr-latn", "sr-latn-rs", "sr-latn"},
		{"en en-gb en-us", "en-us", "en en-us"},
		{"es-419 es-es", "es-419", "es-419"},
		{"de-at de-de", "de-de-1996", "de-de"},
		{"en-gb en-us", "en-x-us", "en-gb en-us"},
		{"en", "de-de", ""},
	} {
		manifest := &formatv2.Manifest{}
		manifest.SetLocales(strings.Fields(c.site))
		if got := strings.Join(localesFor(c.request, []*store.Bundle{{Manifest: manifest}}), " "); got != c.want {
			t.Errorf("%s on a site with %s: got %q, want %q", c.request, c.site, got, c.want)
		}
	}
}
