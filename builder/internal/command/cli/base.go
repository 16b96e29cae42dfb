package cli

import (
	"errors"
	"net/url"
	"path"
	"strings"

	"github.com/findling-search/findling/builder"
	"github.com/findling-search/findling/builder/internal/source/settings"
)

// basePath is the path of a site's root on its host. It is unescaped, and starts and ends with a slash.
// As a flag, it takes a path or the site's whole URL.
type basePath string

const rootPath basePath = "/"

func (b *basePath) Type() string { return "string" }

func (b *basePath) String() string { return string(*b) }

func (b *basePath) Set(text string) error {
	u, err := url.Parse(text)
	if err != nil || u.Scheme != "" && u.Scheme != "http" && u.Scheme != "https" || u.Opaque != "" || strings.ContainsAny(text, "?#") {
		return errors.New("expected a path such as /docs/, or the site's URL")
	}
	*b = basePath(strings.TrimSuffix(path.Clean("/"+u.Path), "/") + "/")
	return nil
}

// baseOf returns the path of the setting baseUrl. A relative one says nothing about the host.
func baseOf(o builder.BuildOptions) basePath {
	base := rootPath
	s, err := settings.Load(o.Config, o.Mapping, o.Overrides)
	if err == nil && (strings.HasPrefix(s.BaseURL, "/") || strings.Contains(s.BaseURL, "://")) {
		_ = base.Set(s.BaseURL) // Load has checked it.
	}
	return base
}

func escapePath(unescaped string) string { return (&url.URL{Path: unescaped}).EscapedPath() }
