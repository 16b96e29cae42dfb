package settings

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func TestTheSettingsFileIsFoundOrReported(t *testing.T) {
	t.Chdir(t.TempDir())
	var warnings []string
	save := func(name string) {
		if err := os.WriteFile(name, []byte("exclude: old"), 0o600); err != nil {
			t.Fatal(err)
		}
		WarnOfUnreadFiles(nil, func(message string) { warnings = append(warnings, message) })
	}
	save("findling.yaml.txt")
	save("findling.yml")
	if len(warnings) != 1 || !strings.HasPrefix(warnings[0], "findling.yaml.txt is not read") {
		t.Errorf("got %q", warnings)
	}
	if s, err := Load("", "", nil); err != nil || !slices.Equal(s.Exclude, []string{"old"}) {
		t.Errorf("got %+v, %v", s, err)
	}
	save("findling.yaml")
	if _, err := Load("", "", nil); err == nil || !strings.Contains(err.Error(), "keep one") {
		t.Errorf("got %v", err)
	}
}
