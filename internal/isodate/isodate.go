// Package isodate writes the dates of SQL's rows. LIKE matches what the command prints, so both use it.
package isodate

import (
	"strings"
	"time"
)

// Format leaves out a time of midnight in UTC, which is what a date without a time was read as.
func Format(date time.Time) string {
	return strings.TrimSuffix(date.Format(time.RFC3339Nano), "T00:00:00Z")
}
