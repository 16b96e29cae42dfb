// Package preview serves a site as a static host would, and notices when its sources change.
package preview

import (
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"path"
	"slices"
	"strings"
)

// Handler serves the files in dir, and nothing that a path or a link reaches outside it.
// It opens dir anew for each request, because site generators replace their output folder.
func Handler(dir string) http.Handler { return HandlerAt("/", dir) }

// HandlerAt is Handler for a site whose root is base, a path that starts and ends with a slash.
func HandlerAt(base, dir string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method != http.MethodGet && r.Method != http.MethodHead {
			w.Header().Set("Allow", "GET, HEAD")
			http.Error(w, "method not allowed", http.StatusMethodNotAllowed)
			return
		}
		w.Header().Set("Cache-Control", "no-cache")
		if !strings.HasPrefix(r.URL.Path, base) {
			outsideBase(w, r, base)
			return
		}
		root, err := os.OpenRoot(dir)
		if err != nil {
			http.NotFound(w, r)
			return
		}
		defer root.Close()
		serve(w, r, base, root.FS())
	})
}

// outsideBase leads a visitor to the site. A link that forgets the base fails, as it would on the host.
func outsideBase(w http.ResponseWriter, r *http.Request, base string) {
	if r.URL.Path == "/" || r.URL.Path+"/" == base {
		redirect(w, r, base)
		return
	}
	http.Error(w, "not found: the site is under "+base, http.StatusNotFound)
}

func redirect(w http.ResponseWriter, r *http.Request, folder string) {
	target := url.URL{Path: folder, RawQuery: r.URL.RawQuery}
	http.Redirect(w, r, target.String(), http.StatusFound)
}

func serve(w http.ResponseWriter, r *http.Request, base string, site fs.FS) {
	clean := path.Clean("/" + strings.TrimPrefix(r.URL.Path, base))
	name, index := clean[1:], path.Join(clean[1:], "index.html")
	switch {
	case isHidden(name):
		notFound(w, site)
	case strings.HasSuffix(r.URL.Path, "/"):
		serveFile(w, r, site, index)
	case isFile(site, index):
		redirect(w, r, strings.TrimSuffix(base+name, "/")+"/")
	case isFile(site, name):
		serveFile(w, r, site, name)
	default:
		serveFile(w, r, site, name+".html")
	}
}

// isHidden keeps files such as .git and .env private, in case a whole project is served.
func isHidden(name string) bool {
	parts := strings.FieldsFunc(name, func(r rune) bool { return r == '/' || r == '\\' })
	return slices.ContainsFunc(parts, func(part string) bool { return part[0] == '.' && part != ".well-known" })
}

// isFile is false for a pipe too, which would block whoever opened it.
func isFile(site fs.FS, name string) bool {
	info, err := fs.Stat(site, name)
	return err == nil && info.Mode().IsRegular()
}

func serveFile(w http.ResponseWriter, r *http.Request, site fs.FS, name string) {
	if !isFile(site, name) {
		notFound(w, site)
		return
	}
	file, err := site.Open(name)
	if err != nil {
		http.Error(w, "the file cannot be read", http.StatusForbidden)
		return
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		http.Error(w, "the file cannot be read", http.StatusInternalServerError)
		return
	}
	// Last-Modified has whole seconds, and two rebuilds can happen within one.
	w.Header().Set("ETag", fmt.Sprintf(`"%x-%x"`, info.ModTime().UnixNano(), info.Size()))
	http.ServeContent(w, r, name, info.ModTime(), file.(io.ReadSeeker))
}

func notFound(w http.ResponseWriter, site fs.FS) {
	page := []byte("<!doctype html><title>Not found</title><h1>Not found</h1>\n")
	if isFile(site, "404.html") {
		if own, err := fs.ReadFile(site, "404.html"); err == nil {
			page = own
		}
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(http.StatusNotFound)
	_, _ = w.Write(page)
}
