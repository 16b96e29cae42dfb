//go:build unix

package publish

import (
	"errors"
	"io"
	"os"

	"github.com/gofrs/flock"
	"golang.org/x/sys/unix"
)

// lock locks the folder itself: there is no file to deploy by mistake, and the kernel frees a dead writer's lock.
func lock(dir string) (io.Closer, error) {
	held := flock.New(dir, flock.SetFlag(os.O_RDONLY))
	locked, err := held.TryLock()
	if err == nil && !locked {
		err = ErrLocked
	}
	return held, err
}

// flushFile avoids File.Sync, which on macOS empties the drive's whole cache each time. The barrier does that once.
func flushFile(file *os.File) error { return unlessUnsupported(unix.Fsync(int(file.Fd()))) }

func (d realDisk) barrier() error {
	folder, err := d.root.Open(".")
	if err != nil {
		return err
	}
	defer folder.Close()
	return unlessUnsupported(folder.Sync())
}

// unlessUnsupported lets pass the file systems, mostly shared folders, that cannot sync.
func unlessUnsupported(err error) error {
	if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, unix.EINVAL) {
		return nil
	}
	return err
}

// isHeldOpen is never true: here an open file can be renamed and removed.
func isHeldOpen(error) bool { return false }
