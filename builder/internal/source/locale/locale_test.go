package locale

import "testing"

func TestTag(t *testing.T) {
	for tag, want := range map[string]string{
		"en": "en", " pt_BR ": "pt-br", "zh-Hant-TW": "zh-hant-tw", "es-419": "es-419", "de-DE-1996": "de-de", "en-x-pirate": "en",
		"de-AT, en": "de-at", "en_GB.UTF-8": "en-gb", "en-": "en", "und-US": "", "English": "", "": "",
	} {
		if got := Tag(tag); got != want {
			t.Errorf("%q: got %q, want %q", tag, got, want)
		}
	}
}
