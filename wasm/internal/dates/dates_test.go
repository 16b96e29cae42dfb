package dates

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/findling-search/findling/format"
)

func TestDatesAgreeWithTheLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		moment := time.UnixMilli(random.Int64N(300e12) - 60e12).In(time.FixedZone("", 900*(random.IntN(96)-48)))
		ms, ok := Parse(moment.Format(time.RFC3339Nano))
		if !ok || ms != float64(moment.UnixMilli()) || Format(ms) != moment.UTC().Format(time.RFC3339Nano) {
			t.Fatalf("%v is read as %v (%v) and written as %s", moment, ms, ok, Format(ms))
		}
	}
}

func TestWhatIsNoDate(t *testing.T) {
	for _, text := range []string{"", "2024", "2023-02-29", "2024-13-01", "2024-01-01T24:00", "2024-01-01T10:00+", "2024-01-01x"} {
		if _, ok := Parse(text); ok {
			t.Errorf("%q is taken for a date", text)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("2024-02-29T09:30:00.25+01:00")
	f.Fuzz(func(t *testing.T, text string) {
		ms, ok := Parse(text)
		if moment, err := time.Parse(time.RFC3339Nano, text); ok && err == nil && ms != format.Milliseconds(moment.Unix(), moment.Nanosecond()) {
			t.Fatalf("%q is read as %v, but is %v", text, ms, moment)
		}
	})
}
