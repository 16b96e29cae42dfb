// Package dates reads and writes ISO 8601 dates as milliseconds since 1970, as columns hold them.
// time.Parse would add 31 KB to the engine.
package dates

import (
	"math"
	"strconv"
	"strings"

	"github.com/findling-search/findling/format"
)

const msPerDay = 86_400_000

// Parse reads a date with an optional time and zone, such as 2024-03-01 or 2024-03-01T09:30:00.5+01:00.
// Without a zone it is in UTC.
func Parse(text string) (ms float64, ok bool) {
	s := scanner{rest: text, ok: true}
	year := s.number("", 4, 0, 9999)
	month := s.number("-", 2, 1, 12)
	day := s.number("-", 2, 1, daysBefore(year, month+1)-daysBefore(year, month))
	seconds, fraction := 0, 0.0
	if s.skip("T") || s.skip("t") || s.skip(" ") {
		seconds = s.number("", 2, 0, 23)*3600 + s.number(":", 2, 0, 59)*60
		if s.skip(":") {
			seconds += s.number("", 2, 0, 59)
			fraction = s.fraction()
		}
		seconds -= s.zone()
	}
	whole := int64(daysBefore(year, month)+day-1)*msPerDay + int64(seconds)*1000
	return float64(whole) + fraction, s.ok && s.rest == ""
}

// Format writes a date in UTC, to the millisecond.
func Format(ms float64) string {
	days := int(math.Floor(ms / msPerDay))
	inDay := int(ms - float64(days)*msPerDay)
	year := 1970 + days/365 + 1
	for daysBefore(year, 1) > days {
		year--
	}
	month := 12
	for daysBefore(year, month) > days {
		month--
	}
	text := pad(year, 4) + "-" + pad(month, 2) + "-" + pad(days-daysBefore(year, month)+1, 2) +
		"T" + pad(inDay/3_600_000, 2) + ":" + pad(inDay/60_000%60, 2) + ":" + pad(inDay/1000%60, 2)
	if inDay%1000 != 0 {
		text += strings.TrimRight("."+pad(inDay%1000, 3), "0")
	}
	return text + "Z"
}

func pad(n, width int) string {
	digits := strconv.Itoa(n)
	return strings.Repeat("0", max(width-len(digits), 0)) + digits
}

// daysBefore counts the days from 1970 to the start of a month. Month 13 is the next January.
func daysBefore(year, month int) int {
	// Years run from March here, so that the leap day comes last; the 400 keeps them positive.
	year += 400
	month -= 3
	if month < 0 {
		year, month = year-1, month+12
	}
	return year*365 + year/4 - year/100 + year/400 + (153*month+2)/5 - 865_565
}

type scanner struct {
	rest string
	ok   bool
}

func (s *scanner) skip(prefix string) (found bool) {
	s.rest, found = strings.CutPrefix(s.rest, prefix)
	return found
}

func (s *scanner) atDigit() bool { return s.rest != "" && s.rest[0] >= '0' && s.rest[0] <= '9' }

func (s *scanner) number(prefix string, digits, low, high int) int {
	n := 0
	s.ok = s.skip(prefix) && s.ok
	for ; digits > 0 && s.atDigit(); digits-- {
		n, s.rest = n*10+int(s.rest[0]-'0'), s.rest[1:]
	}
	s.ok = s.ok && digits == 0 && n >= low && n <= high
	return n
}

// fraction reads the part of a second, in milliseconds.
func (s *scanner) fraction() float64 {
	if !s.skip(".") {
		return 0
	}
	s.ok = s.ok && s.atDigit()
	nanoseconds := 0
	for unit := 100_000_000; s.atDigit(); unit /= 10 {
		nanoseconds += unit * s.number("", 1, 0, 9)
	}
	return format.Milliseconds(0, nanoseconds)
}

// zone reads the offset from UTC, in seconds.
func (s *scanner) zone() int {
	if s.rest == "" || s.skip("Z") || s.skip("z") {
		return 0
	}
	sign := 1
	if s.skip("-") {
		sign = -1
	} else if !s.skip("+") {
		s.ok = false
	}
	offset := s.number("", 2, 0, 23) * 3600
	if s.skip(":") || s.rest != "" {
		offset += s.number("", 2, 0, 59) * 60
	}
	return sign * offset
}
