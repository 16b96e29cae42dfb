package cli

import (
	"fmt"
	"html"
	"path"
	"path/filepath"
	"strings"
	"time"

	"github.com/findling-search/findling/builder"
	"github.com/findling-search/findling/format/entry"
)

// summarize runs something that writes a bundle, and says what came of it.
func (c *console) summarize(asJSON bool, write func() (*builder.Summary, error)) (*builder.Summary, error) {
	start := time.Now()
	s, err := write()
	c.endProgress()
	if err != nil {
		return nil, err
	}
	if asJSON {
		return s, c.printJSON(s)
	}
	indexed := pluralize(s.Documents, "document")
	if len(s.Languages) > 0 {
		indexed += " (" + strings.Join(s.Languages, ", ") + ")"
	}
	fmt.Fprintf(c.out, "Indexed %s in %.1f s.\n", printable(indexed), time.Since(start).Seconds())
	c.printReasons("Left out", s.LeftOutBecause)
	c.printReasons("Ranked down", s.RankedDownBecause)
	result := "Wrote " + s.Out
	if !s.Changed {
		result = s.Out + " is up to date"
	}
	fmt.Fprintf(c.out, "%s: %s of index in %s, generation %s.\n", printable(result), byteSize(s.Bytes), pluralize(s.Files, "file"), s.Generation)
	return s, nil
}

func (c *console) printReasons(action string, pages map[string]int) {
	for _, reason := range largestFirst(pages) {
		fmt.Fprintf(c.out, "%s %s: %s.\n", action, pluralize(pages[reason], "page"), printable(reason))
	}
}

// printSnippet prints the two lines that give a page its search box.
func (c *console) printSnippet(site, out string, base basePath, offline bool) {
	folder := bundlePath(site, out)
	root, where := string(base), "a page"
	if offline { // On a disk, "/" is not the site's root.
		root, where = "", "a page at the site's root (with ../ for each folder below it)"
	}
	fmt.Fprintf(c.out, "\nAdd these two lines to %s:\n\n  <script src=\"%s\" defer></script>\n  <findling-search></findling-search>\n",
		where, html.EscapeString(escapePath(root+path.Join(folder, entry.SearchBoxName))))
	if base != rootPath && !offline {
		fmt.Fprintf(c.out, "\nTo preview the site, give \"findling serve\" --base %s\n", escapePath(string(base)))
	}
	if strings.Contains(folder, "/") {
		fmt.Fprint(c.out, "\nLinks start from the folder above the bundle. Here that is not the site's root, so the setting baseUrl must name it.\n")
	}
}

// bundlePath returns the bundle's path inside the site. A bundle outside the site is assumed to be deployed at its root.
func bundlePath(site, out string) string {
	root, rootErr := filepath.Abs(site)
	bundle, bundleErr := filepath.Abs(out)
	if inside, err := filepath.Rel(root, bundle); site != "" && rootErr == nil && bundleErr == nil && err == nil && filepath.IsLocal(inside) {
		return filepath.ToSlash(inside)
	}
	return filepath.Base(bundle)
}
