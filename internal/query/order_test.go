package query

import (
	"reflect"
	"slices"
	"testing"

	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/geo"
)

func TestSortKeys(t *testing.T) {
	for text, want := range map[string]Key{
		`"date"`:                        {By: ByField, Field: "date"},
		`"+date"`:                       {By: ByField, Field: "date"},
		`"-_score"`:                     {By: ByScore, Field: "_score", Descending: true},
		`{"by": "id"}`:                  {By: ByField, Field: "_id", Mode: "default"},
		`{"by": "score", "desc": true}`: {By: ByScore, Descending: true, Mode: "default"},

		`{"field": "tags", "mode": "max", "missing": "first", "type": "string"}`: {By: ByField, Field: "tags", Mode: "max", MissingFirst: true},
		`{"by": "geo_distance", "field": "place", "location": [13, 52], "unit": "km"}`: {
			By: ByDistance, Field: "place", Mode: "default", From: geo.Point{Lat: 52, Lon: 13}, Unit: 1000,
		},
	} {
		if got := parse(t, `{"query": "a", "sort": [`+text+`]}`); got.Ranked || !reflect.DeepEqual(got.Order, []Key{want}) {
			t.Errorf("%s: got %+v", text, got.Order)
		}
	}
}

func TestARankReadsAlikeInARequestAndInTheSettings(t *testing.T) {
	const rank = `[{"by": "proximity", "bucket": 2}, {"by": "field", "field": "date", "bucket": "1.5d"},
		{"by": "field", "field": "price", "order": "asc"}, {"by": "bm25"},
		{"by": "score", "multiply": [{"field": "a"}, {"field": "b", "scale": 0.5, "offset": 1}]}]`
	want := []Key{
		{By: ByProximity, Bucket: 2},
		{By: ByField, Field: "date", Descending: true, Bucket: 36 * 3600 * 1000},
		{By: ByField, Field: "price"},
		{By: ByBM25, Descending: true},
		{By: ByScore, Descending: true, Multiply: []Factor{{"a", 1, 0}, {"b", 0.5, 1}}},
	}
	if got := parse(t, `{"query": "a", "rank": `+rank+`}`); !got.Ranked || !reflect.DeepEqual(got.Order, want) {
		t.Errorf("in a request: got %+v", got.Order)
	}
	if got, err := ParseRank(rank); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("in the settings: got %+v, %v", got, err)
	}
	_, err := ParseRank("[")
	expectError(t, "[", err, fault.Request, "rank is not JSON")
}

func TestAnEmptyRankStillOverridesTheSettings(t *testing.T) {
	if got := parse(t, `{"query": "a", "rank": []}`); !got.Ranked || got.Order != nil {
		t.Errorf("got %+v", got)
	}
}

func TestCursors(t *testing.T) {
	for members, backward := range map[string]bool{
		`"search_after": ["a", 7]`:                      false,
		`"search_before": ["a", 7]`:                     true,
		`"search_after": ["a", 7], "search_before": []`: false,
		`"search_after": [], "search_before": ["a", 7]`: true,
	} {
		if got := parse(t, `{"query": "a", `+members+`}`); got.Backward != backward || !slices.Equal(got.Cursor, []string{"a", "7"}) {
			t.Errorf("%s: got %+v", members, got)
		}
	}
}

func TestWrongOrders(t *testing.T) {
	cases := map[string]string{}
	for members, part := range map[string]string{
		`"sort": ["a"], "rank": []`:                      `sort or rank, but not both`,
		`"sort": [{"desc": true}]`:                       `sort[0].field is missing`,
		`"sort": [{"field": "a", "mode": "sum"}]`:        `sort[0].mode is "sum"`,
		`"sort": [{"by": "geo_distance", "field": "a"}]`: `sort[0].location is missing`,
		`"rank": [{}]`:                                   `rank[0].by is missing`,
		`"rank": [{"by": "proximity", "field": "a"}]`:    `rank[0] has the unknown key "field"`,
		`"rank": [{"by": "score", "bucket": "1y"}]`:      `rank[0].bucket is "1y"`,
		`"rank": [{"by": "score", "multiply": [{}]}]`:    `rank[0].multiply[0].field is missing`,
		`"search_after": ["a"], "search_before": ["a"]`:  `search_after or search_before, but not both`,
		`"search_after": ["a"], "from": 1`:               `search_after cannot be used with from`,

		`"sort": [{"by": "geo_distance", "field": "a", "location": [0, 0], "unit": "ly"}]`: `sort[0].unit must be a unit`,
	} {
		cases[`{"query": "a", `+members+`}`] = part
	}
	expectRejected(t, cases)
}
