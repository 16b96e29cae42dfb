package variants

import "regexp"

// alternation is a change that an ending brings about in a folded stem, as in Polish "ręka" and "ręce".
type alternation struct {
	from *regexp.Regexp
	to   string
}

// alternationsOf reads pairs of a pattern for a stem's end and its replacement.
func alternationsOf(pairs ...string) (all []alternation) {
	for i := 0; i < len(pairs); i += 2 {
		all = append(all, alternation{regexp.MustCompile(`^(.+)` + pairs[i] + `$`), "${1}" + pairs[i+1]})
	}
	return all
}

// The rules come in both directions, because either form may be the one on the site.
var (
	westSlavic = alternationsOf(
		`k`, `c`, `c`, `k`, `h`, `z`, `z`, `h`, `ch`, `s`,
		`([^aeiouy])[eo]([cklnr])`, `${2}${3}`, `([^aeiouy])([cklnr])`, `${2}e${3}`, // a vowel that only one form has
		`([^aeiouy])[eo]k`, `${2}c`, `([^aeiouy])c`, `${2}ek`, // složek, složce
		`u([^aeiouy])`, `o${2}`, `o([^aeiouy])`, `u${2}`, // dům, domu
	)
	alternationsByLanguage = map[string][]alternation{
		"cs": westSlavic,
		"sk": westSlavic,
		"pl": alternationsOf(
			`k`, `c`, `c`, `k`, `g`, `dz`, `dz`, `g`, `t`, `c`, `c`, `t`, `d`, `dz`, `dz`, `d`, `r`, `rz`, `rz`, `r`, `ch`, `sz`,
			`([^aeiouy])i?e([cklnrw])`, `${2}${3}`, `([^aeiouy])([cklnr])`, `${2}e${3}`, `([kg])([lnr])`, `${2}ie${3}`,
			`([^aeiouy])ek`, `${2}c`, `([^aeiouy])c`, `${2}ek`, // książek, książce
			`a([dbz]|st)`, `e${2}`, `e([dbz])`, `a${2}`, // błąd, błędu
		),
		"uk": alternationsOf(
			`к`, `ц`, `ц`, `к`, `г`, `з`, `з`, `г`, `х`, `с`,
			`([^аеєиіїоуюя])[ое]([кцнлр])`, `${2}${3}`, `([^аеєиіїоуюя])([кн])`, `${2}о${3}`, `([^аеєиіїоуюя])([цлр])`, `${2}е${3}`,
			`([^аеєиіїоуюя])ок`, `${2}ц`, `([^аеєиіїоуюя])ц`, `${2}ок`, // помилок, помилці
			`і([^аеєиіїоуюя]{1,2})`, `о${2}`, `о([^аеєиіїоуюя]{1,2})`, `і${2}`, // стіл, столу
		),
		// Five letters have another shape at the end of a word.
		"he": alternationsOf(`כ`, `ך`, `ך`, `כ`, `מ`, `ם`, `ם`, `מ`, `נ`, `ן`, `ן`, `נ`, `פ`, `ף`, `ף`, `פ`, `צ`, `ץ`, `ץ`, `צ`),
	}
)

// alternations gives the other shapes that a stem may have.
func alternations(language, stem string) (others []string) {
	for _, rule := range alternationsByLanguage[language] {
		if rule.from.MatchString(stem) {
			others = append(others, rule.from.ReplaceAllString(stem, rule.to))
		}
	}
	return others
}
