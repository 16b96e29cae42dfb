package input

import (
	"cmp"
	"net/url"
	"path"
	"strings"
)

// pageURL escapes a page's path. The URL of an index.html is that of its folder.
func pageURL(id string) string {
	if path.Base(id) == "index.html" {
		id = strings.TrimSuffix(id, "index.html")
	}
	return cmp.Or(escapePath(id), "./")
}

func escapePath(id string) string {
	segments := strings.Split(id, "/")
	for i, segment := range segments {
		// A colon would make the start of a relative URL a scheme.
		segments[i] = strings.ReplaceAll(url.PathEscape(segment), ":", "%3A")
	}
	return strings.Join(segments, "/")
}

func markdownURL(id, style string) string {
	stem := strings.TrimSuffix(id, path.Ext(id))
	switch name := strings.ToLower(path.Base(stem)); {
	case style == "":
		return pageURL(id)
	case name == "index", name == "_index", name == "readme":
		return pageURL(path.Join(path.Dir(id), "index.html"))
	case style == "folder":
		return pageURL(stem + "/index.html")
	}
	return pageURL(stem + ".html")
}

// styleURL spells a page's URL as the settings say that its host does.
func (b *build) styleURL(address string) string {
	// Without its ending, "..html" would name a folder.
	if stem, ok := strings.CutSuffix(address, ".html"); ok && b.Settings.CleanURLs && !strings.HasPrefix(path.Base(address), ".") {
		return stem
	}
	if b.Settings.NoTrailingSlash && address != "./" {
		return strings.TrimSuffix(address, "/")
	}
	return address
}
