package chinese

import (
	"hash/crc32"
	"testing"
)

func TestGseStillHoldsTheDictionariesThatAreLinked(t *testing.T) {
	for _, dictionary := range []struct {
		variable, text string
		checksum       uint32
	}{{"zhS", simplified, 0x220466bd}, {"zhT", traditional, 0xe2017aca}} {
		switch checksum := crc32.ChecksumIEEE([]byte(dictionary.text)); {
		case dictionary.text == "":
			t.Errorf("gse no longer has the string variable %s, or was built with the tag ne: "+
				"find its dictionaries in gse's dict_embed.go, and correct go:linkname in embedded.go", dictionary.variable)
		case checksum != dictionary.checksum:
			t.Errorf("gse's dictionary %s has changed, and Chinese bundles will change with it: "+
				"check that its lines are still \"word frequency part-of-speech\", then set its checksum here to %#x", dictionary.variable, checksum)
		}
	}
}
