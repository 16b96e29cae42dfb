package page

import "strings"

// hint is what an element's class or id suggests about it. It stands in for semantic elements and roles where a page has none.
type hint uint8

const (
	noHint hint = iota
	// sidebarHint names hold navigation on some sites and content on others.
	sidebarHint
	navigationHint
	// breadcrumbHint names are navigation inside the main content too.
	breadcrumbHint
	// unseenHint names are by convention for screen readers only, or for tooltips.
	unseenHint
	lineNumberHint
	permalinkHint
	iconHint
	codeLabelHint
	contentsHint
	mathHint
)

var hints = func() map[string]hint {
	all := map[string]hint{}
	add := func(h hint, prefixes []string, names string) {
		for name := range strings.FieldsSeq(names) {
			all[name] = h
			for _, prefix := range prefixes {
				all[prefix+name], all[prefix+"-"+name], all[prefix+"_"+name] = h, h, h
			}
		}
	}
	places := strings.Fields("site page main top bottom side left right doc docs global nav")
	add(sidebarHint, places, "sidebar menu menubar banner masthead header")
	add(navigationHint, places, "nav navbar navigation footer")
	add(navigationHint, nil, "navheader skip-link")
	add(breadcrumbHint, places, "breadcrumb breadcrumbs pagination pager")
	add(breadcrumbHint, nil, "navpath")
	add(unseenHint, nil, "sr-only visually-hidden visuallyhidden screen-reader-text ttc")
	add(lineNumberHint, nil, "lineno linenos linenum line-number line-numbers linenumber line-num ln lnt gutter")
	add(iconHint, nil, "icon icons material-icons-outlined material-icons-round material-icons-sharp")
	add(iconHint, nil, "material-symbols-outlined material-symbols-rounded material-symbols-sharp")
	add(codeLabelHint, []string{"code"}, "lang language")
	add(contentsHint, []string{"page"}, "toc table-of-contents")
	add(mathHint, nil, "math katex mathjax arithmatex")
	add(permalinkHint, nil, "anchor headerlink hash-link header-anchor heading-anchor anchor-link permalink")
	return all
}()
