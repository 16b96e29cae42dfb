package query

import (
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/geo"
	"github.com/findling-search/findling/internal/tinyjson"
)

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
	// Natural compares the digits in a text or a keyword as numbers.
	Natural bool
	// Mode picks among a document's values: "default" (the first), "min" or "max".
	Mode string
	// Bucket, if set, rounds values down to a multiple of it, so that near values tie and the next key decides.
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

func (it item) readOrder(r *Request) {
	for _, key := range it.get("sort").list(maxKeys) {
		r.Order = append(r.Order, key.sortKey())
	}
	if rank := it.get("rank"); !rank.absent() {
		if len(r.Order) > 0 {
			it.reject("can have sort or rank, but not both")
		}
		r.Order, r.Ranked = rank.rank(), true
	}
	cursor := it.get("search_after")
	if before := it.get("search_before"); len(before.Items) > 0 || cursor.absent() {
		if len(cursor.Items) > 0 {
			it.reject("can have search_after or search_before, but not both")
		}
		cursor, r.Backward = before, len(before.Items) > 0
	}
	for _, value := range cursor.list(maxKeys + 1) {
		r.Cursor = append(r.Cursor, value.scalar())
	}
	if len(r.Cursor) > 0 && r.From > 0 {
		cursor.reject("cannot be used with from")
	}
}

func (it item) sortKey() Key {
	var key Key
	if it.Kind == tinyjson.String {
		name, descending := strings.CutPrefix(it.Text, "-")
		key = (Key{By: ByField, Field: strings.TrimPrefix(name, "+"), Descending: descending})
		if key.Field == "_score" {
			key.By = ByScore
		}
		return key
	}
	it.object("by field desc missing mode natural type location unit")
	it.get("type").choice("auto string number date") // the field's own type decides
	key = Key{By: ByField, Descending: it.get("desc").flag(false), Mode: it.get("mode").choice("default min max")}
	key.MissingFirst = it.get("missing").choice("last first") == "first"
	key.Natural = it.get("natural").flag(false)
	switch it.get("by").choice("field id score geo_distance") {
	case "id":
		key.Field = format.IDField
	case "score":
		key.By = ByScore
	case "geo_distance":
		key.By, key.From, key.Unit = ByDistance, it.get("location").point(), geo.Metres(it.get("unit").text())
		if key.Unit == 0 {
			it.get("unit").reject("must be a unit such as m, km or mi")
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
		it.reject("is not JSON: " + err.Error())
	}
	return it.rank(), it.Err
}

func (it item) rank() (keys []Key) {
	for _, criterion := range it.list(maxKeys) {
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
			criterion.object("by multiply bucket")
			if by == "bm25" {
				key.By = ByBM25
			}
			for _, factor := range criterion.get("multiply").list(maxKeys) {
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
