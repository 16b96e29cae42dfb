package publish

import (
	"errors"
	"io/fs"
	"testing"
	"time"
)

func TestABlockedStepIsRetriedForTwoSeconds(t *testing.T) {
	blocked := errors.New("blocked")
	for _, c := range []struct {
		name            string
		failure, want   error
		failures, tries int
		slept           time.Duration
	}{
		{"not blocked", blocked, nil, 0, 1, 0},
		{"blocked for a moment", blocked, nil, 3, 4, 7 * time.Millisecond},
		{"blocked for good", blocked, blocked, 100, 12, 2047 * time.Millisecond},
		{"another error", fs.ErrNotExist, fs.ErrNotExist, 100, 1, 0},
	} {
		tries, slept := 0, time.Duration(0)
		err := retry(func() error {
			tries++
			if tries <= c.failures {
				return c.failure
			}
			return nil
		}, func(err error) bool { return errors.Is(err, blocked) }, func(pause time.Duration) { slept += pause })
		if !errors.Is(err, c.want) || tries != c.tries || slept != c.slept {
			t.Errorf("%s: got %v after %d tries and %v", c.name, err, tries, slept)
		}
	}
}
