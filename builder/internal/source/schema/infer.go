package schema

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/dateparse"
	"github.com/findling-search/findling/builder/internal/source/spelling"
	"github.com/findling-search/findling/format"
)

var readingTypes = [readings]format.FieldType{
	asPointNumber: format.Number, asCommaNumber: format.Number, asDayFirst: format.Datetime, asMonthFirst: format.Datetime,
	asBoolean: format.Boolean, asPoint: format.Geopoint,
}

// convention is how numbers and dates are written. What is empty is not known.
type convention struct {
	decimal string
	order   dateparse.Order
}

func (c convention) or(other convention) convention {
	return convention{cmp.Or(c.decimal, other.decimal), cmp.Or(c.order, other.order)}
}

// AddFields adds the surveyed fields that the schema does not have yet.
func (s *Schema) AddFields(survey *Survey, warn func(string)) error {
	names := slices.Sorted(maps.Keys(survey.fields))
	shared := survey.sharedConvention()
	for _, name := range names {
		if s.fields[name] != nil {
			continue
		}
		if len(s.fields) >= format.MaxFields {
			return tooManyFields(name)
		}
		v := survey.fields[name]
		written := convention{s.settings.Decimal, s.settings.DateOrder}.or(v.convention()).or(shared)
		fieldType, given := s.givenType(name, v)
		if !given {
			fieldType = v.inferType(name, warn)
		}
		if err := v.checkUnambiguous(name, fieldType, written); err != nil {
			// A page's metadata should not fail the whole build, so warn and index it as text.
			if v.inRecords || given {
				return err
			}
			warn(err.Error())
			fieldType = format.Text
		}
		if !given && fieldType == format.Number && v.looksLikeSerialDate(name) {
			warn(fmt.Sprintf("%s: %q in the field %q is indexed as a number: if it is a spreadsheet's date, format the column as dates and export it again",
				v.first.origin, v.first.text, name))
		}
		s.fields[name] = &field{s.describe(name, fieldType, v), written}
	}
	return nil
}

// WarnOfUnusedSettings warns of the fields that the settings mention and the input does not have.
func (s *Schema) WarnOfUnusedSettings(warn func(string)) {
	for _, name := range slices.Sorted(maps.Keys(s.settings.Fields)) {
		if s.fields[name] == nil {
			warn(fmt.Sprintf("the settings name a field %q that no document has: %s", name, spelling.Hint(name, slices.Sorted(maps.Keys(s.fields)))))
		}
	}
}

// convention returns the decimal mark and the date order that the field's own values show.
func (v *fieldStats) convention() (c convention) {
	switch point, comma := v.matchCounts[asPointNumber], v.matchCounts[asCommaNumber]; {
	case 2*max(point, comma) <= v.values:
	case point > comma:
		c.decimal = decimalPoint
	case comma > point:
		c.decimal = decimalComma
	}
	switch day, month := v.matchCounts[asDayFirst], v.matchCounts[asMonthFirst]; {
	case day > month:
		c.order = dateparse.DayFirst
	case month > day:
		c.order = dateparse.MonthFirst
	}
	return c
}

// sharedConvention returns the decimal mark and the date order that some fields show and no field contradicts.
func (s *Survey) sharedConvention() (c convention) {
	decimals, orders := map[string]bool{}, map[dateparse.Order]bool{}
	for _, v := range s.fields {
		own := v.convention()
		decimals[own.decimal], orders[own.order] = true, true
		c = c.or(own)
	}
	if decimals[decimalPoint] && decimals[decimalComma] {
		c.decimal = ""
	}
	if orders[dateparse.DayFirst] && orders[dateparse.MonthFirst] {
		c.order = dateparse.Unknown
	}
	return c
}

// inferType picks the type that all values fit, or else text.
func (v *fieldStats) inferType(name string, warn func(string)) format.FieldType {
	best := asPointNumber
	for r := range readings {
		if v.matchCounts[r] > v.matchCounts[best] {
			best = r
		}
	}
	fieldType := readingTypes[best]
	switch {
	case v.isProse, v.matchCounts[best] == 0:
	case fieldType != format.Datetime && v.typed == 0: // JSON that quotes its numbers means them as text.
	case v.allFit(best):
		return fieldType
	case 2*v.matchCounts[best] >= v.values:
		mismatch := v.firstMismatch[best]
		warn(fmt.Sprintf("%s: %q is not %s, unlike other values of the field %q, which is therefore indexed as text: correct the value, or set fields.%s.type",
			mismatch.origin, mismatch.text, typeNouns[fieldType], name, name))
	}
	return format.Text
}

// looksLikeSerialDate reports whether a field named for dates counts the days since 1900, as spreadsheets do inside.
func (v *fieldStats) looksLikeSerialDate(name string) bool {
	const year1950, year2100 = 18264, 73051
	days, _ := parseNumber(v.first.text, decimalPoint)
	return slices.Contains(strings.Split(strings.ToLower(name), "_"), "date") && days >= year1950 && days <= year2100
}

func (v *fieldStats) checkUnambiguous(name string, fieldType format.FieldType, written convention) error {
	switch {
	case fieldType == format.Number && written.decimal == "" && v.ambiguousNumber.found:
		return fmt.Errorf("%s: %q in the field %q is a number whose mark could part decimals or thousands: set decimal to point or comma",
			v.ambiguousNumber.origin, v.ambiguousNumber.text, name)
	case fieldType == format.Datetime && written.order == dateparse.Unknown && v.ambiguousDate.found:
		return fmt.Errorf("%s: %q in the field %q is %w", v.ambiguousDate.origin, v.ambiguousDate.text, name, dateparse.ErrAmbiguous)
	}
	return nil
}
