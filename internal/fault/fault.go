// Package fault is the engine's one kind of error.
package fault

import (
	"errors"
	"strconv"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
)

// The codes by which hosts tell errors apart.
const (
	Request = "request"
	Limit   = "limit"
	Corrupt = "corrupt"
	TooOld  = "too_old"
	TooNew  = "too_new"
)

// Error is the failure of a request. File and Bundle are set if a file caused it.
type Error struct {
	Code, Message string
	File          string
	Bundle        int
}

func (e *Error) Error() string { return e.Message }

// InFile wraps an error from package format with the file that caused it.
func InFile(bundle int, file string, err error) *Error {
	code := Corrupt
	if errors.Is(err, format.ErrTooOld) {
		code = TooOld
	} else if errors.Is(err, format.ErrTooNew) {
		code = TooNew
	}
	return &Error{Code: code, Message: file + " is " + err.Error(), File: file, Bundle: bundle}
}

// First keeps the first error that it is given, so that code can carry on after an error and check only once.
type First struct{ Err *Error }

// Fail records an error.
func (f *First) Fail(code, message string) { f.Keep(&Error{Code: code, Message: message}) }

// Exceed records that a documented limit was exceeded.
func (f *First) Exceed(what string, limit int) {
	f.Fail(Limit, what+" is over the limit of "+strconv.Itoa(limit))
}

// Keep records an error, which may be nil.
func (f *First) Keep(err *Error) {
	if f.Err == nil {
		f.Err = err
	}
}

// Quote quotes a user's text for a message. It truncates long text, and escapes control characters.
func Quote(text string) string {
	const maxBytes = 80
	if len(text) > maxBytes {
		text = analysis.Cut(text, maxBytes) + "…"
	}
	return strconv.Quote(text)
}
