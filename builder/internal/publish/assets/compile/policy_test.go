package compile

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

const moduleRoot = "../../../../.."

// linked prints template for each package of the engine.
func linked(t *testing.T, template string) []string {
	t.Helper()
	output, _, err := toolchain(t).run(t.Context(), moduleRoot, "list", "-deps", "-f", template, enginePackage)
	if err != nil || len(output) == 0 {
		t.Fatalf("listed %q: %v", output, err)
	}
	return strings.Split(strings.TrimSpace(string(output)), "\n")
}

func TestEngineImportsNothingHeavy(t *testing.T) {
	heavy := regexp.MustCompile(`^(net|net/http|net/url|compress/.*)$|msgpack|vellum/(levenshtein|regexp)|golang.org/x/text`)
	// Libraries import these for functions that the linker drops. A call of Findling's own would keep them.
	droppedIfUnused := []string{"encoding/json", "reflect", "fmt", "time", "log", "os"}
	for _, line := range linked(t, `{{.ImportPath}} {{join .Imports " "}}`) {
		name, imports, _ := strings.Cut(line, " ")
		if heavy.MatchString(name) {
			t.Errorf("the engine imports %s", name)
		}
		for imported := range strings.FieldsSeq(imports) {
			if strings.Contains(name, "findling") && slices.Contains(droppedIfUnused, imported) {
				t.Errorf("%s is in the engine, and imports %s", name, imported)
			}
		}
	}
}

func TestEveryStemmerButEnglishIsAnExtension(t *testing.T) {
	want := slices.DeleteFunc(linked(t, "{{.ImportPath}}"), func(name string) bool {
		return !strings.HasPrefix(name, Snowball+"/") || strings.HasSuffix(name, "/english") || strings.HasSuffix(name, "/porter")
	})
	if got := stemmerPackages()[allStemmers]; !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("the extensions have %q, and the engine %q", got, want)
	}
}

func TestLicencesCoverAllThatTheEnginesLink(t *testing.T) {
	words := func(text []byte) string { return strings.Join(strings.Fields(string(text)), " ") }
	shipped, checked := words(licences), map[string]bool{}
	for _, module := range linked(t, "{{with .Module}}{{.Path}} {{.Dir}}{{end}}") {
		name, dir, _ := strings.Cut(module, " ")
		if checked[name] {
			continue
		}
		checked[name] = true
		found := false
		for _, file := range []string{"LICENSE", "LICENSE.txt", "LICENSE.md", "COPYING", "NOTICE"} {
			if text, err := os.ReadFile(filepath.Join(dir, file)); err == nil {
				found = true
				if !strings.Contains(shipped, words(text)) {
					t.Errorf("LICENSES.txt lacks the %s of %s", file, name)
				}
			}
		}
		if !found {
			t.Errorf("%s has no licence file", name)
		}
	}
}

func TestKeyFollowsSourcesAndTheCompilerButNotTests(t *testing.T) {
	tree := fstest.MapFS{"wasm/a.go": {Data: []byte("one")}}
	key := func() string {
		key, err := Key(Pinned, tree)
		if err != nil {
			t.Fatal(err)
		}
		return key
	}
	first := key()
	tree["wasm/a_test.go"], tree["wasm/testdata/case"] = &fstest.MapFile{}, &fstest.MapFile{}
	if key() != first {
		t.Error("a test changed the key")
	}
	if other, _ := Key("go1.27.0", tree); other == first {
		t.Error("the compiler did not change the key")
	}
	tree["wasm/a.go"].Data = []byte("two")
	if key() == first {
		t.Error("a source did not change the key")
	}
}

func TestNoGoIsAClearError(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := FindToolchain(t.Context()); !errors.Is(err, errNoGo) {
		t.Errorf("got %v", err)
	}
}
