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

// Settle adds the surveyed fields that the schema does not have yet.
func (s *Schema) Settle(survey *Survey, warn func(string)) error {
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
		if err := v.checkClear(name, fieldType, written); err != nil {
			// A site is worth more than the type of one of its properties.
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

// Unused warns of the fields that the settings mention and the input does not have.
func (s *Schema) Unused(warn func(string)) {
	for _, name := range slices.Sorted(maps.Keys(s.settings.Fields)) {
		if s.fields[name] == nil {
			warn(fmt.Sprintf("the settings name a field %q that no document has: %s", name, spelling.Hint(name, slices.Sorted(maps.Keys(s.fields)))))
		}
	}
}

// convention is what the field's own values prove.
func (v *evidence) convention() (c convention) {
	switch point, comma := v.fitting[asPointNumber], v.fitting[asCommaNumber]; {
	case 2*max(point, comma) <= v.values:
	case point > comma:
		c.decimal = decimalPoint
	case comma > point:
		c.decimal = decimalComma
	}
	switch day, month := v.fitting[asDayFirst], v.fitting[asMonthFirst]; {
	case day > month:
		c.order = dateparse.DayFirst
	case month > day:
		c.order = dateparse.MonthFirst
	}
	return c
}

// sharedConvention is what some fields prove and none contradicts.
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
func (v *evidence) inferType(name string, warn func(string)) format.FieldType {
	best := asPointNumber
	for r := range readings {
		if v.fitting[r] > v.fitting[best] {
			best = r
		}
	}
	fieldType := readingTypes[best]
	switch {
	case v.isProse, v.fitting[best] == 0:
	case fieldType != format.Datetime && v.typed == 0: // JSON that quotes its numbers means them as text.
	case v.allFit(best):
		return fieldType
	case 2*v.fitting[best] >= v.values:
		misfit := v.misfit[best]
		warn(fmt.Sprintf("%s: %q is not %s, unlike other values of the field %q, which is therefore indexed as text: correct the value, or set fields.%s.type",
			misfit.origin, misfit.text, typeNouns[fieldType], name, name))
	}
	return format.Text
}

// looksLikeSerialDate reports whether a field named for dates counts the days since 1900, as spreadsheets do inside.
func (v *evidence) looksLikeSerialDate(name string) bool {
	const year1950, year2100 = 18264, 73051
	days, _ := parseNumber(v.first.text, decimalPoint)
	return slices.Contains(strings.Split(strings.ToLower(name), "_"), "date") && days >= year1950 && days <= year2100
}

func (v *evidence) checkClear(name string, fieldType format.FieldType, written convention) error {
	switch {
	case fieldType == format.Number && written.decimal == "" && v.unclearNumber.found:
		return fmt.Errorf("%s: %q in the field %q is a number whose mark could part decimals or thousands: set decimal to point or comma",
			v.unclearNumber.origin, v.unclearNumber.text, name)
	case fieldType == format.Datetime && written.order == dateparse.Unknown && v.unclearDate.found:
		return fmt.Errorf("%s: %q in the field %q is %w", v.unclearDate.origin, v.unclearDate.text, name, dateparse.ErrAmbiguous)
	}
	return nil
}
