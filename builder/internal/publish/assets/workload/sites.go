package workload

import (
	"context"
	"fmt"
	"html"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/findling-search/findling/builder"
)

// The fields that a shop's search box offers.
var facetFields, sortFields = []string{"tags", "stocked", "year", "date"}, []string{"price", "date", "title", "tags"}

// MadeUpSites builds bundles of random text in the folder dir: a manual, a site in many languages, a large shop,
// a manual in several versions, and small sites with each kind of setting.
func MadeUpSites(ctx context.Context, random *rand.Rand, dir string) (bundles []string, err error) {
	english := newVocabulary(random, "en", 6000)
	var everyLanguage []string
	for _, language := range slices.Sorted(maps.Keys(scripts)) {
		everyLanguage = append(everyLanguage, pages(random, language, newVocabulary(random, language, 400), 4)...)
	}
	var shop []string
	for _, field := range facetFields {
		shop = append(shop, "fields."+field+".facet=true")
	}
	for _, field := range sortFields {
		shop = append(shop, "fields."+field+".sort=true")
	}
	wording := []string{
		fmt.Sprintf("synonyms=[[%s, %s], [%s %s, %s]]", english.stems[0], english.stems[9], english.stems[1], english.stems[2], english.stems[20]),
		fmt.Sprintf("stopWords=[the, of, %s]", english.stems[3]), "baseUrl=/docs/", "fields.title.weight=6", "k1=1.2",
	}
	const rank = "rank=[{by: proximity}, {by: field, field: date, bucket: 3d}, {by: bm25, multiply: [{field: price, scale: 0.01, offset: 1}]}]"
	for n, site := range []struct{ pages, versions, records, settings []string }{
		{pages: pages(random, "en", english, 150)},
		{pages: everyLanguage},
		{pages: pages(random, "en", english, 15), versions: []string{"docs", "docs/1.0", "docs/2.0", "docs/next"}},
		{pages: pages(random, "de", newVocabulary(random, "de", 500), 30)},
		{records: products(random, english, 6000), settings: shop},
		{pages: pages(random, "", english, 12), settings: wording},
		{pages: pages(random, "zh", newVocabulary(random, "zh", 1500), 30)},
		{records: products(random, english, 60), settings: append([]string{rank}, shop...)},
		{records: products(random, newVocabulary(random, "de", 300), 40), settings: []string{"language=de", "fields.body.index=frequencies", "fields.tags.search=true"}},
	} {
		o := builder.BuildOptions{Out: filepath.Join(dir, fmt.Sprint("bundle", n)), Overrides: site.settings}
		folder := filepath.Join(dir, fmt.Sprint("site", n))
		o.Inputs, err = writeSite(folder, site.pages, site.versions, site.records)
		if err != nil {
			return nil, err
		}
		if _, err := builder.Build(ctx, o); err != nil {
			return nil, err
		}
		bundles = append(bundles, o.Out)
	}
	return bundles, nil
}

// writeSite puts the pages into the folder of each version, if there are any. Each version lacks a few.
func writeSite(dir string, pages, versions, records []string) (inputs []string, err error) {
	files, input := map[string]string{}, dir
	for n, page := range pages {
		name := fmt.Sprintf([]string{"page%d.html", "part %d/index.html", "guide/página%d.html"}[n%3], n)
		if versions == nil {
			files[name] = page
		}
		for v, version := range versions {
			if n%7 != v {
				files[version+"/"+name] = page
			}
		}
	}
	if records != nil {
		files["records.jsonl"], input = strings.Join(records, "\n"), filepath.Join(dir, "records.jsonl")
	}
	for name, content := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return nil, err
		}
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			return nil, err
		}
	}
	return []string{input}, nil
}

func pages(random *rand.Rand, language string, v vocabulary, count int) (pages []string) {
	text := func(most int) string { return html.EscapeString(v.text(random, 1+random.IntN(most))) }
	for range count {
		var page strings.Builder
		title := text(4)
		fmt.Fprintf(&page, `<!doctype html><html lang="%s"><meta charset="utf-8"><title>%s</title>`, language, title)
		fmt.Fprintf(&page, `<meta name="description" content="%s"><main><h1>%s</h1>`, text(15), title)
		for block := range 1 + random.IntN(1<<random.IntN(9)) {
			switch random.IntN(10) {
			case 0:
				fmt.Fprintf(&page, `<h2 id="s%d">%s</h2>`, block, text(4))
			case 1:
				fmt.Fprintf(&page, `<h3>%s</h3><dl><dt id="d %d">%s<dd>%s</dl>`, text(3), block, text(2), text(30))
			case 2:
				fmt.Fprintf(&page, `<ul><li><a href="/page0.html">%s</a><li><code>%s</code></ul>`, text(5), text(3))
			case 3:
				fmt.Fprintf(&page, `<p data-findling-weight="2">%s</p><pre>%s</pre>`, text(10), text(400))
			default:
				fmt.Fprintf(&page, `<p>%s</p>`, text(120))
			}
		}
		pages = append(pages, page.String())
	}
	return pages
}

func products(random *rand.Rand, v vocabulary, count int) (records []string) {
	for n := range count {
		date := time.Date(2019, 1, 1+random.IntN(2500), random.IntN(2)*9, 0, 0, 0, time.UTC)
		record := object{
			"id": fmt.Sprint("item", n), "title": v.text(random, 1+random.IntN(4)), "body": v.text(random, 1+random.IntN(30)),
			"url":  pick(random, []string{"/shop/", "shop/", "https://example.com/", "../", "mailto:"}) + fmt.Sprint(n),
			"tags": []string{pick(random, v.stems[:8]), pick(random, v.stems[:150])}, "price": float64(random.IntN(9000)) / 100,
			"date": date.Format(time.RFC3339), "year": date.Year(), "stocked": random.IntN(3) > 0,
			"maker": object{"name": v.word(random), "cities": []string{v.word(random), v.word(random)}},
		}
		// Long runs of documents with the same word are stored in another way than scattered ones.
		if n < count/2 {
			record["summary"] = v.stems[len(v.stems)-1]
		}
		if random.IntN(4) == 0 {
			delete(record, pick(random, []string{"url", "tags", "price", "date", "title", "body"}))
		}
		records = append(records, toJSON(record))
	}
	return records
}

// Debian's packages put these real sites here.
const (
	pythonManual = "/usr/share/doc/python3.11/html"
	handbook     = "/usr/share/doc/debian-handbook/html"
)

// RealSites builds, in the folder dir, the Python manual and some translations of the Debian Administrator's Handbook.
func RealSites(ctx context.Context, dir string, translations ...string) (bundles []string, err error) {
	for n, o := range []builder.BuildOptions{
		{Inputs: []string{pythonManual}},
		{Inputs: []string{handbook}, Overrides: []string{"include=[" + strings.Join(translations, ", ") + "]"}},
	} {
		o.Out = filepath.Join(dir, fmt.Sprint("real", n))
		if _, err := builder.Build(ctx, o); err != nil {
			return nil, err
		}
		bundles = append(bundles, o.Out)
	}
	return bundles, nil
}
