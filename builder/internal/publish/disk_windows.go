package publish

import (
	"errors"
	"io"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// lock holds a file that nobody else can open, and that Windows deletes when its holder ends, however it ends.
func lock(dir string) (io.Closer, error) {
	path := filepath.Join(dir, ".findling-lock")
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return nil, err
	}
	const unshared = 0
	handle, err := windows.CreateFile(name, windows.GENERIC_WRITE, unshared, nil, windows.OPEN_ALWAYS,
		windows.FILE_FLAG_DELETE_ON_CLOSE, 0)
	if errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
		return nil, ErrLocked
	}
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(handle), path), nil
}

func flushFile(file *os.File) error { return file.Sync() }

// barrier has nothing to do: Windows cannot sync a folder, and NTFS journals renames in order.
func (realDisk) barrier() error { return nil }

// isHeldOpen recognises the errors for a file that a virus scanner, an indexer or a web server has open for a moment.
func isHeldOpen(err error) bool {
	return errors.Is(err, windows.ERROR_ACCESS_DENIED) || errors.Is(err, windows.ERROR_SHARING_VIOLATION)
}
