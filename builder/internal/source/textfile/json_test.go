package textfile

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestInvalidJSONNamesTheSlip(t *testing.T) {
	for text, want := range map[string]string{
		"// a\n{}": "comments", `{"a": 1 // b` + "\n}": "comments", "[1,]": "comma after it", `{"a": 1,}`: "comma after it", `{"a": NaN}`: "write null",
		"{'a': 1}": "double quotes", "```json\n{}": "code fence", "[\"a\nb\"]": "not closed",
	} {
		if got := InvalidJSON(json.Unmarshal([]byte(text), new(any))); !strings.Contains(got.Error(), want) {
			t.Errorf("%q: got %v", text, got)
		}
	}
}
