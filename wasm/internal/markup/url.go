package markup

import "strings"

// Resolve makes a page's URL ready to follow. root is the URL of the folder above the bundle, and base,
// if set, replaces it. A URL that a browser would not load as a page, such as javascript:, gives "".
func Resolve(root, base, page string) string {
	if base != "" {
		root = join(root, base)
	}
	if page == "" || root == "" {
		return ""
	}
	url := join(root, page)
	if strings.HasPrefix(url, "file:") && strings.HasSuffix(url, "/") {
		return url + "index.html" // no server is there to find it
	}
	return url
}

func join(folder, url string) string {
	if !strings.HasSuffix(folder, "/") {
		folder += "/"
	}
	if scheme := schemeOf(url); scheme != "" {
		if scheme == "http" || scheme == "https" {
			return url
		}
		return ""
	}
	scheme := schemeOf(folder)
	switch {
	case strings.HasPrefix(url, "//"):
		if scheme == "http" {
			return "http:" + url
		}
		return "https:" + url
	case !strings.HasPrefix(url, "/"):
		return folder + strings.TrimPrefix(url, "./")
	case scheme == "":
		return url
	case scheme == "file":
		return folder + url[1:]
	}
	host, _, _ := strings.Cut(strings.TrimLeft(folder[len(scheme)+1:], "/"), "/")
	return scheme + "://" + host + url
}

func schemeOf(url string) string {
	scheme, _, found := strings.Cut(url, ":")
	scheme = strings.ToLower(strings.TrimSpace(scheme))
	if !found || strings.Trim(scheme, "abcdefghijklmnopqrstuvwxyz0123456789+-.") != "" {
		return ""
	}
	return scheme
}

// WithAnchor returns url with id as its fragment.
func WithAnchor(url, id string) string {
	if url == "" || id == "" {
		return url
	}
	const hex = "0123456789ABCDEF"
	page, _, _ := strings.Cut(url, "#")
	out := append([]byte(page), '#')
	for _, c := range []byte(id) {
		if c <= ' ' || c >= 0x7f || strings.IndexByte("\"<>`%#", c) >= 0 {
			out = append(out, '%', hex[c>>4], hex[c&15])
		} else {
			out = append(out, c)
		}
	}
	return string(out)
}
