package address

import (
	"net/netip"
	"testing"
)

func FuzzAgainstTheLibrary(f *testing.F) {
	for _, seed := range []string{
		"10.1.2.3", "10.1.2.3/9", "::", "::1/127", "1:0:0:2:0:0:0:3", "1:2:3:4:5:6:7::", "::ffff:1.2.3.4", "1:0:2:3:4:5:6:7",
		"01.2.3.4", "1.2.3", "1:::2", "1:2:3:4:5:6:7:8::", "1.2.3.4::", "12345::", "1.2.3.4/33", "",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		want, err := netip.ParseAddr(text)
		value, ok := Parse(text)
		if ok != (err == nil && want.Zone() == "") || ok && Format(value) != want.Unmap().String() {
			t.Fatalf("%q is read as %q (%v), and by the library as %v (%v)", text, value, ok, want, err)
		}
		if network, err := netip.ParsePrefix(text); err == nil {
			first, last, ok := Range(text)
			if start := network.Masked().Addr().As16(); !ok || first != string(start[:]) || last < first {
				t.Fatalf("%q runs from %q to %q (%v)", text, first, last, ok)
			}
		}
	})
}
