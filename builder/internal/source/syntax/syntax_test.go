package syntax

import (
	"strings"
	"testing"
)

func TestYAMLErrorsNameTheSlipAndItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"a: 1\nb:\n\t- x\n\t- y\n":                 "line 3: the line is indented with a tab",
		"a: |\n  x\n  \ty\nb:\n\tc: 1\n":           "line 5: the line is indented with a tab",
		"a: x\u00a0y\nb:\u00a0z\n":                 "line 2: a no-break space",
		"a:\n\u00a0\u00a0b: 1\n":                   "line 2: a no-break space",
		"a: \"{{ x }}\"\nb: {{ site.name }}\n":     "line 2: {{ }} and {% %} are a template's code",
		"a: 1\nb: {{ x }} and more\n":              "line 2: {{ }}",
		"a: 1\n{% if x %}\nb: 2\n{% endif %}\n":    "line 2: {{ }}",
		"a:1\nb: 2\n":                              "line 1: the colon after a key needs a space",
		"```yaml\na: 1\n```\n":                     "line 1: the line is a code fence",
		"a:1\n":                                    "line 1: the colon after a key needs a space",
		"a: 1\nb：2\n":                              "line 2: the colon after the key is a full-width one",
		"a = 1\n":                                  "line 1: this is TOML's form",
		"a:\n  - **/x.html\n":                      "line 2: a value that starts with *",
		"a: 1\nb: Go: a tour\n":                    "line 2: a value that contains a colon",
		"a: 1\nb: \"drafts\\old\"\n":               "line 2: between double quotes a backslash",
		"a: x\u00a0y\nb: \"{{ x }}\"\nc: d\n- e\n": "did not find expected key",
	} {
		if _, err := YAML([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestTOMLErrorsNameTheSlipAndItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"a = \"x\u00a0y\"\nb =\u00a01\n": "line 2: a no-break space",
		"a = 1\nb = {{ .Name }}\n":       "line 2: {{ }}",
		"a = “x”\n":                      "line 1: the quotes are typographic",
		"a = 1\nb: 2\n":                  "line 2: this is YAML's form",
		"a = true\nb = yes\n":            "line 2: text must be in quotes",
	} {
		if _, err := TOML([]byte(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
