package searchtest

import (
	"slices"
	"strings"
	"testing"
)

// html makes a page for each body, with the ids a, b, c and so on. A body may start with its title and a bar.
func html(bodies ...string) Site {
	site := Site{Pages: map[string]string{}}
	for i, body := range bodies {
		title, content, hasTitle := strings.Cut(body, "|")
		if !hasTitle {
			title, content = "Untitled", body
		}
		site.Pages[string(rune('a'+i))+".html"] = `<html lang="en"><title>` + title + `</title><main>` + content + `</main>`
	}
	return site
}

// Each case has a signal of its own. Without it, a would come before b: on its merits, or by its id in a tie.
func TestEachSignalDecidesAnOrder(t *testing.T) {
	const gap = " one two three four five six seven eight nine ten "
	const link = `<a href="c.html">eleven twelve thirteen fourteen</a>`
	cases := []struct {
		signal, typed string
		site          Site
	}{
		{"the form as typed", "walk ", texts("", "they walked", "they walk")},
		{"the accents as typed", "résumé", texts("", "a resume", "a résumé")},
		{"a finished word", "port", texts("", "a portal", "a port")},
		{"a rare word that starts a common one", "leaf con", texts("", append([]string{"con con con" + gap + "leaf", "con" + gap + "leaf leaf leaf", "leaf"},
			slices.Repeat([]string{"config"}, 20)...)...)},
		{"a word before its parts", "textBox ", texts("", "text box", "textbox now")},
		{"the word before its synonym", "car ", texts("synonyms: [[car, auto]]", "red auto", "red car")},
		{"a whole identifier", "os.path ", texts("", "os path", "os.path")},
		{"pairs of characters", "つかい", texts("", "つかい、ののの", "つかい、つかい")},
		{"a segmented word", "和服", texts("", "技术和服务", "技术的和服")},
		{"a word before a single character", "茶服务", texts("", "茶，茶，茶，茶，茶，茶"+gap+"服务", "茶，的，的，服务"+gap+"服务")},
		{"words in a long title", "otter ", html("Badger"+gap+gap+"|"+strings.Repeat("otter ", 5)+gap, "Otter"+gap+gap+"|otter and four more words"+gap)},
		{"a title that has nothing else", "otter ", html("Otter news|otter otter otter", "Otter|words and words")},
		{"the words in one heading", "sea otter ", html(
			"<h2>Sea"+gap+"fish</h2><h2>River"+gap+"otter</h2>", "<h2>River"+gap+"fish</h2><h2>Sea"+gap+"otter</h2>")},
		{"adjacent words", "cold start ", texts("", "cold"+gap+"start", gap+"cold start")},
		{"near words", "cold start ", texts("", "cold"+gap+"start here", gap+"cold here start")},
		{"words in one section", "cold start ", html("<h2>X</h2>cold"+gap+"<h2>Y</h2>"+gap+"start", "<h2>X</h2>cold"+gap+gap+"start<h2>Y</h2>")},
		{"several sections", "otter ", html("<h2>X</h2>otter otter otter<h2>Y</h2>1<h2>Z</h2>2", "<h2>X</h2>otter 1<h2>Y</h2>otter 2<h2>Z</h2>otter")},
		{"a short section", "otter ", html("otter"+gap+"<p>x</p>"+gap, "otter"+gap+"<h2>x</h2>"+gap+" more words")},
		{"subjects before small words", "如何修改用户的密码文件", texts("", "如何修，户的密，修改，用户，密码，文件", "修改，用户，密码，文件，修改，用户，密码，文件", "1", "2", "3", "4")},
		{"a whole word before two", "filename ", texts("", "file name", "filename now", "file", "name")},
		{"a defined term", "lpad ", html("lpad is used here"+gap, `<table><tr id="lpad"><td><code>lpad</code></td><td>pads a text`+gap+"</td></tr></table>")},
		{"a small word in a title", "with statement ", html("The try statement|words", "The with statement|words")},
		{"a small word's completions", "otter the", texts("", "otter words", "otter theory")},
		{"the spelling as typed", "color ", html("Colour|colour", "color"+gap)},
		{"two words before one", "web socket ", texts("", "websocket now", "web socket")},
		{"little link text", "otter ", html("otter "+link, "otter eleven twelve thirteen fourteen")},
		{"a sentence's inflections", "walk swim zzzzzz", texts("", "walk"+gap+"swim more", "walked"+gap+"swims")},
		{"words that pages repeat", "thing otter zzzzzz", texts("", "thing now", "otter now",
			"thing"+strings.Repeat(gap, 30), strings.Repeat("otter ", 5)+strings.Repeat(gap, 30))},
	}
	for _, c := range cases {
		t.Run(c.signal, func(t *testing.T) {
			var order []string
			for _, id := range IDs(Open(t, c.site).Type(c.typed)) {
				id = strings.TrimSuffix(id, ".html")
				if id == "a" || id == "b" {
					order = append(order, id)
				}
			}
			equal(t, "the order for "+c.typed, order, []string{"b", "a"})
		})
	}
}

func TestSmallWordsAreNeitherNeededNorMarked(t *testing.T) {
	for language, c := range map[string][3]string{
		"en": {"how do I reset my password", "how I reset a password", "how I <mark>reset</mark> a <mark>password</mark>"},
		"de": {"wie kann ich mein Passwort ändern", "ich will das Passwort ändern", "ich will das <mark>Passwort</mark> <mark>ändern</mark>"},
		"zh": {"如何修改密码", "修改的密码", "<mark>修改</mark>的<mark>密码</mark>"},
	} {
		response := Open(t, pagesIn(language, c[1], "88")).Type(c[0] + " ")
		equal(t, "the hits in "+language, IDs(response), []string{"a.html"})
		equal(t, "the excerpt in "+language, response.Hits[0].Excerpt, c[2])
		equal(t, "what is missing in "+language, response.Missing, []string(nil))
	}
}

func TestASmallWordIsNotCompletedToAnother(t *testing.T) {
	hits := Open(t, texts("", "an otter, their theory")).Type("otter the").Hits
	equal(t, "the excerpt", hits[0].Excerpt, "an <mark>otter</mark>, their <mark>theory</mark>")
}

func TestRecordsWithoutALanguageGetTheSmallWordsOfTheirScript(t *testing.T) {
	Open(t, texts("", "这是什么？是什么？天气的别名", "蓍，又称欧蓍，叶子细长", "叶子")).finds(map[string]string{"什么是叶子": "cb", "蓍的叶子是什么": "b"})
}

func TestSmallWordsCountWhereTheyAreQuotedOrAlone(t *testing.T) {
	Open(t, texts("", "not to say, or be", "to be or not to be", "my otter", "an otter")).finds(map[string]string{
		"to be or not to be": "ba", `"my" otter`: "c", "my otter": "cd",
	})
}

func TestASentenceFindsItsSubjectButThreeWordsNarrow(t *testing.T) {
	const far = " one two three four five six seven eight nine ten <h2>Next</h2>"
	Open(t, html("Odds|rotate"+far+"old"+far+"log"+far+"files", "Rotate log files|Rotate log files daily", "old news", "old hat")).ranks(map[string]string{
		"how to rotate old log files": "ba", "how do I rotate old": "ab*", "rotate old": "a", "rotate old log": "a",
	})
}

func TestTheExcerptPrefersTheWordAsTyped(t *testing.T) {
	hits := Open(t, html("<p>Portable and portable</p><h2 id=x>Portals</h2><p>Open the port</p>")).Type("port").Hits
	equal(t, "the excerpt", hits[0].Excerpt, "Open the <mark>port</mark>")
}

func TestOrdinaryLinksCostNothing(t *testing.T) {
	prose := "otter " + strings.Repeat("and more words ", 5)
	hits := Open(t, html(prose+`<a href="c.html">here</a>`, prose+"here")).Type("otter ").Hits
	equal(t, "the score with a link", hits[0].Score, hits[1].Score)
}

// bonusOf gives the part of a text's best score that has a reason.
func bonusOf(t *testing.T, site Site, typed, reason string) float64 {
	hit := Open(t, site).Ask(JSON(object{"query": typed, "explain": true})).Hits[0]
	for _, part := range hit.Explanation.Children {
		if strings.Contains(part.Message, reason) {
			return part.Value
		}
	}
	return 0
}

func TestASentenceCountsSectionsMoreAndHeadingsLess(t *testing.T) {
	site := html("<h2>Rotate log files</h2>daily", "other")
	for reason, isMore := range map[string]bool{"sections": true, "heading": false, "closeness": false} {
		words, sentence := bonusOf(t, site, "rotate log files ", reason), bonusOf(t, site, "how rotate log files ", reason)
		if words == 0 || sentence == 0 || isMore && sentence < 2*words || !isMore && sentence > 0.75*words {
			t.Errorf("the bonus for %s is %v for three words, and %v for a sentence", reason, words, sentence)
		}
	}
}

func TestAdjacentPairsOfCharactersAddLittle(t *testing.T) {
	closeness := func(typed string) float64 {
		return bonusOf(t, texts("", "つかい cold start", "other"), typed, "closeness")
	}
	if pairs, words := closeness("つかい"), closeness("cold start "); pairs <= 0 || pairs >= words/2 {
		t.Errorf("closeness is %v for pairs of characters, and %v for words", pairs, words)
	}
}

func TestAPartialMatchNeedsAGoodShareOfTheWords(t *testing.T) {
	Open(t, texts("", "otters eat fresh fish", "fish swim", "fish sleep")).finds(map[string]string{"otters eat fresh fish zzzzzz": "a"})
}

// In each case the other candidate is as near, and at least as common.
func TestEachSignalDecidesACorrection(t *testing.T) {
	cases := []struct {
		signal, typed, want string
		site                Site
	}{
		{"a page with the other words", "red firm ", "red form ", texts("", "red form", "farm", "farm", "farm")},
		{"a title", "firm ", "form ", html("Farming|farm", "Form|words")},
		{"commonness", "firm ", "form ", texts("", "farm", "form", "form", "form", "form")},
		{"a swap", "fomr ", "form ", texts("", "foar", "form")},
		{"a dropped letter", "plnt ", "plant ", texts("", "pint", "plant")},
		{"the first letter", "mist ", "mast ", texts("", "mast", "list", "list", "list")},
	}
	for _, c := range cases {
		equal(t, "the correction by "+c.signal, Open(t, c.site).Type(c.typed).Corrected, c.want)
	}
}
