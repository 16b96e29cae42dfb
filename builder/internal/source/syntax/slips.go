package syntax

import (
	"regexp"
	"slices"
)

// oddSpaces look like a space or like nothing. They come with text that is pasted from a web page.
const oddSpaces = "\u00a0\u2002\u2003\u2007\u2009\u202f\u3000\u200b\ufeff"

// slip is a common mistake in one line. The repair need only make the line parse: its result is never used.
type slip struct {
	pattern       *regexp.Regexp
	repair, cause string
}

// repairAll returns a repaired copy of the lines, and the indexes of those that changed.
func (s slip) repairAll(lines []string) (repaired []string, changed []int) {
	repaired = slices.Clone(lines)
	for i, line := range lines {
		if s.pattern.MatchString(line) {
			repaired[i], changed = s.pattern.ReplaceAllString(line, s.repair), append(changed, i)
		}
	}
	return repaired, changed
}

const (
	key = `[\pL_][\pL\pN_.-]*`
	// beforeValue is what precedes a value in YAML: a key, or the dash of a list's item.
	beforeValue = `^(\s*(?:- +)?` + key + `: +|\s*- +)`
)

var oddSpace = slip{regexp.MustCompile(`[` + oddSpaces + `]`), " ",
	"a no-break space or another invisible character stands where a plain space belongs: type the line's spaces again"}

const templateCause = "{{ }} and {% %} are a template's code, which Findling does not run: put the value in quotes, or index the generated site"

var templateLine = slip{regexp.MustCompile(`^\s*\{[{%].*`), "", templateCause}

var yamlSlips = []slip{
	{regexp.MustCompile("^```.*"), "", "the line is a code fence from Markdown: remove it"},
	{regexp.MustCompile(`^( *-?)\t[ \t]*`), "$1  ", "the line is indented with a tab, which YAML forbids: use spaces"},
	oddSpace,
	{regexp.MustCompile(beforeValue + `\[? *\{[{%].*`), "${1}x", templateCause},
	templateLine,
	{regexp.MustCompile(`^(\s*` + key + `):([^\s/]|/[^/])`), "$1: $2", `the colon after a key needs a space after it, as in "key: value"`},
	{regexp.MustCompile(`^(\s*` + key + `)：`), "$1: ", `the colon after the key is a full-width one: write "key: value"`},
	{regexp.MustCompile(`^(\s*` + key + `) *=.*|^\[` + key + `\]$`), "$1: x", `this is TOML's form, but YAML is expected: write "key: value"`},
	{regexp.MustCompile(beforeValue + "(?:[*@`%]|\\[(?:.*, *)?\\*).*"), "${1}x", "a value that starts with *, @, % or ` must be in quotes"},
	{regexp.MustCompile(`^(\s*` + key + `: +)[^"'\[{\s].*:(?: .*)?$`), "${1}x", "a value that contains a colon must be in quotes"},
	{regexp.MustCompile(beforeValue + `".*\\.*`), "${1}x", `between double quotes a backslash starts an escape: write it twice, or use single quotes`},
}

var tomlSlips = []slip{
	oddSpace,
	{regexp.MustCompile(`= *\[? *\{[{%].*`), "= 0", templateCause},
	templateLine,
	{regexp.MustCompile(`[“”‘’„]`), `"`, `the quotes are typographic ones: use " or '`},
	{regexp.MustCompile(`^(\s*` + key + `) *:.*`), "$1 = 0", `this is YAML's form, but TOML is expected: write key = "value"`},
	{regexp.MustCompile(`^(\s*` + key + ` *= *)\pL.*`), "${1}0", "text must be in quotes, and true and false in lower case"},
}
