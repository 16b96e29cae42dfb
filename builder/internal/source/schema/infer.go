package schema

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/dateparse"
	"github.com/findling-search/findling/builder/internal/source/settings"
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
			fieldType = v.inferType(name, s.settings, warn)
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
			warn(v.first.message(name, "is indexed as a number: if it is a spreadsheet's date, format the column as dates and export it again"))
		}
		if fieldType == format.Datetime && v.shortYear.found {
			warn(v.shortYear.message(name, "has a year of two digits, which is read as one from 1950 to 2049: write all four if that is wrong"))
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
	for name, v := range s.fields {
		own := v.convention()
		if v.numerals.mayBeLists(name) || v.numerals.areCodes(name) {
			own.decimal = ""
		}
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

// inferType picks the type that all values fit, or else text. It warns where text may not be what was meant.
func (v *fieldStats) inferType(name string, s *settings.Settings, warn func(string)) format.FieldType {
	best := asPointNumber
	for r := range readings {
		if v.matchCounts[r] > v.matchCounts[best] {
			best = r
		}
	}
	fieldType, isMostly := readingTypes[best], v.matchCounts[best] > 0 && 2*v.matchCounts[best] >= v.values
	warnOf := func(x example, problem string) {
		warn(x.message(name, problem+", so the field is indexed as text and sorts as text: correct the value, or set fields."+name+".type"))
	}
	switch isQuoted := v.typed == 0; {
	case v.isProse, v.values == 0, fieldType == format.Number && isMostly && v.inRecords && v.numerals.areCodes(name):
	case v.unknownZone.found && (fieldType == format.Datetime || v.matchCounts[best] == 0):
		warnOf(v.unknownZone, "is "+dateparse.ErrZone.Error())
	case !isMostly:
		if wanted, unread := v.promisedType(name); unread.found {
			warnOf(unread, "cannot be read as "+typeNouns[wanted])
		}
	case fieldType == format.Boolean && isQuoted:
	case fieldType == format.Number && isQuoted && !v.numerals.areQuantities(name) && !isSetToSort(s, name):
		if v.allFit(best) && !v.numerals.sortTheSameAsText() && !v.numerals.doubtful.found {
			warnOf(v.first, "is a number in quotes")
		}
	case !v.allFit(best):
		mismatch := v.firstMismatch[best]
		warn(fmt.Sprintf("%s: %q is not %s, unlike other values of the field %q, which is therefore indexed as text: correct the value, or set fields.%s.type",
			mismatch.origin, mismatch.text, typeNouns[fieldType], name, name))
	case fieldType == format.Number && v.inexact.found && !v.numerals.areQuantities(name):
		warnOf(v.inexact, "has more digits than a number can hold")
	case fieldType == format.Number && v.inRecords && s.Decimal == "" && v.numerals.mayBeLists(name):
		warnOf(v.numerals.doubtful, "could be a list or a code as well as a number")
	default:
		return fieldType
	}
	return format.Text
}

// yearFirst matches partial dates, such as 2024-03, which sort correctly as text.
var yearFirst = regexp.MustCompile(`^\d{4}(?:-\d\d)?$`)

// promisedType is for a field whose name promises dates or prices. It also gives a value that has figures, but in no known form.
func (v *fieldStats) promisedType(name string) (format.FieldType, example) {
	promised := asPointNumber
	if isNamedFor(dateWords, name) && !endsIn([]string{"by"}, name) {
		promised = asDayFirst
	} else if !endsIn(moneyWords, name) {
		return format.Text, example{}
	}
	unread := v.firstMismatch[promised]
	unread.found = unread.found && v.inRecords && strings.ContainsAny(unread.text, "0123456789") && !yearFirst.MatchString(unread.text)
	return readingTypes[promised], unread
}

func isSetToSort(s *settings.Settings, name string) bool {
	sorts := s.Fields[name].Sort
	return sorts != nil && *sorts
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
