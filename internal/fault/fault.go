// Package fault is the engine's one kind of error.
package fault

import (
	"errors"
	"strconv"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
)

// The codes by which hosts tell faults apart.
const (
	Request    = "request"
	Limit      = "limit"
	Corrupt    = "corrupt"
	TooOld     = "too_old"
	TooNew     = "too_new"
	FullEngine = "full_engine"
)

// Error is a request's failure. File and Bundle are set where a file is to blame.
type Error struct {
	Code, Message string
	File          string
	Bundle        int
}

func (e *Error) Error() string { return e.Message }

// InFile blames a file for one of the format's errors.
func InFile(bundle int, file string, err error) *Error {
	code := Corrupt
	if errors.Is(err, format.ErrTooOld) {
		code = TooOld
	} else if errors.Is(err, format.ErrTooNew) {
		code = TooNew
	}
	return &Error{Code: code, Message: file + " is " + err.Error(), File: file, Bundle: bundle}
}

// First keeps the first of the faults that it is told of, so that work can run on and check once.
type First struct{ Err *Error }

// Fail notes a fault.
func (f *First) Fail(code, message string) { f.Keep(&Error{Code: code, Message: message}) }

// Exceed notes that a documented limit was passed.
func (f *First) Exceed(what string, limit int) {
	f.Fail(Limit, what+" is over the limit of "+strconv.Itoa(limit))
}

// Keep notes a fault, which may be nil.
func (f *First) Keep(err *Error) {
	if f.Err == nil {
		f.Err = err
	}
}

// Quote shows a user's text in a message: short, and with nothing that a terminal would obey.
func Quote(text string) string {
	const most = 80
	if len(text) > most {
		text = analysis.Cut(text, most) + "…"
	}
	return strconv.Quote(text)
}
