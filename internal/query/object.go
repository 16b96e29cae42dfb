package query

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/geo"
	"github.com/findling-search/findling/internal/tinyjson"
)

// reader checks the JSON of one request.
type reader struct {
	fault.First
	clauses int
}

// item is a value together with the path that names it in messages. Null counts as absent.
type item struct {
	*tinyjson.Value
	*reader
	path string
}

func (it item) absent() bool { return it.Kind == tinyjson.Null }

func (it item) reject(problem string) { it.Fail(fault.Request, it.path+" "+problem) }

func (it item) get(key string) item {
	return item{it.Get(key), it.reader, strings.TrimPrefix(it.path+"."+key, "request.")}
}

func (it item) is(kind tinyjson.Kind, name string) bool {
	if it.Kind != kind && !it.absent() {
		it.reject("must be " + name)
	}
	return it.Kind == kind
}

// object checks that the value is an object with no other keys than these, which are separated by spaces.
func (it item) object(keys string) {
	it.is(tinyjson.Object, "an object")
	known := strings.Fields(keys)
	for _, key := range it.Keys {
		if !slices.Contains(known, key) {
			it.reject("has the unknown key " + fault.Quote(key) + "; it can have " + strings.Join(known, ", "))
		}
	}
}

func (it item) required() item {
	if it.absent() {
		it.reject("is missing")
	}
	return it
}

func (it item) list(limit int) (items []item) {
	if !it.is(tinyjson.Array, "an array") {
		return nil
	}
	if len(it.Items) > limit {
		it.Exceed("the length of "+it.path, limit)
		return nil
	}
	for i := range it.Items {
		items = append(items, item{&it.Items[i], it.reader, it.path + "[" + strconv.Itoa(i) + "]"}.required())
	}
	return items
}

func (it item) text() string {
	it.is(tinyjson.String, "a string")
	if len(it.Text) > maxTextBytes {
		it.Exceed("the length of "+it.path, maxTextBytes)
	}
	return it.Text
}

func (it item) texts(limit int) (texts []string) {
	for _, each := range it.list(limit) {
		texts = append(texts, each.text())
	}
	return texts
}

// scalar is the text of a string, a number or a boolean.
func (it item) scalar() string {
	if it.Kind == tinyjson.Number || it.Kind == tinyjson.Bool {
		return it.Text
	}
	return it.text()
}

// choice returns the value, which must be one of the words, separated by spaces. The first word is the default.
func (it item) choice(words string) string {
	known := strings.Fields(words)
	if it.absent() {
		return known[0]
	}
	if !slices.Contains(known, it.text()) {
		it.reject("is " + fault.Quote(it.Text) + ", and must be one of " + strings.Join(known, ", "))
	}
	return it.Text
}

func (it item) flag(otherwise bool) bool {
	if it.is(tinyjson.Bool, "true or false") {
		return it.Bool
	}
	return otherwise
}

func (it item) number(otherwise float64) float64 {
	if it.is(tinyjson.Number, "a number") {
		return it.Number
	}
	return otherwise
}

func (it item) count(otherwise, limit int) int {
	switch n := it.number(float64(otherwise)); {
	case n < 0 || n != math.Floor(n):
		it.reject("must be a whole number, 0 or more")
	case n > float64(limit):
		it.Exceed(it.path, limit)
	default:
		return int(n)
	}
	return 0
}

// point reads {"lat", "lon"}, [lon, lat], "lat,lon" or a geohash.
func (it item) point() (p geo.Point) {
	ok := true
	it.required()
	switch it.Kind {
	case tinyjson.Object:
		it.object("lat lon lng")
		lon := it.get("lon")
		if it.Has("lng") {
			lon = it.get("lng")
		}
		p = geo.Point{Lat: it.get("lat").required().number(0), Lon: lon.required().number(0)}
	case tinyjson.Array:
		pair := it.list(maxKeys)
		ok = len(pair) == 2
		if ok {
			p = geo.Point{Lon: pair[0].number(0), Lat: pair[1].number(0)}
		}
	default:
		if lat, lon, isPair := strings.Cut(it.text(), ","); isPair {
			var lonOK bool
			p.Lat, ok = tinyjson.ParseDecimal(strings.TrimSpace(lat))
			p.Lon, lonOK = tinyjson.ParseDecimal(strings.TrimSpace(lon))
			ok = ok && lonOK
		} else {
			p, ok = geo.FromHash(it.Text)
		}
	}
	if !ok || !p.Valid() {
		it.reject(`must be a point on the globe: {"lat", "lon"}, [lon, lat], "lat,lon" or a geohash`)
	}
	return p
}

// measure reads a number with a unit, such as 5km or 3d. The scale of an unknown unit is 0.
func (it item) measure(scale func(unit string) float64, example string) float64 {
	text := it.scalar()
	digits := strings.TrimRight(text, "abcdefghijklmnopqrstuvwxyz")
	n, ok := tinyjson.ParseDecimal(strings.TrimSpace(digits))
	unit := scale(text[len(digits):])
	if !ok || n < 0 || unit == 0 {
		it.reject("is " + fault.Quote(text) + ", and must be like " + example)
	}
	return n * unit
}
