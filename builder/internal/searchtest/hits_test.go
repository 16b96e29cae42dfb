package searchtest

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/wasm/engine"
)

func equal(t *testing.T, what string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s is %s, want %s", what, JSON(got), JSON(want))
	}
}

func TestExcerptsMarkOnlyWhatMatched(t *testing.T) {
	index := Open(t, texts("", `Run <script>alert("x")</script> & rerun: the running of the cold start, 数据库连接池`))
	for typed, want := range map[string]string{
		"run ":       `<mark>Run</mark> &lt;script&gt;alert(&#34;x&#34;)&lt;/script&gt; &amp; rerun: the <mark>running</mark> of`,
		`"the cold"`: "the running of <mark>the</mark> <mark>cold</mark> start", "script -zebra": "&lt;<mark>script</mark>&gt;",
		"连接池": "数据库<mark>连接池</mark>", "库": "数据<mark>库</mark>连", "strat": "<mark>start</mark>", "rer": "<mark>rerun</mark>",
	} {
		testsite.Contains(t, index.Type(typed).Hits[0].Excerpt, want)
	}
	hit := Open(t, texts("", "os.rmdir undoes os.makedirs")).Type("os.makedirs").Hits[0]
	equal(t, "an identifier's marks", []any{hit.Excerpt, hit.Words}, []any{"os.rmdir undoes <mark>os.makedirs</mark>", []string{"os.makedirs"}})
	equal(t, "words", index.Type("run cold").Hits[0].Words, []string{"Run", "running", "cold"})
}

func TestAMatchInALabelComesWithTheOpening(t *testing.T) {
	index := Open(t, Site{Records: []string{`{"title": "Green tea", "tags": ["tea", "gift"], "summary": "Steamed leaves."}`}})
	equal(t, "the excerpts", []string{index.Type("gift").Hits[0].Excerpt, index.Type("tea").Hits[0].Excerpt},
		[]string{"<mark>gift</mark> · Steamed leaves.", "Steamed leaves."})
}

func TestADescriptionThatOpensThePageIsShownOnce(t *testing.T) {
	hits := Open(t, Site{Records: []string{`{"id": "a", "title": "Kiln", "description": "Fire it slowly.", "body": "Fire it slowly. Then wait."}`}}).Type("slowly").Hits
	equal(t, "the excerpt", hits[0].Excerpt, "Fire it <mark>slowly</mark>. Then wait.")
}

func TestALongPageShowsItsBestSections(t *testing.T) {
	filler := strings.Repeat("<p>"+strings.Repeat("Nothing to see in these words. ", 30)+"</p>", 12)
	long := strings.Repeat("Still more words. ", 200)
	index := Open(t, Site{Pages: map[string]string{"a b/index.html": testsite.Page("Animals", "Some animals. "+
		`<h2 id="one">First</h2><p>An otter.</p>`+filler+`<h2 id="two words">Second</h2>`+filler+`<p>`+long+`A sea otter at last. `+long+`</p>`+
		filler+`<h2 id="three">Badgers</h2><p>They dig.</p><h2 id="four">Diggers</h2><p>Moles.</p>`)}})
	hit := index.Type("sea otter").Hits[0]
	testsite.Contains(t, hit.Excerpt, "…", "A <mark>sea</mark> <mark>otter</mark> at last.")
	equal(t, "sections", hit.Sections, []engine.Section{{Title: "Second", URL: "/a%20b/#two%20words", Excerpt: hit.Excerpt}})
	if len(hit.Excerpt) > 300 {
		t.Errorf("the excerpt is too long: %s", hit.Excerpt)
	}
	equal(t, "a heading's excerpt", index.Type("badger").Hits[0].Excerpt, "<mark>Badgers</mark> They dig.")
	equal(t, "the excerpt without a match", index.Ask(`{"query": {"match_all": {}}}`).Hits[0].Excerpt, "Some animals.")
	equal(t, "the sections of a word in two", len(index.Type("otter").Hits[0].Sections), 2)
}

func TestTheCommonestWordsHaveExcerptsToo(t *testing.T) {
	page := strings.Repeat("<p>Opening words.</p>", 500) + strings.Repeat("<p>again and again</p>", 7000)
	testsite.Contains(t, Open(t, Site{Pages: map[string]string{"a.html": testsite.Page("Long", page)}}).Type("again").Hits[0].Excerpt, "<mark>again</mark>")
}

func TestRankByClosenessThenRecencyThenReposts(t *testing.T) {
	post := func(id, text, day string, reposts int) string {
		return JSON(object{"id": id, "text": text, "date": "2024-01-" + day, "reposts": reposts, "_labels": []string{"from-" + id}})
	}
	index := Open(t, Site{Records: []string{
		post("far", "百度的一个新的地图", "20", 90000), post("reversed", "地图百度在这里呢啊", "20", 0), post("near", "百度的地图在这里呢", "20", 0),
		post("old", "百度地图在这里呢啊", "01", 90000), post("new", "百度地图在这里呢啊", "11", 0), post("shared", "百度地图在这里呢啊", "10", 5000),
	}})
	const rank = `"rank": [{"by": "proximity"}, {"by": "field", "field": "date", "bucket": "3d"},
		{"by": "bm25", "multiply": [{"field": "reposts", "scale": 0.0001, "offset": 1}]}]`
	got := index.Ask(`{"query": "百度 地图", ` + rank + `}`)
	equal(t, "the order", IDs(got), []string{"shared", "new", "old", "near", "reversed", "far"})
	var gaps []string
	for _, hit := range got.Hits {
		gaps = append(gaps, hit.Sort[0])
	}
	equal(t, "the gaps", gaps, []string{"0", "0", "0", "1", "4", "5"})
	equal(t, "the multiplier", near(got.Hits[0].Score, 1.5*got.Hits[1].Score), true)
	equal(t, "the next page", IDs(index.Ask(`{"query": "百度 地图", "size": 1, "search_after": `+JSON(got.Hits[2].Sort)+", "+rank+`}`)), []string{"near"})
	equal(t, "a label's hits", IDs(index.Ask(`{"query": "地图", "filter": {"field": "_labels", "term": "from-old"}}`)), []string{"old"})
	equal(t, "a label as text", index.Type("from").TotalHits, 0)
}

func TestProximityIsTheLeastSumOfGaps(t *testing.T) {
	g := newGenerator(5)
	var bodies []string
	for range 26 {
		bodies = append(bodies, "bk "+g.words(25)+" ko "+g.words(9)+" mm")
	}
	for _, hit := range Open(t, texts("", bodies...)).Ask(`{"query": {"match": "mm bk ko"}, "size": 26, "rank": [{"by": "proximity"}]}`).Hits {
		words, least := strings.Fields(bodies[hit.ID[0]-'a']), 1000
		for i := range len(words) * len(words) * len(words) {
			a, b, c := i%len(words), i/len(words)%len(words), i/len(words)/len(words)
			if words[a] == "mm" && words[b] == "bk" && words[c] == "ko" {
				least = min(least, max(b-a-1, a+1-b)+max(c-b-1, b+1-c))
			}
		}
		equal(t, "the proximity in "+strings.Join(words, " "), hit.Sort[0], fmt.Sprint(least))
	}
}

func TestTheSettingsRankUnlessTheRequestSorts(t *testing.T) {
	index := Open(t, Site{Settings: "rank: [{by: field, field: stars}]", Records: []string{
		`{"id": "a", "title": "tea", "stars": 1}`, `{"id": "b", "body": "some tea and more", "stars": 5}`,
	}})
	index.finds(map[string]string{"tea": "ba"})
	equal(t, "by score", IDs(index.Ask(`{"query": "tea", "sort": ["-_score"]}`)), []string{"a", "b"})
}

var shop = Site{Records: []string{
	`{"id": "1", "url": "/kettle/", "title": "Copper kettle", "tags": ["kitchen", "gift"], "price": 40, "stock": {"sold": false}}`,
	`{"id": "2", "url": "javascript:alert(1)", "title": "Copper cookware", "tags": ["kitchen"], "price": 9.5}`,
	`{"id": "3", "url": "https://example.com/c", "title": "Cookware for camping", "body": "os.path.join 数据库"}`,
}}

func TestBrowsing(t *testing.T) {
	index := Open(t, shop)
	document, err := index.Get(t.Context(), "1")
	testsite.Must(t, err)
	equal(t, "a document", document, &engine.Document{ID: "1", URL: "/kettle/", Title: "Copper kettle", Fields: object{
		"id": "1", "url": "/kettle/", "title": "Copper kettle", "tags": []any{"kitchen", "gift"}, "price": 40.0, "stock.sold": false,
	}})
	document, err = index.Get(t.Context(), "4")
	equal(t, "an absent document", document == nil && err == nil, true)
	for request, want := range map[engine.TermsRequest]string{
		{Field: "title", Prefix: "Co"}: "[{cookware 2} {copper 2}]", {Field: "title", Min: "copper", Max: "for"}: "[{copper 2} {for 1}]",
		{Field: "tags", Size: 1}: "[{gift 1}]", {Field: "price", Min: "5"}: "[{9.5 1} {40 1}]", {Field: "_id", Max: "1"}: "[{1 1}]",
	} {
		terms, err := index.Terms(t.Context(), request)
		testsite.Must(t, err)
		equal(t, JSON(request), fmt.Sprint(terms), want)
	}
	for text, want := range map[string]string{
		"copper k": "[{copper kettle 1} {copper kitchen 2}]", "c": "[{cookware 2} {copper 2} {camping 1}]", "Kettle c": "[{Kettle copper 1}]", "coppr ket": "[{copper kettle 1}]",
		"os.pa": "[{os.path.join 1}]", "数": "[{数据库 1}]", "title:k": "[{title:kettle 1}]", "": "[]", "zebra": "[]",
	} {
		suggestions, err := index.Suggest(t.Context(), text, 5)
		testsite.Must(t, err)
		equal(t, "the suggestions for "+text, fmt.Sprint(suggestions), want)
	}
}

func TestBundlesHaveTheirOwnWeightAndRoot(t *testing.T) {
	bundle := Build(t, Site{Pages: map[string]string{"index.html": testsite.Page("Tea", "Green.")}})
	hits := OpenBundles(t, engine.Bundle{FS: bundle}, engine.Bundle{FS: bundle, Weight: 2, BaseURL: "https://example.com/v2"}).Type("tea").Hits
	equal(t, "the hits", []any{hits[0].URL, hits[0].Bundle, hits[1].URL, hits[0].Score}, []any{"https://example.com/v2/", 1, "/", 2 * hits[1].Score})
	equal(t, "a script's URL", Open(t, shop).Type("copper cookware").Hits[0].URL, "")
}

func TestTheBestHitsAreChosenAfterTheFilter(t *testing.T) {
	record := func(id, tag, body string) string { return JSON(object{"id": id, "tags": []string{tag}, "body": body}) }
	const gap = " one two three four five six seven eight "
	site := Site{Records: []string{record("scattered", "kept", "cold"+gap+"start"), record("together", "kept", gap+"cold start")}}
	for i := range 150 {
		site.Records = append(site.Records, record(fmt.Sprint(i), "other", "cold start"))
	}
	got := Open(t, site).Ask(`{"query": "cold start", "filter": {"field": "tags", "any_of": ["kept"]}}`)
	equal(t, "the order", IDs(got), []string{"together", "scattered"})
}
