package workload

import (
	"math"
	"math/rand/v2"
	"strings"
)

// script is what the made-up words of a language are made of.
type script struct {
	letters string
	// affixes are endings for the stemmer to find, and prefixes, which end in "+".
	affixes string
	// isSpaced is false where words are written without spaces between them.
	isSpaced bool
}

const latin = "aaabcdeeefghiiiklmnnooprrssttuuvy"

var scripts = map[string]script{
	"en":    {latin, "s ed ing ly ation ness ies our or ise ize", true},
	"ar":    {"ابتجحدرسعفقكلمنهوي", "ات ون ين ها ة ال+ وال+ بال+", true},
	"cs":    {latin + "čřěůý", "ami ech ů ého", true},
	"da":    {latin + "æøå", "en erne hed ende", true},
	"de":    {latin + "äöüß", "en ung heit lich ern", true},
	"el":    {"αάβγδεέηικλμνοόπρστυω", "ος ες ων", true},
	"es":    {latin + "ñáó", "os ando ación mente ieron", true},
	"fa":    {"ابپتچدرزسشفکگلمنوهی۱۲۴", "\u200cها \u200cافزار می\u200c+", true},
	"fi":    {latin + "äö", "ssa lle nsa iden kin seen", true},
	"fr":    {latin + "éèçœ", "s ement aient ité euses l'+ d'+ qu’+", true},
	"ga":    {latin + "áíú", "amh acht óir aíonn", true},
	"he":    {"אבגדהוחילמנסערשת", "ים ות ה+ וה+ ב+ ל+", true},
	"hi":    {"कखगचजतदनपबमरलसािीुेो्", "ों ता", true},
	"hu":    {latin + "őűáé", "ban nak okat val", true},
	"it":    {latin + "àù", "i azione mente ando issimo dell'+", true},
	"ja":    {"あいうかがきしすたでなのはアイカサスデバパー検索設定本語", "", false},
	"ko":    {"가검나다라리마바사색서설시어이정한", "은 는 을 에서", true},
	"nb":    {latin + "æøå", "ene het ende lig", true},
	"nl":    {latin + "ëï", "en heid ing lijk", true},
	"pl":    {latin + "łąęż", "ami ów", true},
	"pt":    {latin + "ãçê", "os ação mente ando", true},
	"ro":    {latin + "ășțî", "ului ilor ează itate", true},
	"ru":    {"аабвгдеёжзиийклмнооправстуыя", "ами ого ение ться ость", true},
	"sv":    {latin + "åäö", "arna het ande lig", true},
	"ta":    {"அகசடதநபமயரலவாிு்", "கள் ில் ுக்கு", true},
	"th":    {"กขคงจดตทนบปมยรลวสหอะาิีุเแ่้", "", false},
	"tr":    {latin + "çğıİşöü", "lar ler ında dan miş", true},
	"uk":    {"абвгдеєиіїклмнопрстуя", "ами ів ого ою", true},
	"vi":    {latin + "ếộữđ", "", true},
	"zh":    {"的一是在不了有和人这中大为上个国我以要他时来用们生到作地于出就分对成会可主发年动同工也能下过子说产种面而方后多定行学法所民得经搜索数据库连接配置", "", false},
	"zh-TW": {"的一是在不了有和人這中大為上個國我以要他時來用們生到作對成會可發動過說產種經搜尋數據庫連接配置", "", false},
	"pt-BR": {latin + "ãçê", "os ação", true},
}

// oddities are what technical sites and careless typing have beside plain words.
var oddities = strings.Fields(`C++ C# .NET os.path.join --dry-run -v ui::drawTextBox max_line_width HTTPServer v2.10.1 1234e567 0x1p3 -5 1e999 nanosecond infinity 3.14 1,000 2025-03-14
	Wi-Fi don't l'été rock&roll a@example.com https://example.com/a?b=c#d <b> "quoted" 50% $5 €9 № ½ ﬁne Ｆｕｌｌ ｶﾀｶﾅ Ⅷ x² 😀 👩‍💻 🇩🇪
	naïve Łódź İstanbul ΟΔΟΣ שלום \n \ * ? ( ) [ ] { } : ; … — “ ” « » 。 、 the of and to a in is for with how what`)

// signs are words whose punctuation matters, and emoji.
var signs = strings.Fields(`?? === := ->> && <=> != ... @media $ref #define <select> %s -jar -rf -Fc --force
	e-mail email UTF-8 utf8 base64 U.S.A. colour color 🚀 ❤️ 👍🏽 1️⃣`)

// vocabulary draws made-up words, a few of them often and most of them seldom.
type vocabulary struct {
	script
	stems []string
}

func newVocabulary(random *rand.Rand, language string, size int) vocabulary {
	v := vocabulary{script: scripts[language]}
	letters := []rune(v.letters)
	for range size {
		length := 2 + random.IntN(9)
		if !v.isSpaced {
			length = 1 + random.IntN(4)
		}
		var stem []rune
		for range length {
			stem = append(stem, pick(random, letters))
		}
		v.stems = append(v.stems, string(stem))
	}
	return v
}

func (v vocabulary) word(random *rand.Rand) string {
	word := v.stems[int(math.Pow(float64(len(v.stems)), random.Float64()))-1]
	switch roll := random.IntN(100); {
	case roll < 4:
		return pick(random, oddities)
	case roll < 6:
		return pick(random, signs)
	case roll < 8:
		return word + pick(random, []string{"_", ".", "-", "::", "/"}) + pick(random, v.stems)
	case roll < 11:
		// Common words make the compounds, so that a site has them joined, hyphenated and apart.
		return word + pick(random, []string{"", "", "s", "-", " "}) + pick(random, v.stems[:min(len(v.stems), 20)])
	case roll < 16:
		letters := []rune(word)
		return strings.ToUpper(string(letters[:1])) + string(letters[1:])
	case roll < 44 && v.affixes != "":
		affix := pick(random, strings.Fields(v.affixes))
		if prefix, isPrefix := strings.CutSuffix(affix, "+"); isPrefix {
			return prefix + word
		}
		return word + affix
	}
	return word
}

func (v vocabulary) text(random *rand.Rand, words int) string {
	var text strings.Builder
	for i := range words {
		switch {
		case i > 0 && random.IntN(12) == 0:
			text.WriteString(pick(random, []string{", ", ". ", "; "}))
		case i > 0 && v.isSpaced:
			text.WriteByte(' ')
		}
		text.WriteString(v.word(random))
	}
	return text.String()
}

func pick[T any](random *rand.Rand, items []T) T { return items[random.IntN(len(items))] }
