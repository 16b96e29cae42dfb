package page

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

// Both functions write a page's tokens in one form, which hides where a run of text was split into tokens.

func scanned(s *scanner, source string) string {
	var t tag
	var out strings.Builder
	for s.reset([]byte(source)); ; {
		kind, text := s.next(&t)
		switch kind {
		case html.ErrorToken:
			return out.String()
		case html.TextToken:
			out.Write(text)
		case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
			fmt.Fprintf(&out, "[%v %s to %d]", kind, cmp.Or(t.custom, t.name.String()), s.end())
			for _, a := range t.attributes {
				fmt.Fprintf(&out, "[%s=%s]", a.key, a.value)
			}
		}
	}
}

func tokenized(source string) string {
	var out strings.Builder
	for z, end := html.NewTokenizer(strings.NewReader(source)), 0; z.Next() != html.ErrorToken; {
		end += len(z.Raw())
		switch token := z.Token(); token.Type {
		case html.TextToken:
			out.WriteString(token.Data)
		case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
			fmt.Fprintf(&out, "[%v %s to %d]", token.Type, token.Data, end)
			for _, a := range token.Attr {
				fmt.Fprintf(&out, "[%s=%s]", a.Key, a.Val)
			}
			if token.Type == html.SelfClosingTagToken {
				z.NextIsNotRawText()
			}
		}
	}
	return out.String()
}

func checkScanner(t *testing.T, s *scanner, source string) {
	if got, want := scanned(s, source), tokenized(source); got != want {
		t.Fatalf("%q gives\n%q, want\n%q", source, got, want)
	}
}

func TestOneScannerAgreesWithTheLibraryOnManyPages(t *testing.T) {
	pieces := strings.Split(`<p>|</p>|<a| href="x"| id="a&amp;b"| open| b='>'| c=d|=|"|>|>|/>| |<|</|<br/>|<h1|<my-tag|<DIV|<script>|`+
		`</script>|<title>|</title>|<textarea|<plaintext|<!--|-->|<!doctype|<!DOCTYPE html>|<?|text|&lt;|&amp;|&nbsp|&#39;|&copy;|&|茶|<style>|</style>|</textarea>|</SCRIPT>`, "|")
	pieces = append(pieces, "\n", strings.Repeat("a > b ", 1000))
	random := rand.New(rand.NewPCG(1, 1))
	var s scanner
	for range 10_000 {
		var source strings.Builder
		for range random.IntN(16) {
			source.WriteString(pieces[random.IntN(len(pieces))])
		}
		// A skimmed page is left at any token.
		s.reset([]byte(source.String()))
		for range random.IntN(3) {
			s.next(&tag{})
		}
		checkScanner(t, &s, source.String())
	}
}

func FuzzScanner(f *testing.F) {
	f.Add(`<a href="x" id="" open>b &lt; c<br/><a b="1" b="2" /><A B='>'></a><script>1<2</script><!-- --><title>&lt;&copy;</title>`)
	f.Add("<p id=\"a\r\nb\">c\r\nd\x00<title>\x00</title>")
	f.Fuzz(func(t *testing.T, source string) { checkScanner(t, &scanner{}, source) })
}
