package searchtest

import (
	"fmt"
	"math/rand/v2"
	"net/netip"
	"strings"
	"time"
)

// doc is a random record. None of its words is an inflection of another, so a scan needs no stemmer.
type doc struct {
	ID    string     `json:"id"`
	Title string     `json:"title,omitempty"`
	Body  []string   `json:"body,omitempty"`
	Tags  []string   `json:"tags,omitempty"`
	Price *float64   `json:"price,omitempty"`
	Added string     `json:"added,omitempty"`
	Sold  *bool      `json:"sold,omitempty"`
	Host  string     `json:"host,omitempty"`
	Place *placeJSON `json:"place,omitempty"`
}

type placeJSON struct {
	Lat float64 `json:"lat"`
	Lon float64 `json:"lon"`
}

const oracleSettings = `
k1: 1.3
b: 0.6
fields:
  title: {type: text, weight: 3}
  body: {type: text}
  tags: {type: keyword, search: false}
  price: {type: number}
  added: {type: datetime}
  sold: {type: boolean}
  host: {type: IP}
  place: {type: geopoint}
`

const oracleK1, oracleB = 1.3, 0.6

var oracleWeights = map[string]float64{"title": 3, "body": 1}

type generator struct{ *rand.Rand }

func newGenerator(seed uint64) generator { return generator{rand.New(rand.NewPCG(seed, 1))} }

func pick[T any](g generator, from ...T) T { return from[g.IntN(len(from))] }

func (g generator) sometimes() bool { return g.IntN(4) == 0 }

// word is one of some thousands, the short ones far the commonest.
func (g generator) word() string {
	letters := []byte{pick(g, []byte("bkmo")...), pick(g, []byte("bkmo")...)}
	for g.IntN(5) < 2 && len(letters) < 8 {
		letters = append(letters, pick(g, []byte("bkmopx")...))
	}
	if word := string(letters); !strings.HasSuffix(word, "bb") {
		return word
	}
	return g.word()
}

func (g generator) words(most int) string {
	words := make([]string, 1+g.IntN(most))
	for i := range words {
		words[i] = g.word()
	}
	return strings.Join(words, " ")
}

func (g generator) tag() string    { return pick(g, "red", "Red", "green", "deep blue", "青") }
func (g generator) price() float64 { return float64(g.IntN(40)-10) / 2 }
func (g generator) date() string {
	return time.Date(1969, 12, 20, 12*g.IntN(60), 0, 0, 0, time.UTC).Format(time.RFC3339)
}

func (g generator) host() netip.Addr {
	if g.sometimes() {
		return netip.AddrFrom16([16]byte{0x20, 0x01, 14: byte(g.IntN(2)), 15: byte(g.IntN(256))})
	}
	return netip.AddrFrom4([4]byte{10, 0, byte(g.IntN(4)), byte(g.IntN(256))})
}

func (g generator) place() placeJSON {
	return placeJSON{Lat: g.Float64()*180 - 90, Lon: g.Float64()*360 - 180}
}

// docs makes documents in the order of their ids. The first has every field.
func (g generator) docs(prefix string, n, longest int) []doc {
	docs := make([]doc, n)
	for i := range docs {
		d := &docs[i]
		has := func() bool { return i == 0 || !g.sometimes() }
		d.ID = fmt.Sprintf("%s%04d", prefix, i)
		if has() {
			d.Title = g.words(4)
		}
		for n := 0; n < 4 && (n == 0 || !g.sometimes()); n++ {
			d.Body = append(d.Body, g.words(pick(g, 3, 12, longest)))
		}
		for n := 0; n < 3 && has(); n++ {
			d.Tags = append(d.Tags, g.tag())
		}
		if has() {
			d.Price, d.Added = new(g.price()), g.date()
		}
		if has() {
			d.Sold, d.Host, d.Place = new(g.sometimes()), g.host().String(), new(g.place())
		}
	}
	return docs
}

func siteOf(docs []doc) Site {
	site := Site{Settings: oracleSettings}
	for _, d := range docs {
		site.Records = append(site.Records, JSON(d))
	}
	return site
}
