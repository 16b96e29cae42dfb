package schema

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/dateparse"
	"github.com/findling-search/findling/builder/internal/source/mapping"
	"github.com/findling-search/findling/format"
)

// reading is one way to interpret a value, such as a number with a decimal comma.
type reading uint8

const (
	asPointNumber reading = iota
	asCommaNumber
	asDayFirst
	asMonthFirst
	asBoolean
	asPoint
	readings
)

// example keeps the first value of some kind in the input, for use in a message.
type example struct {
	origin Origin
	text   string
	found  bool
}

func (x *example) offer(origin Origin, text string) {
	if !x.found || origin.Order < x.origin.Order {
		*x = example{origin, strings.Clone(abbreviate(text)), true}
	}
}

func (x *example) message(field, problem string) string {
	return fmt.Sprintf("%s: %q in the field %q %s", x.origin, x.text, field, problem)
}

func (x *example) merge(other example) {
	if other.found && (!x.found || other.origin.Order < x.origin.Order) {
		*x = other
	}
}

// fieldStats sums up a field's values. Merging them gives the same result in any order.
type fieldStats struct {
	first example
	// place is that of the first value.
	place *mapping.Place
	roles Role
	// inRecords is true if a value had no role, and isProse if one cannot be anything but text.
	inRecords, isProse bool
	// values counts the values other than placeholders. typed counts those among them that are not JSON strings.
	values, typed int
	matchCounts   [readings]int
	firstMismatch [readings]example
	// ambiguousNumber and ambiguousDate read differently in the two conventions.
	ambiguousNumber, ambiguousDate example
	numerals                       numerals
	// unknownZone is a date but for its zone, shortYear one whose century is in doubt, and inexact a number with too many digits.
	unknownZone, shortYear, inexact example
}

// Survey gathers the statistics of each field. It is not safe for concurrent use: give each goroutine its own, and merge them.
type Survey struct {
	fields map[string]*fieldStats
}

// Add looks at a draft's values.
func (s *Survey) Add(d *Draft) error {
	for i := range d.Entries {
		e := &d.Entries[i]
		v := s.fields[e.Field]
		if v == nil {
			if s.fields == nil {
				s.fields = map[string]*fieldStats{}
			}
			if len(s.fields) >= format.MaxFields {
				return fmt.Errorf("%s: %w", d.Origin.File, tooManyFields(e.Field))
			}
			v = &fieldStats{}
			s.fields[e.Field] = v
		}
		v.add(e, d.Origin)
	}
	return nil
}

func tooManyFields(name string) error {
	return fmt.Errorf("there are more than %d fields, %q among them: if keys like that one are data, make them values, or disable their object in a mapping",
		format.MaxFields, abbreviate(name))
}

func (v *fieldStats) add(e *Entry, origin Origin) {
	if !v.first.found || origin.Order < v.first.origin.Order {
		v.first.offer(origin, e.Text)
		v.place = e.place
	}
	v.roles |= e.Role
	v.inRecords = v.inRecords || e.Role == 0
	v.isProse = v.isProse || e.Kind == Prose
	text := strings.TrimSpace(e.Text)
	if e.Kind == Prose || isPlaceholder(text) {
		return
	}
	var fits [readings]bool
	switch e.Kind {
	case number:
		fits[asPointNumber], fits[asCommaNumber] = true, true
		if losesDigits(text) {
			v.inexact.offer(origin, text)
		}
	case boolean:
		fits[asBoolean] = true
	case point:
		fits[asPoint] = true
	default:
		v.tryReadings(&fits, text, e.Kind, origin)
	}
	if fits[asPointNumber] || fits[asCommaNumber] {
		v.numerals.add(text, e.Kind, origin)
	}
	v.values++
	if e.Kind != String {
		v.typed++
	}
	for r, ok := range fits {
		if ok {
			v.matchCounts[r]++
		} else {
			v.firstMismatch[r].offer(origin, text)
		}
	}
}

func (v *fieldStats) tryReadings(fits *[readings]bool, text string, kind Kind, origin Origin) {
	const longestValue = 96
	if len(text) > longestValue {
		return
	}
	if _, isISO := dateparse.ISO(text); isISO {
		fits[asDayFirst], fits[asMonthFirst] = true, true
		return
	}
	_, fits[asBoolean] = parseBoolean(text, false)
	if !isCode(text) {
		var withPoint, withComma float64
		withPoint, fits[asPointNumber] = parseNumber(text, decimalPoint)
		withComma, fits[asCommaNumber] = parseNumber(text, decimalComma)
		// Programs write 1.234 for a fraction, so it is ambiguous only in a table with semicolons. 1,234 always is.
		if fits[asPointNumber] && fits[asCommaNumber] && math.Abs(withPoint) != math.Abs(withComma) &&
			(kind == semicolonCell || strings.Contains(text, ",")) {
			v.ambiguousNumber.offer(origin, text)
		}
	}
	if fits[asPointNumber] || fits[asCommaNumber] {
		return
	}
	_, err := dateparse.Parse(text, dateparse.Unknown)
	if errors.Is(err, dateparse.ErrNotDate) {
		return
	}
	if errors.Is(err, dateparse.ErrZone) {
		v.unknownZone.offer(origin, text)
		return
	}
	if err != nil {
		v.ambiguousDate.offer(origin, text)
	}
	dayFirst, dayErr := dateparse.Parse(text, dateparse.DayFirst)
	monthFirst, monthErr := dateparse.Parse(text, dateparse.MonthFirst)
	if dateparse.HasDoubtfulCentury(text, dayFirst) || dateparse.HasDoubtfulCentury(text, monthFirst) {
		v.shortYear.offer(origin, text)
	}
	fits[asDayFirst], fits[asMonthFirst] = dayErr == nil, monthErr == nil
}

// Merge adds what another survey has seen. That survey must not be used afterwards.
func (s *Survey) Merge(other *Survey) {
	if s.fields == nil {
		s.fields = map[string]*fieldStats{}
	}
	for name, theirs := range other.fields {
		ours := s.fields[name]
		if ours == nil {
			s.fields[name] = theirs
			continue
		}
		if theirs.first.origin.Order < ours.first.origin.Order {
			ours.first, ours.place = theirs.first, theirs.place
		}
		ours.roles |= theirs.roles
		ours.inRecords, ours.isProse = ours.inRecords || theirs.inRecords, ours.isProse || theirs.isProse
		ours.values, ours.typed = ours.values+theirs.values, ours.typed+theirs.typed
		for r := range readings {
			ours.matchCounts[r] += theirs.matchCounts[r]
			ours.firstMismatch[r].merge(theirs.firstMismatch[r])
		}
		ours.ambiguousNumber.merge(theirs.ambiguousNumber)
		ours.ambiguousDate.merge(theirs.ambiguousDate)
		ours.numerals.merge(theirs.numerals)
		ours.unknownZone.merge(theirs.unknownZone)
		ours.shortYear.merge(theirs.shortYear)
		ours.inexact.merge(theirs.inexact)
	}
}

func (v *fieldStats) allFit(r reading) bool {
	return v.values > 0 && v.matchCounts[r] == v.values && !v.isProse
}
