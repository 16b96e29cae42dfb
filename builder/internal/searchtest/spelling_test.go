package searchtest

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// pagesIn makes a site of pages named a, b, c…. A text before "|" is the page's title.
func pagesIn(language string, texts ...string) Site {
	pages := map[string]string{}
	for i, text := range texts {
		title, body, found := strings.Cut(text, "|")
		if !found {
			title, body = "0", text
		}
		pages[strings.Repeat("z", i/26)+string(rune('a'+i%26))+".html"] = `<html lang="` + language + `"><meta charset="utf-8"><title>` + title + "</title><main><p>" + body + "</p></main>"
	}
	return Site{Pages: pages}
}

// ranks checks each text's hits in order, by their names without the extension. A trailing * allows any order.
func (x Index) ranks(want map[string]string) {
	x.t.Helper()
	for text, order := range want {
		names := IDs(x.Type(text))
		if sorted, anyOrder := strings.CutSuffix(order, "*"); anyOrder {
			order = sorted
			slices.Sort(names)
		}
		if got := strings.ReplaceAll(strings.Join(names, ""), ".html", ""); got != order {
			x.t.Errorf("%q finds %q, want %q", text, got, order)
		}
	}
}

func TestFlagsAreTextWhereAPageShowsThem(t *testing.T) {
	Open(t, pagesIn("en", "run pg_dump -h db -Fc now", "pg_dump writes a file", "tea with milk", "plain tea", "cow -milk", "tar -xzf it")).ranks(map[string]string{
		"pg_dump -Fc": "a", "tea -milk": "d", "tar -xzf": "f", "pg_dump -file": "a", "cow -milk": "e",
	})
}

func TestSplitAndJoinedSpellingsMeet(t *testing.T) {
	Open(t, pagesIn("en", "one websocket", "a web socket", "made in the U.S.A. today", "the USA again", "in UTF-8", "as utf8", "log in here", "the login form",
		"two e-mails", "Node.js runs", "the web has no socket")).ranks(map[string]string{
		"websocket": "ab", "web socket": "bka", "usa": "dc", "U.S.A.": "cd", "utf8": "fe", "utf-8": "ef", "utf 8": "ef",
		"login": "hg", "log in": "gh", "email": "i", "nodejs": "j", "web sock": "abk*",
	})
}

func TestSymbols(t *testing.T) {
	Open(t, pagesIn("en", "use a??b or x ?? y", "data-&gt;&gt;'name' and n := 1", "p &amp;&amp; q", "7 % 2 is the remainder", "Really? The operator - or not...",
		"??|nothing else", "well done 👍🏽 🇩🇪", "a family 👨‍👩‍👧 🇩🇰", "try ===.")).ranks(map[string]string{
		"??": "fa", "->>": "b", ":=": "b", "&&": "c", `"&&"`: "c", "%": "d", "what is %": "d", "===": "i", "<=>": "", "title:??": "f",
		"use ??": "a", "really - operator": "e", "really ?": "e", "operator ...": "e", "👍": "g", "🇩🇪": "g", "👩": "h", "done 👍": "g", "🐈": "",
	})
}

func TestWhatWasTypedRanksAboveAVariantInATitle(t *testing.T) {
	for _, c := range []struct{ language, typed, variant string }{
		{"en", "@media", "media"}, {"en", "#define", "define"}, {"en", "&lt;select&gt;", "select"}, {"en", "color", "colour"}, {"en", "tokenise", "tokenize"},
		{"en", "email", "e-mail"}, {"de", "müller", "mueller"}, {"de", "mueller", "müller"}, {"de", "steuer", "einkommensteuer"}, {"vi", "bàn", "bán"},
		{"zh", "网络", "網絡"}, {"zh", "網絡", "网络"}, {"ja", "りんご", "リンゴ"}, {"ja", "サーバー", "サーバ"}, {"ko", "서버에서", "서버"},
		{"he", "מחשב", "המחשב"}, {"ar", "٢٠٢٤", "2024"}, {"fa", "2024", "۲۰۲۴"},
	} {
		filler := strings.Repeat(" 77", 30)
		index := Open(t, pagesIn(c.language, c.variant+"|"+c.variant+" 1 "+c.variant, c.typed+filler, "88"))
		index.ranks(map[string]string{strings.NewReplacer("&lt;", "<", "&gt;", ">").Replace(c.typed): "ba"})
	}
}

func TestShortenedWords(t *testing.T) {
	Open(t, pagesIn("en", "Environment variables|set them", "the env command prints variables", "cat food", "a category of food", "the configuration file")).ranks(map[string]string{
		"env variables": "ab", "cat food": "c", "config file": "e", "conf fi": "e", "food -categ": "cd*",
	})
}

func TestAShortenedWordReachesAsFarInEachBundle(t *testing.T) {
	// So many words start with "conf" that they fill several ranges of the dictionary.
	var lines []string
	for n := range 26 * 26 * 26 {
		word := fmt.Sprintf("conf%c%c%cq", 'a'+n/26/26, 'a'+n/26%26, 'a'+n%26)
		lines = append(lines, word+" file")
	}
	var pages []string
	for part := range slices.Chunk(lines, 26*26) {
		pages = append(pages, strings.Join(part, "<p>"))
	}
	large, small := pagesIn("en", pages...), pagesIn("en", "the conference file")
	first, second := Open(t, large, small).Type("conf file ").TotalHits, Open(t, small, large).Type("conf file ").TotalHits
	if first < 3 || first != second {
		t.Errorf("there are %d hits with the large bundle first, and %d with it second", first, second)
	}
}

func TestALongerWordCountsOnceHoweverManyFieldsHaveIt(t *testing.T) {
	x := Open(t, pagesIn("en", "environment variables|environment variables", "nothing else"))
	explained := JSON(x.Ask(`{"query": "env variables ", "explain": true}`).Hits[0].Explanation)
	frequencies := regexp.MustCompile(`weighted frequency [\d.]+`).FindAllString(explained, -1)
	if len(frequencies) != 2 || frequencies[0] != frequencies[1] {
		t.Errorf("the two words should be equally frequent: %q", frequencies)
	}
}

func TestSlipsThatHaveAnotherReading(t *testing.T) {
	index := Open(t, pagesIn("en", "type conversion is checked", "a type converter, and converting", "start transaction", "a transaction needs a good strategy",
		"delete pointers", "delete the file, and not the printer", "a locking strategy"))
	for typed, want := range map[string]string{
		"type convertion": "type conversion", "transaction strat": "transaction start", "locking strat": "", "strat": "", "delete printers": "",
	} {
		if got := index.Type(typed).Corrected; got != want {
			t.Errorf("%q is corrected to %q, want %q", typed, got, want)
		}
	}
}

func TestAWordThatTheSiteLacksFindsNothing(t *testing.T) {
	Open(t, pagesIn("zh", "防火墙和电饭锅", "猫在睡觉，狗在叫", "电脑很快")).ranks(map[string]string{"火锅": "", "吃火锅": "", "猫和狗": "b", "电脑桌": "c", "火": "a"})
	Open(t, pagesIn("ja", "エラーのコメント", "データサイズとサーバ", "毎日、食べます")).ranks(map[string]string{
		"ラーメン": "", "ありがとう": "", "データサーバ": "b", "エラーをコメントする": "a", "食べる": "c", "走る": "",
	})
	Open(t, pagesIn("ko", "회사에서 과일을 샀다", "이 책은 설치합니다", "정책 서버의 설정")).ranks(map[string]string{
		"사과": "", "책을": "b", "설치하는": "b", "서버설정": "c", "회사로": "a", "자동차를": "",
	})
	Open(t, pagesIn("th", "วิธีติดตั้งบนเครื่อง และโปรแกรมของแม่", "ความรวมว่า")).ranks(map[string]string{"แมว": "", "ติดตั้งโปรแกรม": "a", "โรงแรม": ""})
}

func TestVariantsInRunsAreMarked(t *testing.T) {
	index := Open(t, pagesIn("zh", "請檢查網路連線和伺服器"))
	if hits := index.Type("检查网路连线").Hits; len(hits) != 1 || !strings.Contains(hits[0].Excerpt, "<mark>檢查網路連線</mark>") {
		t.Errorf("got %s", JSON(hits))
	}
}

func TestPartsOfCompounds(t *testing.T) {
	Open(t, pagesIn("de", "Haftpflichtversicherungen", "im Krankenhaus", "ein Haus", "die Haustür", "Kinder", "im Kindergarten", "Garten")).ranks(map[string]string{
		"versicherung": "a", "pflicht": "a", "haus ": "bcd*", "tür": "d", "kinder ": "ef", "gärten": "fg*", "ung": "",
	})
	for language, c := range map[string][2]string{
		"sv": {"ett sjukhus", "hus"}, "da": {"en sygeforsikring", "forsikring"}, "nb": {"en jernbanestasjon", "stasjon"},
		"fi": {"rautatieasemalla", "asema"}, "nl": {"het fietspad", "pad"},
	} {
		Open(t, pagesIn(language, c[0], "88")).ranks(map[string]string{c[1]: "a"})
	}
	Open(t, pagesIn("en", "a carpet", "88")).ranks(map[string]string{"pet": ""})
}

func TestAPartOfManyCompoundsIsFoundAndMarkedInEach(t *testing.T) {
	index := Open(t, pagesIn("de", "eine Datei", "Logdatei und Textdatei", "die Bilddateien", "ein Archivdatei", "das Dateisystem", "ein System", "Log Text Bild Archiv"))
	index.ranks(map[string]string{"datei ": "abcde*"})
	for _, hit := range index.Type("datei ").Hits {
		if hit.ID == "b.html" && hit.Excerpt != "<mark>Logdatei</mark> und <mark>Textdatei</mark>" {
			t.Errorf("the excerpt is %q", hit.Excerpt)
		}
	}
}

func TestWordsMatchInAnyEnding(t *testing.T) {
	for language, groups := range map[string][]string{
		"pl": {"hasło hasłem haseł hasłami", "system systemu systemie systemów", "książka książce książek książki", "błąd błędu błędów", "komputer komputerze"},
		"cs": {"kniha knize knihami", "dům domu domech", "složka složce složek", "uživatel uživatelů uživateli", "nastavení nastavením"},
		"uk": {"пароль пароля паролем паролів", "книга книзі книгою", "стіл столу", "користувач користувачеві користувачами", "помилка помилок помилці"},
		"hi": {"लड़का लड़के लड़कों", "किताब किताबें किताबों", "घर घरों", "नदी नदियाँ नदियों"},
		"he": {"מחשב המחשב ולמחשב במחשב", "קובץ הקובץ", "משתמש למשתמשים"},
		"ar": {"كتاب الكتاب بالكتاب وكتاب للكتاب"},
	} {
		for _, group := range groups {
			forms := strings.Fields(group)
			for _, written := range forms {
				index := Open(t, pagesIn(language, written, "88"))
				for _, typed := range forms {
					if got := index.Type(typed + " "); got.TotalHits != 1 || got.Corrected != "" {
						t.Errorf("%s: %q finds %d pages with %q (corrected to %q)", language, typed, got.TotalHits, written, got.Corrected)
					}
				}
			}
		}
	}
}

func TestElisionAndTheHalfSpace(t *testing.T) {
	Open(t, pagesIn("it", "una acqua fresca", "dell'olio", "un albero")).ranks(map[string]string{"dell'acqua": "a", "l’albero": "c", "olio": "b"})
	Open(t, pagesIn("fr", "le paquet", "un livre")).ranks(map[string]string{"qu'un paquet": "a"})
	Open(t, pagesIn("fa", "نرم\u200cافزار", "نرم افزار", "کتاب\u200cها")).ranks(map[string]string{"نرم\u200cافزار": "ab", "نرم افزار": "ba", "کتاب ": "c"})
}
