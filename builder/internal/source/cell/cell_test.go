package cell

import "testing"

func TestOnlyTextThatWouldChangeIsMarked(t *testing.T) {
	for want, texts := range map[bool][]string{
		true:  {"=1+1", " =A1", "+49 30 1234", "-", "@home", "\tx", "01234", "1.10", "3-4", "1/2", "12:30", "5%", "1e5", "9780306406157", "TRUE", `["a"]`, "'=x"},
		false: {"", "tea", "a=b", "0", "10115", "4 cups", "'tis", "'90", "[1]", "true love"},
	} {
		for _, text := range texts {
			marked := Mark(text)
			if back, wasMarked := Unmark(marked); (marked != text) != want || back != text || wasMarked != want {
				t.Errorf("%q becomes %q, and then %q", text, marked, back)
			}
		}
	}
}

func TestOnlyAnArrayOfStringsIsAList(t *testing.T) {
	if got := Split(`["a", "b,c"]`); Join(got) != `["a","b,c"]` {
		t.Errorf("got %q", got)
	}
	for _, text := range []string{"[1]", `["a"] and more`, `["a", 1]`, "[]", "a,b"} {
		if got := Split(text); got != nil {
			t.Errorf("%q gives %q", text, got)
		}
	}
}
