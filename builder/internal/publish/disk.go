package publish

import (
	"errors"
	"io/fs"
	"os"
	"time"
)

// disk is every way in which a Writer changes its folder, so that tests can fail or stop each step.
type disk interface {
	mkdir(name string) error
	write(name string, data []byte) error
	rename(from, to string) error
	remove(name string) error
	// flush sends a file's content to the device.
	flush(name string) error
	// barrier makes the flushes and renames so far survive a power cut.
	barrier() error
}

// realDisk cannot reach outside its root, whatever links the folder holds.
type realDisk struct{ root *os.Root }

func (d realDisk) mkdir(name string) error {
	err := d.root.Mkdir(name, 0o777)
	if errors.Is(err, fs.ErrExist) {
		if info, statErr := d.root.Lstat(name); statErr == nil && info.IsDir() {
			return nil
		}
	}
	return err
}

func (d realDisk) write(name string, data []byte) error { return d.root.WriteFile(name, data, 0o666) }

func (d realDisk) rename(from, to string) error {
	return retry(func() error { return d.root.Rename(from, to) }, isHeldOpen, time.Sleep)
}

func (d realDisk) remove(name string) error {
	return retry(func() error { return d.root.Remove(name) }, isHeldOpen, time.Sleep)
}

// retry repeats a step for about two seconds while it fails in a way that may pass, as the go command does on Windows.
func retry(step func() error, mayPass func(error) bool, sleep func(time.Duration)) error {
	const longestPause = 1024 * time.Millisecond
	err := step()
	for pause := time.Millisecond; err != nil && mayPass(err) && pause <= longestPause; pause *= 2 {
		sleep(pause)
		err = step()
	}
	return err
}

func (d realDisk) flush(name string) error {
	file, err := d.root.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	return flushFile(file)
}
