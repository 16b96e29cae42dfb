package markdown

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer/html"
)

// numbered repeats a pattern, with the number of each copy in place of "#".
func numbered(pattern string, copies int) string {
	var text strings.Builder
	for i := range copies {
		text.WriteString(strings.ReplaceAll(pattern, "#", fmt.Sprint(i)))
	}
	return text.String()
}

const copies = 5000

var longFiles = []struct{ name, source, eachGives string }{
	{"footnotes", numbered("tea[^#]\n\n", copies) + numbered("[^#]: green\n", copies), "<p>green</p>"},
	{"definitions", numbered("- [v#]\n", copies) + "\n" + numbered("[v#]: /#\n", copies), "<a href"},
	{"log", numbered("[INFO] job_# started\n", copies), "[INFO]"},
	{"pipes", "|a|\n|-|\n" + numbered("|`b \\| c`|\n", copies), "<code>b | c</code>"},
	{"brackets", numbered("[a](", copies), "[a]("},
	{"tags", numbered("a <? b <!-- c <![CDATA[ d <!E\n", copies), "&lt;!--"},
}

func TestLongFilesAreReadWhole(t *testing.T) {
	for _, c := range longFiles {
		file, err := Convert([]byte(c.source), false)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if got := bytes.Count(file.HTML, []byte(c.eachGives)); got != copies {
			t.Errorf("%s: got %d of %s", c.name, got, c.eachGives)
		}
	}
}

func TestFilesThatWouldTakeLongAreRefused(t *testing.T) {
	for want, source := range map[string]string{
		"line 1: the table's rows have far fewer": numbered("|a", 2000) + "\n" + numbered("|-", 2000) + "\n" + numbered("b\n", 2000),
		"a very long link definition":             "[a]: /" + strings.Repeat("b", 50_000) + "\n\n" + numbered("[a] ", copies),
		"too many lines continue deeply nested":   strings.Repeat("- ", 190) + "a" + strings.Repeat("\n", 20_000) + "b",
	} {
		if _, err := Convert([]byte(source), false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestTheWrappersChangeNoOrdinaryResult(t *testing.T) {
	plain := goldmark.New(goldmark.WithRendererOptions(html.WithUnsafe()),
		goldmark.WithExtensions(extension.Table, extension.Strikethrough, extension.TaskList, extension.DefinitionList))
	pieces := strings.Split("a¦b c¦ ¦\n¦\n\n¦* ¦_¦ **¦a_b¦`¦[¦]¦](/u)¦![¦[a]¦\n[a]: /u\n¦\n> ¦\n- ¦\n|a|b|\n|-|-|\n¦|¦ ~~¦<b>¦<!--¦-->¦<?¦?>¦\n```\n¦\n: ", "¦")
	ids := regexp.MustCompile(` id="[^"]*"`)
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		source := "a"
		for range random.IntN(20) {
			source += pieces[random.IntN(len(pieces))]
		}
		var want bytes.Buffer
		if err := plain.Convert([]byte(source), &want); err != nil {
			t.Fatal(err)
		}
		file, err := Convert([]byte(source), false)
		if err != nil {
			t.Fatalf("%q: %v", source, err)
		}
		if got := ids.ReplaceAllString(string(file.HTML), ""); got != want.String() {
			t.Fatalf("%q: got\n%s\nwant\n%s", source, got, &want)
		}
	}
}

func BenchmarkLongFiles(b *testing.B) {
	for _, c := range longFiles {
		b.Run(c.name, func(b *testing.B) {
			b.SetBytes(int64(len(c.source)))
			for b.Loop() {
				if _, err := Convert([]byte(c.source), false); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
