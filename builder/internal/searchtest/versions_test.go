package searchtest

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// versionedSite has three versions of two pages, a page that the main version has dropped, and one outside the versions.
func versionedSite() Site {
	page := func(title, text string) string {
		return `<html lang="en"><title>` + title + `</title><main data-findling-filter="kind:guide"><p>` + text
	}
	const kettles, pots = "Fill it with water and wait until it sings.", "Warm it with water before the leaves go in."
	return Site{Pages: map[string]string{
		"docs/kettles/index.html": page("Kettles", kettles), "docs/pots.html": page("Pots", pots),
		"docs/1.0/kettles/index.html": page("Kettles", kettles), "docs/1.0/pots.html": page("Pots", pots),
		"docs/next/kettles/index.html": page("Kettles", kettles+" Descale."), "docs/next/pots.html": page("Pots", pots),
		"docs/1.0/urns.html": page("Urns", "Forty cups stay hot."), "docs/next/urns.html": page("Urns", "Forty cups stay hot."),
		"about.html": page("About", "We sell water too."),
	}}
}

func TestVersionsOfAPageShareOneHit(t *testing.T) {
	index := Open(t, versionedSite())
	const main = "about.html docs/kettles/index.html docs/pots.html"
	const all = "docs/1.0/kettles/index.html docs/kettles/index.html docs/next/kettles/index.html"
	for request, want := range map[string]string{
		`"water"`:                               main,
		`"descale"`:                             "docs/next/kettles/index.html",
		`"forty"`:                               "docs/1.0/urns.html",
		`{"query": "water", "version": "next"}`: "about.html docs/next/kettles/index.html docs/next/pots.html",
		`{"query": "water", "version": "/shop/docs/1.0/urns.html"}`:  "about.html docs/1.0/kettles/index.html docs/1.0/pots.html",
		`{"query": "water", "version": "/blog/1.0/"}`:                main,
		`{"query": "water", "version": "/docs/1.0.1/"}`:              main,
		`{"query": "water", "sort": ["_id"]}`:                        main,
		`{"query": "sings", "version": "all"}`:                       all,
		`{"query": {"match": "sings"}}`:                              all,
		`{"query": {"match": "sings"}, "version": "1.0"}`:            "docs/1.0/kettles/index.html",
		`{"query": "sings", "filter": {"text": "descale"}}`:          "docs/next/kettles/index.html",
		`{"query": {"match": "sings"}, "filter": {"text": "water"}}`: all,
	} {
		response := index.Ask(request)
		ids := slices.Sorted(slices.Values(IDs(response)))
		if strings.Join(ids, " ") != want || response.TotalHits != len(ids) {
			t.Errorf("%s finds %d: %q, want %q", request, response.TotalHits, ids, want)
		}
	}
	if got := index.Ask(`{"query": "water", "facets": {"kind": {"field": "kind"}}}`).Facets["kind"].Total; got != 3 {
		t.Errorf("the facet counts %d pages, want 3", got)
	}
}

func TestAHitLinksToTheOtherVersions(t *testing.T) {
	other := Site{Pages: map[string]string{"a.html": "<p>Nobody sings here, in a bundle without versions."}}
	index := Open(t, other, versionedSite())
	for request, want := range map[string]string{
		`"kettles"`:                             " [{1.0 /docs/1.0/kettles/} {next /docs/next/kettles/}]",
		`"descale"`:                             "next [{ /docs/kettles/} {1.0 /docs/1.0/kettles/}]",
		`{"query": "forty", "version": "next"}`: "next [{1.0 /docs/1.0/urns.html}]",
		`"sell"`:                                " []",
		`"nobody"`:                              " []",
	} {
		hits := index.Ask(request).Hits
		if len(hits) != 1 || fmt.Sprint(hits[0].Version, " ", hits[0].Versions) != want {
			t.Errorf("%s finds %+v, want one hit with %q", request, hits, want)
		}
	}
}

func TestAHitShowsNothingOfHowVersionsAreRecorded(t *testing.T) {
	hit := Open(t, versionedSite()).Ask(`{"query": "kettles", "version": "next", "fields": ["*"]}`).Hits[0]
	if !strings.HasPrefix(hit.Excerpt, "Fill it") || len(hit.Fields) != len(strings.Fields("title body kind")) {
		t.Errorf("the excerpt is %q, and the fields are %v", hit.Excerpt, hit.Fields)
	}
}
