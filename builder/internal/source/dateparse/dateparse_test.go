package dateparse

import (
	"errors"
	"testing"
	"time"
)

var spellings = map[string][]string{
	"2024-03-14T00:00:00Z": {
		"2024-03-14", "2024/3/14", "2024年3月14日", "14.03.2024", "14/03/2024", "3/14/24", "14-Mar-24",
		"14th March 2024", "March 14, 2024", "Thu, 14 Mar 2024 01:00:00 +0100", "3/14/2024 12:00 AM",
	},
	"2024-03-14T14:30:00Z": {
		"Thu, 14 Mar 2024 09:30:00 EST", "14 Mar 2024 07:30 PDT", "2024-03-14 15:30 CET", "3/14/2024 10:30 AM EDT", "2024-03-14 15:30 GMT+1",
		"Thu Mar 14 23:30:00 JST 2024", "Thu Mar 14 14:30:00 2024", "2024-03-14 20:00:00 +0530 IST",
		"Thu Mar 14 2024 15:30:00 GMT+0100 (Central European Standard Time)",
	},
	"1965-03-14T00:00:00Z": {"14/03/65", "14-Mar-65"},
	"2031-03-14T00:00:00Z": {"14/03/31"},
	"2024-02-01T13:05:00Z": {"2024-02-01T13:05", "2024-02-01 13:05:00", "2024-02-01t08:05:00-05:00", "1.2.2024 13:05", "Feb. 1 2024 at 1:05 pm"},
}

func TestSpellings(t *testing.T) {
	for want, texts := range spellings {
		for _, text := range texts {
			if got, err := Parse(text, Unknown); err != nil || got.UTC().Format(time.RFC3339) != want {
				t.Errorf("%s: got %v, %v", text, got, err)
			}
		}
	}
}

func TestNotDates(t *testing.T) {
	for _, text := range []string{"", "2024", "2023-02-29", "1.2.3", "3.11.24", "13/13/2024", "March", "2024-03-14 and more", "2024-03-14T25:00"} {
		if got, err := Parse(text, Unknown); !errors.Is(err, ErrNotDate) {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
}

func TestAZoneIsNeverGuessed(t *testing.T) {
	for _, text := range []string{"2024-03-14 09:30 IST", "14/03/2024 09:30 XYZ", "3/14/2024 09:30 XYZ"} {
		if got, err := Parse(text, Unknown); !errors.Is(err, ErrZone) {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
}

func TestDayAndMonthAreNeverGuessed(t *testing.T) {
	if _, err := Parse("01/02/2024", Unknown); !errors.Is(err, ErrAmbiguous) {
		t.Errorf("got %v", err)
	}
	for order, want := range map[Order]time.Month{DayFirst: time.February, MonthFirst: time.January} {
		if got, err := Parse("01/02/2024", order); err != nil || got.Month() != want {
			t.Errorf("%s: got %v, %v", order, got, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, texts := range spellings {
		for _, text := range texts {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		date, err := Parse(text, Unknown)
		if err != nil {
			return
		}
		// This is how a bundle stores a date and reads it back.
		if again, err := time.Parse(time.RFC3339Nano, date.Format(time.RFC3339Nano)); err != nil || !again.Equal(date) {
			t.Errorf("%v comes back as %v, %v", date, again, err)
		}
	})
}
