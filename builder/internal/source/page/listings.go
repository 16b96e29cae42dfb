package page

import (
	"regexp"
	"strings"
)

// This file recognises listings of source code.

var (
	// sourceTitle matches the title of a file or a module, such as "io.py", "Source for Matrix" or "throttle".
	sourceTitle = regexp.MustCompile(`(?i)\b(?:source|module|file|listing|quell(?:text|code)|fuente|fonte|sorgente)\b|исходн|源代?码|ソース|\w[./]\w|^[\w:-]+$`)
	// fileTitle matches only a title that is plainly a file's.
	fileTitle = regexp.MustCompile(`(?i)\bsource (?:code|file|for)\b|^source:|^[\w/-]+\.[a-z]{1,4}$`)
	// sourceFolder matches the path of a page in a folder that generators keep for listings.
	sourceFolder = regexp.MustCompile(`(?:^|/)_?(?:modules|src|src-html|sources?|xref)/`)
)

// NamesSource reports whether the page is named like a file of source code, rather than like an example or a recipe.
func (p *Page) NamesSource(path, title string) bool {
	return sourceTitle.MatchString(title) || sourceTitle.MatchString(p.Heading) || sourceFolder.MatchString(path)
}

// IsCode reports whether the page is code with next to no word about it.
// Under the name of a file, lines count as code even if no <pre> or <code> says so.
func (p *Page) IsCode(title string) bool {
	const fewestLines, fewestBytes, shortCaption, longCaption, mostSections = 5, 600, 20, 300, 2
	const fewestBareLines = 20
	hasBareLines := len(p.Blocks) >= fewestBareLines && fileTitle.MatchString(title)
	code, linkedCode, prose, sections := 0, 0, 0, 0
	for i := range p.Blocks {
		switch b := &p.Blocks[i]; {
		case b.Section != nil:
			sections++
		case b.isCode, hasBareLines && !strings.HasSuffix(b.Text, "."):
			code, linkedCode = code+len(b.Text), linkedCode+b.linked
		case !strings.Contains(p.Title, b.Text):
			prose += len(b.Text) - b.linked
		}
	}
	isLong := p.codeLines >= fewestLines || code >= fewestBytes
	if !isLong || sections > mostSections || 2*linkedCode > code || prose > min(max(shortCaption, code/30), longCaption) {
		return false
	}
	// A mail or a plain-text manual is in <pre> too, but has few of these signs.
	signs := 0
	for _, sign := range []string{"(", "{", "[", ";", "=", "_", "#"} {
		for i := range p.Blocks {
			signs += strings.Count(p.Blocks[i].Text, sign)
		}
	}
	return 100*signs >= code
}
