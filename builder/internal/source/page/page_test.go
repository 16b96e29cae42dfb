package page

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/findling-search/findling/builder/internal/index/document"
)

func parse(t *testing.T, source string) *Page {
	t.Helper()
	p, err := new(Parser).Parse([]byte(source))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// outline joins the blocks with "|", and writes a section as "level#anchor text".
func outline(p *Page) string {
	var blocks []string
	for _, b := range p.Blocks {
		if b.Section != nil {
			b.Text = fmt.Sprintf("%d#%s %s", b.Section.Level, b.Section.Anchor, b.Text)
		}
		blocks = append(blocks, b.Text)
	}
	return strings.Join(blocks, "|")
}

var outlines = []struct{ name, source, want string }{
	{"main", `<div>menu</div><main>a<article>b</article></main>`, "a|b"},
	{"role main", `<p>menu<div role="main">a</div>`, "a"},
	{"articles", `<p>menu<article>a</article><article>b</article>`, "a|b"},
	{"an empty main", `<main></main><p>a`, "a"},
	{"body", `<title>t</title><header><a href="/">Site</a></header><nav>n</nav><p>a<aside>s</aside><footer>f</footer>`, "a"},
	{"a header with the heading", `<header><a href="/">Site</a><h1>T</h1><p>intro</header><p>a`, "1# T|intro|a"},
	{"a header with the site's name", `<header><h1><a href="/">Site</a></h1><p>motto</header><p>a`, "a"},
	{"header and aside in content", `<main><header>h</header><aside>s</aside><nav>n</nav></main>`, "h|s"},
	{"navigation by class", `<ul class="docnav top"><li><a href="a">Prev</a><li>Book</ul><p>a<div id="footer">c</div>`, "a"},
	{"a section about navigation", `<div id="navigation"><h2>Navigation</h2><p>How to move</div>`, "2#navigation Navigation|How to move"},
	{"a sidebar of prose", `<div class="sidebar">An <a href="x">x</a> aside</div><div class="sidebar"><a href="x">x</a></div>`, "An x aside"},
	{"breadcrumbs in main", `<main><ol class="breadcrumb"><li><a href="/">Home</a></ol><p>a</main>`, "a"},
	{"a wrapper named for its menu", `<div class="nav"><main>a</main></div>`, "a"},
	{"scripts", `a<script>s</script><style>s</style><template><p>t</template><noscript>n</noscript><svg><text>x</text></svg>b`, "a b"},
	{"controls", `<pre>code<button>Copy</button></pre><select><option>o<option>p</select>`, "code"},
	{"an accordion", `<h2><button aria-expanded="false">Why?</button></h2>`, "2# Why?"},
	{"hidden", `a<p hidden>h<p style="color:red; DISPLAY : none">h<p aria-hidden=true>h<p>b<span class="x sr-only">h</span><dialog>h</dialog>`, "a|b"},
	{"hidden for now", `<body hidden><div hidden="until-found">a</div><div role="tabpanel" hidden>b</div>`, "a|b"},
	{"ruby", `<ruby>北<rp>(<rt>běi<rp>)</rp>京<rt>jīng</ruby>大`, "北京大"},
	{"footnotes", `<p>a<sup><a href="#1">1</a></sup> b<a href="#2"><sup>2</sup></a> c<a role="doc-noteref">[3]</a> m<sup>2</sup><p>note <a href="#r">↩</a>`, "a b c m2|note"},
	{"line numbers", "<pre>1\n2\n3</pre><pre><span class=\"linenos\">1</span>x = 1</pre><pre>2 3 5</pre>", "x = 1|2 3 5"},

	{"line numbers in cells", `<table><tr><td>8<td><code>f(</code><tr><td>9<td><tr><td>10<td><code>)</code></table>`, "f(|)"},
	{"line numbers in a column", `<div><div>41</div><div>42</div><div>43</div></div><pre>a</pre><p>b<pre>c</pre><div>7<br>8</div>`, "a|b|c"},
	{"line numbers as links", "<pre><a href=#8>8</a>a\n<a href=#9>9</a> b\n<a href=#10>10</a>c 11</pre>", "a b c 11"},
	{"numbered constants", `<table><tr><td>1<td><code>ON</code><tr><td>2<td><code>OFF</code><tr><td>3<td><code>AUTO</code></table>`, "1|ON|2|OFF|3|AUTO"},
	{"numbers in code", "<pre>x = {\n<i>1</i>: a,\n<i>2</i>: b,\n<i>3</i>: c}</pre>", "x = { 1: a, 2: b, 3: c}"},
	{"contents by name", `<div class="toc"><a href="a.html">A</a> <a href="b.html">B</a></div><p>a`, "a"},
	{"contents under a heading", `<h2>Contents</h2><ul><li><a href="#a">A</a><li>2. <a href="b.html">B</a></ul><h2 id=a>A</h2>`, "2#a A"},
	{"links to definitions", `<ul><li><a href="#a"><code>a</code></a><li><a href="#b"><code>b</code></a></ul>`, "a|b"},
	{"sentences with links", `<ul><li>Set <a href="#a">isolated</a> to 1.<li>Set <a href="#b">safe path</a> to 0.</ul>`, "Set isolated to 1.|Set safe path to 0."},
	{"labels in brackets", `<p>f() <a href="s.html">[source]</a> by <a href="k.html">[Knuth]</a>`, "f() by [Knuth]"},
	{"an icon of any font", `<p><span class="md-icon">home</span> Go`, "Go"},
	{"TeX without marks", `<div class="math">\frac{a}{b} \le \pi</div><p>$x_{i}$ costs $5 or $6`, "a b ≤ π|x_i costs $5 or $6"},
	{"panels", `<h3><button>Why?</button></h3><div hidden>a</div><p onclick="f()">b</p><div hidden>c</div><p>d<x-tab-panel hidden> e</x-tab-panel>`, "3# Why?|a|b|c|d e"},
	{"a panel above its control", `<main><div id=p hidden>a</div><button aria-controls="p">More</button></main>`, "a"},
	{"badges", `<h2>one<sup>beta</sup></h2><h2>two<span class="VPBadge">New</span></h2><p><code>a</code><code>b</code> c<i class="post-tag">d</i>`, "2# one beta|2# two New|a b c d"},
	{"a name in two styles", `<h2>Git<span class="accent">Hub</span> 1<sup>st</sup></h2>`, "2# GitHub 1st"},
	{"hidden keywords", `<p>a<span hidden data-pagefind-weight="2">b</span>c<p hidden title="d" data-pagefind-index-attrs="title">e`, "a b c|d e"},

	{"inline tags", "<p><b>re</b>load data&shy;ba<wbr>se", "reload database"},
	{"blocks", `<dl><dt>a<dd>b</dl><table><tr><td>c<td>d</table>e<br>f<hr>g`, "a|b|c|d|e f|g"},
	{"white space", "<p> a \n\t b&nbsp;c\x00 </p>", "a b c"},
	{"a source line within Chinese", "<p>数据\n  库 连接\nok</p><pre>数\n据</pre>", "数据库 连接 ok|数 据"},
	{"capitals", `<BODY><NAV>n</NAV><MAIN><H2 ID=A>T</H2><P HIDDEN>h<P>a</MAIN>`, "2#A T|a"},
	{"an unclosed nav", `<nav><a href="/">n<main>a</main>`, "a"},
	{"an unclosed head", `<head><title>t</title><p>a`, "a"},
	{"an unclosed heading", `<h1>T<p>a<p>b`, "1# T|a|b"},
	{"crossed tags", `<font><main><p>a</font>b</span></div><p>c</main>d`, "ab|c"},
	{"implied ends", `<ul><li hidden>h<ul><li>h</ul><li>a</ul><table><tr hidden><td>h<tr><td>b</table>`, "a|b"},
	{"XHTML", `<script src="x"/><a id="s"/><h2>T</h2>`, "2#s T"},
	{"text after the end", `<p>a</p></body></html><p>b`, "a|b"},
	{"thousands of unclosed fonts", strings.Repeat("<font>", 2*maxDepth) + "a", "a"},

	{"anchor on the heading", `<h2 id="a">T<a class="hash-link" href="#a">&#8203;</a></h2>`, "2#a T"},
	{"anchor inside", `<div id="w"><h2><a name="a"></a>T</h2></div>`, "2#a T"},
	{"anchor on the wrapper", `<section id="a"><span id="x"></span><h1>T</h1><p>b<h2>U</h2></section>`, "1#a T|b|2#a U"},
	{"anchor before", `<p>b</p><a name="a"></a><h2>T</h2>`, "b|2#a T"},
	{"anchor far before", `<a name="a"></a><p>b</p><h2>T</h2>`, "b|2# T"},
	{"anchor in the permalink", `<h2>T <a href="#caf%C3%A9">¶</a></h2>`, "2#café T"},
	{"a permalink in words", `<h2 id="a">T <a class="anchor" href="#a">Link here</a></h2>`, "2#a T"},
	{"a heading that is its own link", `<h2 id="a"><a class="anchor" href="#a">T</a></h2>`, "2#a T"},
	{"a mark before", `<h2 id="a"><a href="#a">#</a> T</h2>`, "2#a T"},
	{"a label before the heading", `<section id="m"><span>1.2</span><h4>fn m()</h4></section>`, "1.2|4#m fn m()"},
	{"terms", `<dl id="l"><dt id="a">A<a href="#a">¶</a><dd>x<dt><a id="b"></a><p>B</p><dd>y<dt>C</dl>`, "7#a A|x|7#b B|y|C"},
	{"a row with an anchor", `<table id="t"><tr><th>Name<th>Use<tr id="r1"><td>timeout<td>Seconds.<tr><td>b<td>c</table>`, "Name|Use|7#r1 timeout|Seconds.|b|c"},
	{"signatures in a cell", `<table><tr><td><p><a id="1"></a><code>f</code> ( x )<p><a id="2"></a><code>g</code> ( )<p>Gives x.</table>`, "7#1 f ( x )|7#2 g ( )|Gives x."},
	{"list items", `<ul><li id="1"><code>-v</code>: say more<li id="o-quiet"><p>quiet<p>Say less<li id="3"><code>x</code> is a sentence.</ul>`, "7#1 -v|say more|7#o-quiet quiet|Say less|x is a sentence."},
	{"an anchored caption", `<a name="cache_size"></a><p><b>CACHE_SIZE</b>=n<p>Sets it.<a name="n"></a><p><b>Note</b>`, "7#cache_size CACHE_SIZE=n|Sets it.|Note"},
	{"an index", `<dl><dt id="a">abs, <a href="m.html">Maths</a><dt id="b">bit<dd><dl><dt>and, <a href="#c">Bits</a></dl></dl>`, "abs, Maths|bit|and, Bits"},
	{"entries that are links", `<dl><dt id="a"><a href="a.html">abs</a><dd>Drops the sign.</dl><table><tr id="r"><td><a href="b.html">bit</a><td>One</table>`, "abs|Drops the sign.|bit|One"},
	{"a signature that ends in a link", `<dl><dt id="f">f() → <a href="i.html">int</a><a href="#f">¶</a><dd></dl>`, "7#f f() → int"},
	{"notes", `<ol class="footnotes"><li id="a"><code>x</code>: old</ol><ol><li id="fn:2"><code>y</code>: new</ol><dl><dt id="k">[Knu84]<dd>A book.</dl>`, "x: old|y: new|[Knu84]|A book."},
	{"line anchors", `<table><tr id="L1"><td>1<td><code>x</code></table><ol><li id="L2"><code>y = 2</code></ol>`, "1|x|y = 2"},
	{"role heading", `<div role="heading" aria-level="3" id="a">T</div>`, "3#a T"},
	{"an empty heading", `<h2 id="a"></h2><p>b`, "b"},

	{"a layout's id around the title", `<div id="content"><h1>Kettles</h1></div>`, "1# Kettles"},
	{"the title's own id before it", `<a id="about-kettles"></a><h1>Kettles</h1>`, "1#about-kettles Kettles"},

	{"a table of contents", `<main><div><h2>On this page</h2><ul><li>1. <a href="#a">First</a><ul><li><a href="#b">B</a><li><a href="#c">C</a></ul></ul></div><p>a</main>`, "a"},
	{"a list that says more than its links", `<ul><li><a href="#a">A</a> boils water<li><a href="#b">B</a></ul>`, "A boils water|B"},
	{"a link to edit the page", `<p>a</p><a href="https://example.com/o/r/edit/main/a.md">Improve this</a>`, "a"},
	{"labels of code", `<div><span>bash</span><pre>ls</pre></div><div><div>app.js</div><pre>f()</pre></div><div><p>Run</p><pre>g</pre></div>`, "ls|app.js|f()|Run|g"},
	{"line numbers from any start", "<pre>41\n42\n43</pre><table><tr><td class=gutter><div>7</div><div>8</div><td>x</table><div><span class=lineno> 9</span>y</div>", "x|y"},
	{"a wrapper named for its line numbers", `<pre class="line-numbers">x = 1</pre>`, "x = 1"},
	{"marks in headings", `<h2><a href="#a">◆&nbsp;</a>f()</h2><dl><dt id="g">g()<a href="s.html">[source]</a><dd>see <a href="b.html">[Knuth]</a>.</dl>`, "2#a f()|7#g g()|see [Knuth]."},
	{"icon fonts", `<h2><span class="material-icons">arrow_back</span>Back<mat-icon>home</mat-icon></h2><p><span class="icon">Real words</span>`, "2# Back|Real words"},
	{"TeX", `<p>Solve \( A \mathbf{x} = \lambda x \) or $$\frac{a}{b}$$ or $\alpha$, <code>\(x\)</code>, $5 or $6 in C:\tmp`, `Solve A x = λ x or a b or α, \(x\), $5 or $6 in C:\tmp`},

	{"a panel that a control names", `<main><button aria-controls="p">How do I pay?</button><p>x<div id="p" hidden>a</div><div id="q" hidden>h</div></main>`, "How do I pay?|x|a"},
	{"a panel after its heading", `<h3><button aria-expanded="false">Why</button></h3><div style="display:none">a</div>`, "3# Why|a"},
	{"tabs", `<div class="os on">a</div><div class="os" hidden>b</div><div class="os" hidden>c</div><p>x<div class="tab-pane" hidden>d</div>`, "a|b|c|x|d"},
	{"what opens above the page", `<main><button aria-controls="m">Menu</button><div id="m" class="modal" hidden>h</div>a</main>`, "a"},
	{"tags side by side", `<div><a href="1">go</a><a href="2">js</a></div><div><span>red</span><span>blue</span></div><h2>wait<span class="badge">new</span></h2>`, "go js|red blue|2# wait new"},
	{"a word in several spans", `<p><span>re</span><span>load</span><div><span>H</span><span>i</span></div><pre><span class="a">ab</span><span class="b">cd</span></pre>`, "reload|Hi|abcd"},

	{"a titled section", `<section id="a" data-pagefind-title="One"><h2>One</h2>x</section><h3 id="b" data-pagefind-title="Two">2.</h3><p data-pagefind-title="No id">y`, "2#a One|x|3#b Two|2.|y"},
	{"a body within ignore", `<div data-pagefind-ignore>x<p data-pagefind-body>a</div><p data-pagefind-body data-pagefind-ignore>b</p><div data-pagefind-ignore="all"><p data-pagefind-body>x</div>`, "a|b"},
	{"hidden text that the author wants", `<p><span hidden data-pagefind-weight="2">a</span><img hidden alt="b" data-pagefind-index-attrs="alt"><i title="c" data-pagefind-ignore data-pagefind-index-attrs="title">x</i>`, "a b c"},
	{"body attribute", `<main>m<nav data-pagefind-body>a</nav></main>x<span data-findling-body>b</span>y`, "a|b"},
	{"an empty marked body", `<p>x<div data-findling-body></div>`, ""},
	{"ignore", `<p>a <span data-pagefind-ignore>x</span> b<div data-findling-ignore="all"><p>x</div>`, "a b"},
	{"index-attrs", `<p>a<img alt="b" title="c" src="x" data-pagefind-index-attrs="alt, title">d`, "a b c d"},
}

func TestContent(t *testing.T) {
	for _, c := range outlines {
		if got := outline(parse(t, c.source)); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestWeights(t *testing.T) {
	p := parse(t, `<p data-findling-weight="2">ab<b data-findling-weight="0">cd</b><i data-findling-weight="1">e</i><p data-findling-weight="x">f<p data-findling-wieght="2">g`)
	want := []document.Span{{Start: 0, End: 2, Weight: 2}, {Start: 2, End: 4, Weight: 0}}
	if !reflect.DeepEqual(p.Blocks[0].Spans, want) || p.Blocks[1].Spans != nil {
		t.Errorf("got %+v", p.Blocks)
	}
	if len(p.Warnings) != 2 || !strings.Contains(p.Warnings[0], "0 to 10") || !strings.Contains(p.Warnings[1], `did you mean "weight"`) {
		t.Errorf("got warnings %q", p.Warnings)
	}
}

func TestPagefindWeightsAreSquaredAndKeepTheirOrder(t *testing.T) {
	var got []string
	for _, weight := range []string{"0.5", "2", "4", "7", "10", "50"} {
		got = append(got, fmt.Sprintf("%.2f", parse(t, `<p data-pagefind-weight=`+weight+`>a`).Blocks[0].Spans[0].Weight))
	}
	if want := "0.25 4.00 6.58 8.67 10.00 10.00"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestLinkShare(t *testing.T) {
	if p := parse(t, `<nav><a href="n">nnnn</a></nav><p><a href="x">ab</a>e<a href="#y">cd</a>fgh`); p.LinkShare() != 0.25 {
		t.Errorf("got %v", p.LinkShare())
	}
}

func TestLeftOut(t *testing.T) {
	for head, want := range map[string]string{
		`<meta http-equiv="Refresh" content="0;URL='b.html'">`:                   Redirect,
		`<meta http-equiv="refresh" content="3">`:                                "",
		`<meta http-equiv="refresh" content="900; url=/logout">`:                 "",
		`<noscript><meta http-equiv="refresh" content="0; url=b"></noscript>`:    "",
		`<meta name="ROBOTS" content="follow,NOINDEX">`:                          NoIndex,
		`<meta name="robots" content="index, nofollow, max-image-preview:none">`: "",
	} {
		if got := parse(t, head).LeftOut; got != want {
			t.Errorf("%s: got %q, want %q", head, got, want)
		}
	}
}

func TestProperties(t *testing.T) {
	for source, want := range map[string]string{
		`<meta property="og:description" content="o"><meta name="Description" content=" d ">`:                 "description=[d]",
		`<meta name="keywords" content="a, b"><meta property="article:tag" content="b">`:                      "tags=[a b]",
		`<meta property="article:modified_time" content="2"><meta name="date" content="1">`:                   "date=[1]",
		`<meta property="og:image" content="a.png"><img src="b.png" data-pagefind-meta="image[src]">`:         "image=[b.png]",
		`<meta property="og:image" content="a.png"><img src="b.png" data-findling-default-meta="image[src]">`: "image=[a.png]",
		`<p title="t" data-findling-meta="a, b[title], c:x, y:[z]">one <b>two</b><script>s</script></p>`:      "a=[one two] b=[t] c=[x, y:[z]]",
		`<p data-pagefind-filter="k">a<p data-pagefind-filter="k">b<p data-pagefind-filter="k:a">`:            "k=[a b]",
		`<p data-pagefind-sort="n">1<p data-pagefind-sort="n">2`:                                              "n=[2]",
		`<div data-pagefind-ignore><p data-pagefind-meta="a">x</div><nav data-pagefind-meta="b">y</nav>`:      "a=[x] b=[y]",
		`<div data-pagefind-ignore="all"><p data-pagefind-meta="a">x</div>`:                                   "",
		`<p data-pagefind-meta="a">x <b data-pagefind-ignore data-pagefind-meta="b">y</b></p>`:                "a=[x] b=[y]",
		`<h2 id="a" data-pagefind-title="T">`:                                                                 "",
		`<h2 data-findling-title>T<a href="#t">¶</a></h2>`:                                                    "title=[T]",
		`<title>t</title><p data-findling-default-meta="title:x">`:                                            "",
	} {
		var got []string
		for _, p := range parse(t, source).Properties {
			got = append(got, fmt.Sprint(p.Key, "=", p.Values))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %q", source, got, want)
		}
	}
}

func TestTitleAndLanguage(t *testing.T) {
	p := parse(t, `<html lang="pt-BR"><title> a &amp;
		b </title><svg><title>icon</title></svg><header><h1><a href="/">Site</a></h1></header><main><h1>Own</h1></main>`)
	if p.Title != "a & b" || p.Heading != "Own" || p.Language != "pt-br" {
		t.Errorf("got %+v", p)
	}
}

func TestSelectors(t *testing.T) {
	selectors, err := NewSelectors([]string{"div > .text"}, []string{".ad", "p:last-child"})
	if err != nil {
		t.Fatal(err)
	}
	p, err := (&Parser{Selectors: selectors}).Parse([]byte(`<main>m<div><div class="text"><p>a <b class="ad">x</b><p>y</div></div></main>`))
	if err != nil || outline(p) != "a" || !p.Marked {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestSelectorsLeaveTheLimitOnNestingAlone(t *testing.T) {
	selectors, err := NewSelectors(nil, []string{"div > .ad"})
	if err != nil {
		t.Fatal(err)
	}
	parser := Parser{Selectors: selectors}
	for _, open := range []string{"<div>", "<font>"} {
		p, err := parser.Parse([]byte(`<div><p class="ad">x</p>` + strings.Repeat(open, 2000) + "a &lt;b&gt;"))
		if err != nil || outline(p) != "a <b>" {
			t.Errorf("%s: got %+v, %v", open, p, err)
		}
	}
	if _, err := parser.Parse([]byte(strings.Repeat("<div>", 2*maxDepth))); err == nil || !strings.Contains(err.Error(), "more than 4096 deep") {
		t.Errorf("got %v", err)
	}
}

func TestNestingIsLimited(t *testing.T) {
	_, err := new(Parser).Parse([]byte("\n" + strings.Repeat("<div>", 1_000_000)))
	if err == nil || !strings.Contains(err.Error(), "line 2: elements are nested more than") {
		t.Errorf("got %v", err)
	}
}

func TestSkimSeesWhatTheBodyDeclares(t *testing.T) {
	for _, body := range []string{`<p data-pagefind-filter="k:v">`, `<P DATA-FINDLING-SORT="k:v">`, `<p><meta itemprop="datePublished" content="1">`} {
		p, err := new(Parser).Skim([]byte("<title>t</title><div>" + body))
		if err != nil || len(p.Properties) != 1 {
			t.Errorf("%s: got %+v, %v", body, p, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range outlines {
		f.Add([]byte(c.source[:min(len(c.source), 300)]))
	}
	f.Add([]byte(`<meta charset=gbk><p data-findling-weight=3 data-findling-meta="a,b[c],d:e">` + "\xca\xfd <a href=#>#</a>"))
	var parser Parser
	f.Fuzz(func(t *testing.T, data []byte) {
		source, _ := Decode(data, "")
		p, err := parser.Parse(source)
		if err != nil {
			return
		}
		for _, b := range p.Blocks {
			if b.Text == "" || !utf8.ValidString(b.Text) || b.Text != strings.TrimSpace(b.Text) {
				t.Errorf("block %q", b.Text)
			}
			end := 0
			for _, span := range b.Spans {
				if span.Start < end || span.End <= span.Start || span.End > len(b.Text) {
					t.Errorf("spans %v in %q", b.Spans, b.Text)
				}
				end = span.End
			}
		}
		if p.LinkShare() < 0 || p.LinkShare() > 1 {
			t.Errorf("link share %v", p.LinkShare())
		}
		if fresh := parse(t, string(source)); !reflect.DeepEqual(p, fresh) {
			t.Errorf("a parser that was used before gives %+v, and a new one %+v", p, fresh)
		}
		// Whatever its links and blocks are, judging the page must not crash.
		opening := p.Opening("Other")
		p.IsIndex("Index")
		p.WeighTeasersDown("", func(string) string { return "Other" }, func(string) *Opening { return opening })
	})
}
