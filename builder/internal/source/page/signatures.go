package page

import (
	"regexp"
	"strings"

	"github.com/findling-search/findling/builder/internal/index/document"
)

const (
	// aroundNameWeight lets the rest of a signature be found, after the pages that are named by those words.
	aroundNameWeight = 0.25
	// minLabelPages is the fewest titles that make their common ending a label.
	minLabelPages = 5
)

// signature matches a title such as "geo::Point< T > Class Reference". Its groups are the scope, the name, the parameters and the label.
var signature = regexp.MustCompile(`^((?:\w+(?:<.*>)?::)*)(\w+)(<.*>|\(.*\))?(?: ([\pL -]{1,40}))?$`)

// identifier matches what no ordinary word has: a capital after a small letter, or an underscore.
var identifier = regexp.MustCompile(`[a-z][A-Z]|_`)

// Signatures finds the name in the titles of an API's pages, so that such a page counts as titled by that name alone.
// It learns the labels, such as "Class Reference", from the titles that are plainly code.
type Signatures struct {
	labels map[string]int
}

// Add counts a title, without the site's name. It is not safe for concurrent use.
func (s *Signatures) Add(title string) {
	match := signature.FindStringSubmatch(title)
	if match == nil || match[1] == "" && match[3] == "" && !identifier.MatchString(match[2]) {
		return
	}
	if s.labels == nil {
		s.labels = map[string]int{}
	}
	s.labels[strings.Clone(match[4])]++
}

// Spans gives less weight to what stands around the name in a title. It is nil for a title that is not a signature.
func (s *Signatures) Spans(title string) (spans []document.Span) {
	if s.labels == nil {
		return nil
	}
	match := signature.FindStringSubmatch(title)
	if match == nil || match[4] == "" && match[3] == "" || s.labels[match[4]] < minLabelPages {
		return nil
	}
	start, end := len(match[1]), len(match[1])+len(match[2])
	if start > 0 {
		spans = append(spans, document.Span{End: start, Weight: aroundNameWeight})
	}
	return append(spans, document.Span{Start: end, End: len(title), Weight: aroundNameWeight})
}
