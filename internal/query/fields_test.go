package query

import (
	"reflect"
	"testing"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
)

func TestWhichFieldsAKeyCanUse(t *testing.T) {
	byField, inBuckets, byDistance, multiply := Key{By: ByField}.CheckField, Key{By: ByField, Bucket: 1}.CheckField,
		Key{By: ByDistance}.CheckField, Factor{}.CheckField
	for _, c := range []struct {
		rule      func(*format.Field) *fault.Error
		fieldType format.FieldType
		problem   string
	}{
		{byField, format.Keyword, ""},
		{byField, format.Geopoint, `field "f" (geopoint) can be sorted by "geo_distance"`},
		{byDistance, format.Geopoint, ""},
		{byDistance, format.Number, `only if, it is a geopoint`},
		{inBuckets, format.Datetime, ""},
		{inBuckets, format.Boolean, "has no numbers or dates"},
		{multiply, format.Number, ""},
		{multiply, format.Text, "has no numbers to multiply by"},
	} {
		field := format.Field{Name: "f", Type: c.fieldType}
		expectError(t, field.Type.String(), c.rule(&field), fault.Request, "has no column")
		field.Column = true
		if err := c.rule(&field); c.problem != "" {
			expectError(t, field.Type.String(), err, fault.Request, c.problem)
		} else if err != nil {
			t.Errorf("%s: %v", field.Type, err)
		}
	}
}

func TestAbsentFieldsAreDroppedFromACopyOfTheRank(t *testing.T) {
	rank := []Key{{By: ByField, Field: "gone"}, {By: ByScore, Multiply: []Factor{{Field: "gone"}, {Field: "here"}}}, {By: ByField, Field: "here"}}
	got := WithoutAbsentFields(rank, func(field string) bool { return field == "here" })
	if want := []Key{{By: ByScore, Multiply: []Factor{{Field: "here"}}}, rank[2]}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
	if rank[1].Multiply[0].Field != "gone" {
		t.Errorf("the original became %+v", rank)
	}
}
