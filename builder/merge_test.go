package builder

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
)

// catalogue is a set of random records, by id.
type catalogue map[string]map[string]any

var vocabulary = strings.Fields("stone stones ice melting melts glacier os.path HTTPServer café Steine Ёлка 3.14 the of a")

func sentence(random *rand.Rand, longest int) string {
	words := make([]string, 1+random.IntN(longest))
	for i := range words {
		words[i] = vocabulary[random.IntN(len(vocabulary))]
		if random.IntN(4) == 0 {
			words[i] = fmt.Sprint("rare", random.IntN(2000))
		}
	}
	return strings.Join(words, " ")
}

// randomRecord has each field only some of the time, so that fields come and go with documents.
func randomRecord(random *rand.Rand) map[string]any {
	record := map[string]any{"title": sentence(random, 4)}
	for _, member := range []struct {
		key   string
		value any
	}{
		{"body", sentence(random, 1<<random.IntN(11))},
		{"lang", []string{"en", "de", "fr"}[random.IntN(3)]},
		{"price", float64(random.IntN(50)) / 4},
		{"date", fmt.Sprintf("2024-03-%02d", 1+random.IntN(28))},
		{"tags", strings.Fields(sentence(random, 3))},
		{"sold", random.IntN(2) == 0},
		{"place", map[string]int{"lat": random.IntN(90), "lon": -random.IntN(180)}},
	} {
		if random.IntN(3) > 0 {
			record[member.key] = member.value
		}
	}
	return record
}

func randomCatalogue(random *rand.Rand) catalogue {
	c := catalogue{}
	for range 1 + random.IntN(1<<random.IntN(7)) {
		c[fmt.Sprint("id", random.IntN(100))] = randomRecord(random)
	}
	return c
}

func jsonOf(value any) string {
	text, _ := json.Marshal(value)
	return string(text)
}

// exact keeps no earlier generation, so that whole folders can be compared, and leaves no type to inference.
var exact = []string{"keep=0", "fields.tags.type=keyword"}

func (c catalogue) options() BuildOptions {
	var lines []string
	for id, record := range c {
		lines = append(lines, `{"_id": "`+id+`",`+jsonOf(record)[1:])
	}
	o := records(lines...)
	o.Overrides = exact
	return o
}

func forSeeds(t *testing.T, check func(*testing.T, *rand.Rand)) {
	for seed := range uint64(15) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) { check(t, rand.New(rand.NewPCG(seed, 0))) })
	}
}

func expectMergeEquals(t *testing.T, parts []string, whole BuildOptions) {
	t.Helper()
	merged, err := Merge(t.Context(), MergeOptions{Bundles: parts, Out: t.TempDir()})
	testsite.Must(t, err)
	expectUnchanged(t, merged.Out, testsite.Read(t, build(t, whole).Out))
}

// Equal bytes give equal answers to every query.
func TestMergedShardsEqualOneBuild(t *testing.T) {
	forSeeds(t, func(t *testing.T, random *rand.Rand) {
		whole, site := randomCatalogue(random).options(), pages(random.IntN(8)+1, "first")
		site["moved.html"] = `<meta http-equiv="refresh" content="0; url=/">`
		site["sections.html"] = testsite.Page("Sections", `<h2 id="a">`+sentence(random, 3)+`</h2><p data-findling-weight="3">`+sentence(random, 2000))
		whole.Inputs = []string{testsite.Folder(t, site)}
		parts, part := make([]string, 2+random.IntN(3)), whole
		for i, place := range random.Perm(len(parts)) {
			part.Shard, part.Shards = i+1, len(parts)
			parts[place] = build(t, part).Out
		}
		expectMergeEquals(t, parts, whole)
	})
}

func TestMergeWarnsUntilItHasEveryShard(t *testing.T) {
	whole := BuildOptions{Inputs: []string{testsite.Folder(t, pages(9, "first"))}, Overrides: exact}
	shard := func(i int) string {
		part := whole
		part.Shard, part.Shards = i, 3
		return build(t, part).Out
	}
	var warning string
	most, err := Merge(t.Context(), MergeOptions{Bundles: []string{shard(3), shard(1)}, Out: t.TempDir(), Warn: func(m string) { warning += m }})
	testsite.Must(t, err)
	testsite.Contains(t, warning, "shard 2/3")
	expectMergeEquals(t, []string{most.Out, shard(2)}, whole)
}

func TestBundlesBuiltApartMergeIntoOneBuild(t *testing.T) {
	forSeeds(t, func(t *testing.T, random *rand.Rand) {
		first, second := randomCatalogue(random), catalogue{}
		for id, record := range randomCatalogue(random) {
			second[id+"b"] = record
		}
		parts := []string{build(t, first.options()).Out, build(t, second.options()).Out}
		maps.Copy(first, second)
		expectMergeEquals(t, parts, first.options())
	})
}

// change makes a random change to the catalogue, and gives the lines that make it to a bundle.
func (c catalogue) change(random *rand.Rand) []string {
	ids := slices.Sorted(maps.Keys(c))
	id, verb := ids[random.IntN(len(ids))], []string{"index", "create", "update", "delete"}[random.IntN(4)]
	if verb == "create" || verb == "delete" && len(ids) == 1 {
		id, verb = fmt.Sprint("new", random.Int()), "create"
	}
	action, record := jsonOf(map[string]any{verb: map[string]string{"_id": id}}), randomRecord(random)
	switch verb {
	case "delete":
		delete(c, id)
		return []string{action}
	case "update": // A new key would go to the end, and the catalogue's keys are in order.
		maps.DeleteFunc(record, func(key string, _ any) bool { return c[id][key] == nil })
		record["lang"] = nil
		maps.Copy(c[id], record)
		return []string{action, jsonOf(map[string]any{"doc": record})}
	}
	c[id] = record
	return []string{action, jsonOf(record)}
}

func TestUpdatesEqualAFreshBuild(t *testing.T) {
	forSeeds(t, func(t *testing.T, random *rand.Rand) {
		c := randomCatalogue(random)
		out := build(t, c.options()).Out
		for range 2 {
			var lines []string
			for range 1 + random.IntN(10) {
				lines = append(lines, c.change(random)...)
			}
			_, err := update(t, out, lines...)
			testsite.Must(t, err)
			expectUnchanged(t, out, testsite.Read(t, build(t, c.options()).Out))
		}
	})
}

// Chinese stands apart from the random cases, because each build of it loads a dictionary.
func TestChineseIsCutAlikeByAnUpdateAndABuild(t *testing.T) {
	c := catalogue{"a": {"body": "冰川搬运漂砾"}}
	out := build(t, c.options()).Out
	c["b"] = map[string]any{"body": "研究冰川的历史"}
	_, err := update(t, out, `{"index": {"_id": "b"}}`, jsonOf(c["b"]))
	testsite.Must(t, err)
	expectUnchanged(t, out, testsite.Read(t, build(t, c.options()).Out))
}

func TestAnUpdateIsAllOrNothing(t *testing.T) {
	out := build(t, records(`{"_id": "a", "body": "granite", "price": 1}`)).Out
	before := testsite.Read(t, out)
	_, err := update(t, out, `{"delete": {"_id": "a"}}`, `{"index": {"_id": "b"}}`, `{"price": "dear"}`)
	testsite.Fails(t, err, "line 3")
	expectUnchanged(t, out, before)
}

func TestABundleCanBeEmptiedAndFilledAgain(t *testing.T) {
	out := build(t, records(`{"_id": "a", "body": "granite"}`)).Out
	for _, step := range [][]string{{"", `{"delete": {"_id": "a"}}`}, {"b", `{"index": {"_id": "b"}}`, `{"body": "granite"}`}} {
		_, err := update(t, out, step[1:]...)
		testsite.Must(t, err)
		testsite.Must(t, Verify(t.Context(), os.DirFS(out)))
		if got := found(t, out, "granite"); got != step[0] {
			t.Errorf("found %q, want %q", got, step[0])
		}
	}
}

func TestMergeNamesWhatKeepsBundlesApart(t *testing.T) {
	first := build(t, records(`{"_id": "a", "price": 1}`)).Out
	before := testsite.Read(t, first)
	tuned := records(`{"_id": "b", "price": 1}`)
	tuned.Overrides = []string{"k1=2"}
	for other, want := range map[string]string{
		build(t, records(`{"_id": "a", "price": 2}`)).Out:      `"a"`,
		build(t, records(`{"_id": "b", "price": "dear"}`)).Out: `"price"`,
		build(t, tuned).Out:                  "k1",
		t.TempDir():                          "findling.json is missing",
		filepath.Join(t.TempDir(), "absent"): "findling.json is missing",
	} {
		_, err := Merge(t.Context(), MergeOptions{Bundles: []string{first, other}, Out: first})
		testsite.Fails(t, err, other, want)
		expectUnchanged(t, first, before)
	}
}
