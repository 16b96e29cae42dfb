package query

import (
	"math"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/wasm/internal/fault"
	"github.com/findling-search/findling/wasm/internal/geo"
	"github.com/findling-search/findling/wasm/internal/tinyjson"
)

const (
	defaultSize      = 10
	defaultTermsSize = 100
)

// Request is a search.
type Request struct {
	Query *Query
	// Filter is nil where there is none.
	Filter     *Query
	Language   string
	Size, From int
	// Order is the request's sort or its rank. Ranked tells which.
	Order  []Key
	Ranked bool
	// Cursor is search_after, or search_before if Backward is set.
	Cursor   []string
	Backward bool
	Facets   []Facet

	Fields, HighlightFields       []string
	Highlight, Locations, Explain bool
}

// By is what a key orders by.
type By uint8

// The things to order by. BM25 is the score without the bonuses of typed text.
const (
	ByScore By = iota
	ByBM25
	ByField
	ByDistance
	ByProximity
)

// Key is one key of a sort, or one criterion of a rank.
type Key struct {
	By                       By
	Field                    string
	Descending, MissingFirst bool
	// Mode picks among a document's values: "default" (the first), "min" or "max".
	Mode string
	// Bucket, if set, makes values equal that lie between the same multiples of it.
	Bucket   float64
	Multiply []Factor
	From     geo.Point
	Unit     float64
}

// Factor is Offset + Scale × a field's value.
type Factor struct {
	Field         string
	Scale, Offset float64
}

// Facet counts a field's values, or with Ranges the documents in each range.
type Facet struct {
	Name, Field string
	Size        int
	Of          ValueType
	Ranges      []FacetRange
}

// FacetRange includes Min and excludes Max.
type FacetRange struct {
	Name     string
	Min, Max Bound
}

// ParseRequest reads a search: an object, or a string of typed text.
func ParseRequest(value *tinyjson.Value) (*Request, *fault.Error) {
	it := item{value, &reader{}, "request"}
	if value.Kind == tinyjson.String {
		return &Request{Query: it.query(0), Size: defaultSize}, nil
	}
	it.required().object("query filter language size from sort rank search_after search_before facets " +
		"fields highlight includeLocations explain score")
	r := &Request{
		Query: it.get("query").query(0), Language: PrimaryLanguage(it.get("language").text()),
		Size: it.get("size").count(defaultSize, MaxWindow), From: it.get("from").count(0, MaxWindow),
		Fields: it.get("fields").texts(format.MaxFields), Facets: it.get("facets").facets(),
		Locations: it.get("includeLocations").flag(false), Explain: it.get("explain").flag(false),
	}
	if r.From+r.Size > MaxWindow {
		it.Exceed("from + size (page on with search_after)", MaxWindow)
	}
	if filter := it.get("filter").clause(0); len(filter) > 0 {
		r.Filter = &Query{Kind: Boolean, Must: filter}
	}
	if score := it.get("score"); score.Text != "" && score.choice("none") != "" {
		r.Query.Boost = 0
	}
	if highlight := it.get("highlight"); !highlight.absent() {
		highlight.object("fields style")
		highlight.get("style").choice("html")
		r.Highlight, r.HighlightFields = true, highlight.get("fields").texts(format.MaxFields)
	}
	it.readOrder(r)
	return r, it.Err
}

// PrimaryLanguage is "pt" for "pt-BR".
func PrimaryLanguage(tag string) string {
	if i := strings.IndexAny(tag, "-_"); i >= 0 {
		tag = tag[:i]
	}
	return strings.ToLower(tag)
}

func (it item) readOrder(r *Request) {
	for _, key := range it.get("sort").list(MaxKeys) {
		r.Order = append(r.Order, key.sortKey())
	}
	if rank := it.get("rank"); !rank.absent() {
		if len(r.Order) > 0 {
			it.wrong("can have sort or rank, but not both")
		}
		r.Order, r.Ranked = rank.rank(), true
	}
	cursor := it.get("search_after")
	if before := it.get("search_before"); len(before.Items) > 0 || cursor.absent() {
		if len(cursor.Items) > 0 {
			it.wrong("can have search_after or search_before, but not both")
		}
		cursor, r.Backward = before, len(before.Items) > 0
	}
	for _, value := range cursor.list(MaxKeys + 1) {
		r.Cursor = append(r.Cursor, value.scalar())
	}
	if len(r.Cursor) > 0 && r.From > 0 {
		cursor.wrong("cannot be used with from")
	}
}

func (it item) sortKey() Key {
	var key Key
	if it.Kind == tinyjson.String {
		name, descending := strings.CutPrefix(it.Text, "-")
		if key = (Key{By: ByField, Field: strings.TrimPrefix(name, "+"), Descending: descending}); key.Field == "_score" {
			key.By = ByScore
		}
		return key
	}
	it.object("by field desc missing mode type location unit")
	it.get("type").choice("auto string number date") // the field's own type decides
	key = Key{By: ByField, Descending: it.get("desc").flag(false), Mode: it.get("mode").choice("default min max")}
	key.MissingFirst = it.get("missing").choice("last first") == "first"
	switch it.get("by").choice("field id score geo_distance") {
	case "id":
		key.Field = format.IDField
	case "score":
		key.By = ByScore
	case "geo_distance":
		key.By, key.From, key.Unit = ByDistance, it.get("location").point(), geo.Metres(it.get("unit").text())
		if key.Unit == 0 {
			it.get("unit").wrong("must be a unit such as m, km or mi")
		}
		fallthrough
	default:
		key.Field = it.get("field").required().text()
	}
	return key
}

// ParseRank reads the rank of a bundle's settings.
func ParseRank(text string) ([]Key, *fault.Error) {
	value, err := tinyjson.Parse(text)
	it := item{value, &reader{}, "rank"}
	if err != nil {
		it.wrong("is not JSON: " + err.Error())
	}
	return it.rank(), it.Err
}

func (it item) rank() (keys []Key) {
	for _, criterion := range it.list(MaxKeys) {
		key := Key{Descending: true}
		switch by := criterion.get("by").required().choice("score bm25 field proximity"); by {
		case "proximity":
			criterion.object("by bucket")
			key = Key{By: ByProximity}
		case "field":
			criterion.object("by field order bucket")
			key.By, key.Field = ByField, criterion.get("field").required().text()
			key.Descending = criterion.get("order").choice("desc asc") == "desc"
		default:
			if criterion.object("by multiply bucket"); by == "bm25" {
				key.By = ByBM25
			}
			for _, factor := range criterion.get("multiply").list(MaxKeys) {
				factor.object("field scale offset")
				key.Multiply = append(key.Multiply,
					Factor{factor.get("field").required().text(), factor.get("scale").number(1), factor.get("offset").number(0)})
			}
		}
		if bucket := criterion.get("bucket"); !bucket.absent() {
			key.Bucket = bucket.measure(milliseconds, `10, or for dates "12h", "3d" or "2w"`)
		}
		keys = append(keys, key)
	}
	return keys
}

func milliseconds(unit string) float64 {
	const minute = 60_000
	switch unit {
	case "", "ms":
		return 1
	case "s":
		return 1000
	case "m":
		return minute
	case "h":
		return 60 * minute
	case "d":
		return 24 * 60 * minute
	case "w":
		return 7 * 24 * 60 * minute
	}
	return 0
}

func (it item) facets() (facets []Facet) {
	if it.is(tinyjson.Object, "an object"); len(it.Keys) > MaxKeys {
		it.Exceed("the number of facets", MaxKeys)
		return nil
	}
	for _, name := range it.Keys {
		each := item{it.Get(name), it.reader, it.path + "[" + fault.Quote(name) + "]"}
		each.object("field size numeric_ranges date_ranges")
		facet := Facet{Name: name, Field: each.get("field").required().text()}
		ranges, low, high := each.get("numeric_ranges").list(MaxClauses), "min", "max"
		if dates := each.get("date_ranges").list(MaxClauses); len(dates) > 0 {
			if len(ranges) > 0 {
				each.wrong("can have numeric_ranges or date_ranges, but not both")
			}
			ranges, low, high = dates, "start", "end"
		}
		for _, r := range ranges {
			var q Query
			r.object("name " + low + " " + high)
			r.readRange(&q, low, high)
			facet.Of = max(q.Of, Numbers)
			facet.Ranges = append(facet.Ranges, FacetRange{r.get("name").required().text(), q.Min, q.Max})
		}
		facet.Size = each.get("size").count(max(defaultSize, len(ranges)), math.MaxInt32)
		facets = append(facets, facet)
	}
	return facets
}

// Terms asks for a field's terms that have Prefix and lie from Min up to and including Max.
type Terms struct {
	Field, Prefix, Min, Max string
	Size                    int
}

// ParseTerms reads a request for terms.
func ParseTerms(value *tinyjson.Value) (Terms, *fault.Error) {
	it := item{value, &reader{}, "terms"}
	it.object("field prefix min max size")
	return Terms{
		it.get("field").required().text(), it.get("prefix").text(), it.get("min").scalar(), it.get("max").scalar(),
		it.get("size").count(defaultTermsSize, MaxWindow),
	}, it.Err
}

// ParseSuggest reads a request for completions.
func ParseSuggest(value *tinyjson.Value) (text string, size int, err *fault.Error) {
	it := item{value, &reader{}, "suggest"}
	it.object("text size")
	it.get("text").required().is(tinyjson.String, "a string")
	return it.Get("text").Text, it.get("size").count(defaultSize, MaxClauses), it.Err
}
