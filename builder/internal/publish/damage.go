package publish

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/findling-search/findling/format"
)

func readFile(dir fs.FS, name string) ([]byte, error) {
	data, err := fs.ReadFile(dir, name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, missingError{name, "deploy or build the bundle again"}
	}
	return data, err
}

type missingError struct{ name, remedy string }

func (e missingError) Error() string { return e.name + " is missing: " + e.remedy }

func (missingError) Unwrap() error { return fs.ErrNotExist }

func damaged(name string) error { return fmt.Errorf("%s is %w", name, format.ErrCorrupt) }

// isDamage tells a bad file from a failure to read one, which may pass.
func isDamage(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, format.ErrCorrupt) || isOtherVersion(err)
}

func isOtherVersion(err error) bool {
	return errors.Is(err, format.ErrTooOld) || errors.Is(err, format.ErrTooNew)
}
