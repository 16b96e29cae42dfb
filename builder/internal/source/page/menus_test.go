package page

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
)

// A comment is never skipped, so one at the start of a menu has the reader follow all its tags.
func TestSkippingAMenuChangesNothing(t *testing.T) {
	pieces := strings.Split(`<ul><li><a href="a.html" title="a > b">one &amp; two</a></li></ul>|<span class="x">|</span>|<div>|</div>|<br>|<path d="m"/>|`+
		`<my-tag>t</my-tag>|<main>own text</main>|<div role="main">own</div>|<p data-findling-body>marked</p>|<b data-pagefind-meta="k">v</b>|`+
		`<meta name="robots" content="noindex">|<script>"</div>"</script>|<article><a href="b.html">card</a></article>|<h2 id="h">head</h2>|`+
		`<td>cell</td>|<header>top</header>|<li>open|<title>name</title>|</nav>|text |<`, "|")
	around := []string{"", "<main>", "<article>", "<table><tr><td>", `<div data-findling-meta="all">`, "<div hidden>"}
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		before := around[random.IntN(len(around))] + "<p>before</p>" + []string{"<nav>", `<div role="navigation">`}[random.IntN(2)]
		var rest strings.Builder
		for range random.IntN(6) {
			rest.WriteString(pieces[random.IntN(len(pieces))])
		}
		rest.WriteString("</nav></div><p>after</p>")
		got, want := parse(t, before+rest.String()), parse(t, before+"<!---->"+rest.String())
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("%s%s gives\n%+v, want\n%+v", before, rest.String(), got, want)
		}
	}
}

func TestOnlyWholeAndInertElementsAreSkipped(t *testing.T) {
	for _, source := range []string{
		`<ul><li><a href="a">b</a><br></li></ul> <x-y/>|</nav>`, `<b>a</b>|<ul><li>open</ul>`, `|<div><main>text</main></div>`, `<hr>|<i data-findling-body>`,
	} {
		skipped, rest, _ := strings.Cut(source, "|")
		if got := inertLength([]byte(skipped+rest), &tag{}); got != len(skipped) {
			t.Errorf("%d bytes of %s are skipped, want %d", got, source, len(skipped))
		}
	}
}
