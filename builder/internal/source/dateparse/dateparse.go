// Package dateparse reads dates as people write them, and refuses to guess between day and month.
package dateparse

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// Order says how to read a date such as 01/02/2024.
type Order string

// With the order Unknown, a date is accepted only if just one of the two readings is possible.
const (
	Unknown    Order = ""
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
)

// The reasons for which a text gives no date.
var (
	ErrNotDate   = errors.New("not a date")
	ErrAmbiguous = errors.New("a date whose day and month could be either way round: set dateOrder to dmy or mdy")
	ErrZone      = errors.New("a date whose time zone is unknown, or is the name of several: write its offset, such as +05:30")
)

const (
	longestDate = 96
	monthNames  = "jan feb mar apr may jun jul aug sep oct nov dec"
	month       = `(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\.?`
	weekday     = `(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? )?`
	// zone is a name, or an offset. A name after an offset only repeats it, as in JavaScript's "GMT+0100 (Central European Time)".
	zone = `(?:(z|[a-z]{2,5})|(?:z|utc|gmt)?([-+])(\d\d?):?(\d\d)?(?: [a-z]{3,5}| \([^)]*\))?)?`
	day  = `(\d\d?)(?:st|nd|rd|th|\.)?`
)

var (
	yearFirst = regexp.MustCompile(`^(\d{4})(?:[-/.]|年)(\d\d?)(?:[-/.]|月)(\d\d?)日?`)
	yearLast  = regexp.MustCompile(`^(\d\d?)(?:/(\d\d?)/(\d{4}|\d\d)|-(\d\d?)-(\d{4})|\. ?(\d\d?)\. ?(\d{4}))`)
	dayMonth  = regexp.MustCompile(`^` + weekday + day + `[- /]` + month + `,?[- /](\d{4}|\d\d)`)
	monthDay  = regexp.MustCompile(`^` + weekday + month + ` ` + day + `,? (\d{4})`)
	clock     = regexp.MustCompile(`^(?:t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(am|pm)? ?` + zone + `$`)
	// yearAtEnd is the form of Unix's date command and of Java.
	yearAtEnd = regexp.MustCompile(`^` + weekday + month + ` (\d\d?)( \d\d:\d\d:\d\d(?: \S+)?) (\d{4})$`)
)

// firstShortYear is the earliest that two digits stand for. It does not move with the clock, so that builds are repeatable.
const firstShortYear = 1950

// HasDoubtfulCentury reports whether a date was read from a year of two digits that is as likely to be in the other century.
func HasDoubtfulCentury(text string, date time.Time) bool {
	const margin = 20
	year := date.Year()
	return (year >= firstShortYear && year < firstShortYear+margin || year >= firstShortYear+100-margin && year < firstShortYear+100) &&
		!strings.Contains(text, strconv.Itoa(year))
}

// ISO reads the forms of ISO 8601 that are never anything but a date. A time without a zone is in UTC.
func ISO(text string) (time.Time, bool) {
	if len(text) < len(time.DateOnly) || text[4] != '-' || text[7] != '-' {
		return time.Time{}, false
	}
	layout := time.RFC3339
	if len(text) == len(time.DateOnly) {
		layout = time.DateOnly
	}
	if t, err := time.Parse(layout, text); err == nil {
		return t, true
	}
	t, err := parseWritten(text, Unknown)
	return t, err == nil
}

// Parse reads a date, with or without a time, in ISO form, in figures or with an English month's name.
func Parse(text string, order Order) (time.Time, error) {
	if t, ok := ISO(text); ok {
		return t, nil
	}
	return parseWritten(text, order)
}

func parseWritten(text string, order Order) (time.Time, error) {
	if len(text) > longestDate || !mayBeDate(text) {
		return time.Time{}, ErrNotDate
	}
	text = strings.ToLower(strings.Join(strings.Fields(text), " "))
	if m := yearFirst.FindStringSubmatch(text); m != nil {
		return assemble(m[1], number(m[2]), number(m[3]), text[len(m[0]):])
	}
	if m := dayMonth.FindStringSubmatch(text); m != nil {
		return assemble(m[3], monthNumber(m[2]), number(m[1]), text[len(m[0]):])
	}
	if m := monthDay.FindStringSubmatch(text); m != nil {
		return assemble(m[3], monthNumber(m[1]), number(m[2]), text[len(m[0]):])
	}
	if m := yearAtEnd.FindStringSubmatch(text); m != nil {
		return assemble(m[4], monthNumber(m[1]), number(m[2]), m[3])
	}
	m := yearLast.FindStringSubmatch(text)
	if m == nil {
		return time.Time{}, ErrNotDate
	}
	first, second, year := number(m[1]), number(m[2]+m[4]+m[6]), m[3]+m[5]+m[7]
	dayFirst, dayErr := assemble(year, second, first, text[len(m[0]):])
	monthFirst, monthErr := assemble(year, first, second, text[len(m[0]):])
	dotted := m[6] != "" // Nobody puts the month first between dots.
	switch {
	case errors.Is(monthErr, ErrZone):
		return time.Time{}, ErrZone
	case order == DayFirst, dotted, order == Unknown && monthErr != nil:
		return dayFirst, dayErr
	case order == MonthFirst, dayErr != nil, first == second:
		return monthFirst, monthErr
	}
	return time.Time{}, ErrAmbiguous
}

// mayBeDate rejects most other text without a regular expression. That matters, because every value of every record is tried as a date.
func mayBeDate(text string) bool {
	text = strings.TrimSpace(text)
	if len(text) < len("1/1/24") || !strings.ContainsAny(text, "-/. 年") {
		return false
	}
	if text[0] >= '0' && text[0] <= '9' {
		return true
	}
	at := strings.Index(monthNames+" mon tue wed thu fri sat sun", strings.ToLower(text[:3]))
	return at >= 0 && at%4 == 0
}

// assemble checks that the day exists, and adds the time of day, which rest may hold.
func assemble(yearText string, month, day int, rest string) (time.Time, error) {
	year := number(yearText)
	if len(yearText) == 2 {
		year = firstShortYear + (year+100-firstShortYear%100)%100
	}
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if int(date.Month()) != month || date.Day() != day {
		return time.Time{}, ErrNotDate
	}
	if rest == "" {
		return date, nil
	}
	m := clock.FindStringSubmatch(rest)
	if m == nil {
		return time.Time{}, ErrNotDate
	}
	hour, minute, second, half := number(m[1]), number(m[2]), number(m[3]), m[5]
	if hour > 23 || minute > 59 || second > 59 || half != "" && hour > 12 {
		return time.Time{}, ErrNotDate
	}
	switch half {
	case "am":
		hour %= 12
	case "pm":
		hour = hour%12 + 12
	}
	offset, err := zoneOffset(m[6], m[7], m[8], m[9])
	if err != nil {
		return time.Time{}, err
	}
	location := time.UTC
	if offset != 0 {
		location = time.FixedZone("", offset)
	}
	return time.Date(year, date.Month(), day, hour, minute, second, number((m[4] + "000000000")[:9]), location), nil
}

// number reads digits that a pattern has matched; a part that is absent is 0.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

func monthNumber(name string) int {
	return strings.Index(monthNames, name[:3])/4 + 1
}
