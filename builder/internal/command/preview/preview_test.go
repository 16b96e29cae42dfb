package preview

import (
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
)

func get(handler http.Handler, target string, headers ...string) *httptest.ResponseRecorder {
	request := httptest.NewRequest(http.MethodGet, target, nil)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	response := httptest.NewRecorder()
	handler.ServeHTTP(response, request)
	return response
}

func TestServesAsAStaticHostDoes(t *testing.T) {
	handler := Handler(testsite.Folder(t, map[string]string{
		"index.html": "home", "a b/index.html": "folder", "about.html": "about", "404.html": "lost",
		"bare/data.bin": "0123456789", "findling.js": "export {}",
	}))
	for target, want := range map[string]struct {
		status int
		body   string
	}{
		"/": {200, "home"}, "/index.html": {200, "home"}, "/a%20b/": {200, "folder"}, "/about": {200, "about"},
		"/bare/": {404, "lost"}, "/bare": {404, "lost"}, "/nothing.bin": {404, "lost"},
	} {
		if got := get(handler, target); got.Code != want.status || got.Body.String() != want.body {
			t.Errorf("%s: %d %q, want %v", target, got.Code, got.Body, want)
		}
	}
	if got := get(handler, "//a%20b?q=x").Header().Get("Location"); got != "/a%20b/?q=x" {
		t.Errorf("redirected to %q", got)
	}
	if got := get(handler, "/bare/data.bin", "Range", "bytes=2-4"); got.Code != 206 || got.Body.String() != "234" {
		t.Errorf("range: %d %q", got.Code, got.Body)
	}
	script := get(handler, "/findling.js").Header()
	if !strings.Contains(script.Get("Content-Type"), "javascript") {
		t.Errorf("a script's type is %q", script.Get("Content-Type"))
	}
	if got := get(handler, "/findling.js", "If-None-Match", script.Get("ETag")); got.Code != 304 {
		t.Errorf("revalidation: %d", got.Code)
	}
}

func TestServesUnderABasePath(t *testing.T) {
	handler := HandlerAt("/my docs/", testsite.Folder(t, map[string]string{"index.html": "home", "a/index.html": "a", "b.html": "b"}))
	for target, want := range map[string]string{"/my%20docs/": "home", "/my%20docs/a/": "a", "/my%20docs/b": "b"} {
		if got := get(handler, target); got.Code != 200 || got.Body.String() != want {
			t.Errorf("%s: %d %q", target, got.Code, got.Body)
		}
	}
	for target, want := range map[string]string{"/": "/my%20docs/", "/my%20docs?q=x": "/my%20docs/?q=x", "/my%20docs/a": "/my%20docs/a/"} {
		if got := get(handler, target).Header().Get("Location"); got != want {
			t.Errorf("%s redirected to %q", target, got)
		}
	}
	for _, target := range []string{"/b.html", "/my%20docsb.html"} {
		if got := get(handler, target); got.Code != 404 {
			t.Errorf("%s: %d", target, got.Code)
		}
	}
}

func TestNothingOutsideTheFolderIsServed(t *testing.T) {
	top := testsite.Folder(t, map[string]string{
		"secret.html": "secret", "private/index.html": "secret", "site/.env": "secret", "site/.git/config": "secret",
		"site/page.html": "page",
	})
	for link, target := range map[string]string{
		"file.html": "../secret.html", "404.html": "../secret.html", "folder": "../private",
		"absolute.html": filepath.Join(top, "secret.html"), "inside.html": "page.html",
	} {
		testsite.Must(t, os.Symlink(target, filepath.Join(top, "site", link)))
	}
	handler := Handler(filepath.Join(top, "site"))
	for _, target := range []string{
		"/../secret.html", "/%2e%2e/secret.html", "/..%2fsecret.html", "/..%5csecret.html", "/page.html%00", "/file.html",
		"/file", "/folder/", "/folder", "/folder/index.html", "/absolute.html", "/.env", "/.git/config",
	} {
		if got := get(handler, target); got.Code != 404 || strings.Contains(got.Body.String(), "secret") {
			t.Errorf("%s: %d %q", target, got.Code, got.Body)
		}
	}
	if got := get(handler, "/inside.html").Body.String(); got != "page" {
		t.Errorf("a link within the folder gave %q", got)
	}
}

func TestWatcherSeesSourcesButNotTheBundle(t *testing.T) {
	site := testsite.Folder(t, map[string]string{"a.html": "one"})
	config := filepath.Join(t.TempDir(), "findling.yaml")
	testsite.Must(t, os.Symlink(".", filepath.Join(site, "cycle")))
	watcher := NewWatcher([]string{site, config}, filepath.Join(site, "findling"))

	testsite.Write(t, site, map[string]string{"findling/findling.json": "{}", ".git/index": "x"})
	if watcher.fingerprint() != watcher.seen {
		t.Error("the bundle's own files count as a change")
	}
	for _, change := range []func(){
		func() { testsite.Write(t, site, map[string]string{"a.html": "longer"}) },
		func() { testsite.Write(t, site, map[string]string{"new/b.html": "two"}) },
		func() { testsite.Must(t, os.WriteFile(config, nil, 0o644)) },
		func() { testsite.Must(t, os.RemoveAll(site)) },
	} {
		change()
		if watcher.fingerprint() == watcher.seen {
			t.Fatal("a change went unseen")
		}
		testsite.Must(t, watcher.Wait(t.Context()))
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if err := watcher.Wait(stopped); err == nil {
		t.Error("Wait reported a change after it was cancelled")
	}
}
