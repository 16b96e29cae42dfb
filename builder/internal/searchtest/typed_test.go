package searchtest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
)

// texts makes a record for each text, with the ids a, b, c and so on.
func texts(settings string, all ...string) Site {
	site := Site{Settings: settings}
	for i, text := range all {
		site.Records = append(site.Records, JSON(object{"id": string(rune('a' + i)), "body": text}))
	}
	return site
}

// finds checks the hits of typed texts, each given as their ids in order.
func (x Index) finds(want map[string]string) {
	x.t.Helper()
	for text, ids := range want {
		if got := strings.Join(IDs(x.Type(text)), ""); got != ids {
			x.t.Errorf("%q finds %q, want %q", text, got, ids)
		}
	}
}

func TestTypedSyntax(t *testing.T) {
	Open(t, texts("", "green tea with milk", "black tea, run with -v or --verbose", "black coffee: 3 cups at http://example.com")).finds(map[string]string{
		"": "", "  ": "", "?!": "", `""`: "", "-": "",
		"tea -milk": "b", "-milk tea": "b", `tea -"with milk"`: "b", "tea -milks": "b", "-milk -black": "",
		"green OR coffee": "ac", "green OR coffee black": "c", `"green tea" OR cups`: "ac", "OR": "b", "tea OR": "b",
		"-v": "b", "tea -v": "b", "tea --verbose": "b", "-milk": "a",
		"“black tea”": "b", `"tea black"`: "", `"black coffee`: "c",
		"body:coffee": "c", "BODY:coffee": "c", `body:"black tea"`: "b", "id:A": "a", "coffee:3": "c", "http://example.com": "c",
		"tea's milk": "a", "tea tea tea milk": "a", "(coffee)": "c", "coff*": "c",
	})
}

func TestTypedFieldValues(t *testing.T) {
	Open(t, Site{Records: []string{
		`{"id": "a", "title": "Oak", "body": "pine", "tags": ["Hard Wood"], "year": 1990, "sold": true, "date": "2020-05-01T10:00:00Z"}`,
		`{"id": "b", "title": "Pine", "body": "oak", "tags": ["soft"], "year": 2001, "sold": false, "date": "2020-05-02"}`,
	}}).finds(map[string]string{
		"title:oak": "a", "title:pin": "b", "oak -title:oak": "b", `tags:"hard wood"`: "a", "tags:SOFT oak": "b",
		"year:2001": "b", "year:many": "", "sold:True": "a", "date:2020-05-01": "a", "year:1990 OR year:2001": "ab",
		"title:oak zebra": "a", "year:7 oak": "",
	})
}

func TestTypos(t *testing.T) {
	index := Open(t, texts("", "the dictionary of 2024", "a red form", "a blue farm", "the café", "utf8 bytes by Wi-Fi"))
	for typed, want := range map[string]string{
		"wifi": "", "bluefarm": "blue farm", "fiwi": "", "dictonary": "dictionary", "Teh dictionary": "the dictionary", "dictonry": "dictionary", "dictoin": "dictionary",
		"red firm": "red form", "blue firm": "blue farm", "-red firm": "-red farm", "cafr ": "café ",
		"dictionaries": "", "2025": "", "utf9": "", "zebra": "", `"dictonary"`: "", "rad": "",
	} {
		if got := index.Type(typed).Corrected; got != want {
			t.Errorf("%q is corrected to %q, want %q", typed, got, want)
		}
	}
	index.finds(map[string]string{"2025": "", "dictonary": "a", "zebra": ""})
}

func TestHitsStayWhileAnotherInflectionIsTyped(t *testing.T) {
	index := Open(t, texts("", "a cached page", "we run", "deploy it", "one library", "configure this"))
	for word, id := range map[string]string{"caching": "a", "running": "b", "deployments": "c", "libraries": "d", "configuration": "e"} {
		for length := 3; length <= len(word); length++ {
			index.finds(map[string]string{word[:length]: id})
		}
	}
}

func TestASlipOutweighsARareRelative(t *testing.T) {
	site := texts("", append(slices.Repeat([]string{"a reference"}, 20), "the referrer")...)
	if got := Open(t, site).Type("referrence").Corrected; got != "reference" {
		t.Errorf("corrected to %q", got)
	}
}

func TestPartialMatchesSayWhatIsMissing(t *testing.T) {
	index := Open(t, texts("", "otters eat fish", "otters sleep", "badgers dig", "fish swim"))
	for typed, want := range map[string]string{
		"otters eat zzzzzz": "a [zzzzzz]", "otters fish dig": "a [dig]", "otters fish": "a []", "otters dig -badgers": "b [dig]",
		`"fish eat" sleep`: "b [fish eat]",
	} {
		if r := index.Type(typed); len(r.Hits) == 0 || fmt.Sprint(r.Hits[0].ID, " ", r.Missing) != want {
			t.Errorf("%q gives %q without %q, want %s", typed, IDs(r), r.Missing, want)
		}
	}
}

func TestTheCloserReadingRanksFirst(t *testing.T) {
	Open(t, texts("",
		"we are running far", "we may run far", "call os path join", "call os.path.join", "cold and then start", "and then cold start",
		"draw a text box", "use the drawTextBox call", "a résumé here", "a resume here", "version 1.2.3 here", "version 3.2.1 here",
	)).finds(map[string]string{
		"run ": "ba", "running": "ab", "os.path.join": "dc", "os.path.jo": "dc", "cold start": "fe", "drawTextBox": "hg",
		"résumé": "ij", "1.2.3": "k", "v3.2": "l", "1.2 version": "k", "2.3": "k", "1.3": "",
	})
}

func TestSynonymsAndStopWords(t *testing.T) {
	settings := "synonyms: [[car, automobile], [nyc, new york], [c++, cpp], [电脑, 计算机]]\nstopWords: [the, Of]"
	Open(t, texts(settings, "one red car", "two red automobiles", "the new york times", "york is new to nyc", "plain c", "modern c++", "一台计算机")).finds(map[string]string{
		"red car": "ab", "automobile": "ba", "cars": "ab", "nyc": "dc", "new york times": "c", "cpp": "f", "电脑": "g",
		"the car of red": "ab", "the ": "c", `"the new"`: "c",
	})
}

func TestLanguages(t *testing.T) {
	page := func(language, text string) string {
		return strings.Replace(testsite.Page("", text), `"en"`, `"`+language+`"`, 1)
	}
	index := Open(t, Site{Pages: map[string]string{
		"de.html": page("de-AT", "Die Häuser am Hotel"), "en.html": page("en", "The houses by the hotels"), "fr.html": page("fr", "Les chevaux de l'hôtel"),
		"ru.html": page("ru", "Красные книги"), "none.html": page("", "A hotel"), "ja.html": page("ja", "データベースをつかいます"),
		"ko.html": page("ko", "데이터베이스를 사용합니다"), "th.html": page("th", "ฉันชอบกินข้าว"), "hi.html": page("hi", "काम किताब"),
	}})
	index.finds(map[string]string{
		"haus ": "de.html", "house ": "en.html", "cheval": "fr.html", "книга": "ru.html", "ベース": "ja.html", "ﾃﾞｰﾀ": "ja.html", `"ヘース"`: "",
		"데이터": "ko.html", "กินข้าว": "th.html", "किताब": "hi.html", "कम ": "",
	})
	got := IDs(index.Ask(`{"query": "hotel", "language": "fr-CA", "sort": ["_id"]}`))
	if !slices.Equal(got, []string{"fr.html", "none.html"}) {
		t.Errorf("in French, hotel finds %q", got)
	}
}

func TestEveryRunOfCharactersFindsItsPages(t *testing.T) {
	g := newGenerator(7)
	var pages []string
	for range 20 {
		var page strings.Builder
		for range 30 {
			page.WriteString(pick(g, "数据", "数据库", "连接", "池", "的", "和", "服务", "和服", "库存", "の", "です", "，"))
		}
		pages = append(pages, page.String())
	}
	index := Open(t, texts("", pages...))
	for range 300 {
		characters := []rune(pick(g, pages...))
		start := g.IntN(len(characters) - 6)
		run, _, _ := strings.Cut(string(characters[start:start+1+g.IntN(6)]), "，")
		loose, exact := IDs(index.Ask(JSON(object{"query": run, "size": 20}))), IDs(index.Ask(JSON(object{"query": `"` + run + `"`, "size": 20})))
		for i, page := range pages {
			id, has := string(rune('a'+i)), run != "" && strings.Contains(page, run)
			if has && !slices.Contains(loose, id) || has != slices.Contains(exact, id) {
				t.Fatalf("%s finds %q, and in quotes %q, but page %s is %s", run, loose, exact, id, page)
			}
		}
	}
}

func TestARareCompletionIsFoundWhereOnlyItMatches(t *testing.T) {
	g := newGenerator(3)
	var site Site
	for i := range 400 {
		words := []string{"plain"}
		for range 150 {
			words = append(words, fmt.Sprintf("q%c%c%c", 'a'+g.IntN(26), 'a'+g.IntN(26), 'a'+g.IntN(26)))
		}
		site.Records = append(site.Records, JSON(object{"id": fmt.Sprint(i), "body": strings.Join(words, " ")}))
	}
	for letter := 'a'; letter <= 'z'; letter++ {
		site.Records = append(site.Records, JSON(object{"id": string(letter), "body": fmt.Sprintf("key%c0 q%cmmmm", letter, letter)}))
	}
	index := Open(t, site)
	for letter := 'a'; letter <= 'z'; letter++ {
		index.finds(map[string]string{fmt.Sprintf("key%c0 q", letter): string(letter)})
	}
}
