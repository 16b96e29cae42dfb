package cli

import (
	"context"
	"io"
	"os"

	"github.com/findling-search/findling/builder/internal/source/textfile"
)

// openInput opens a file, or standard input for "-", and gives its name for messages.
func (c *console) openInput(path string) (io.ReadCloser, string, error) {
	if path == "-" {
		return io.NopCloser(c.in), "standard input", nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, "", textfile.CannotRead(path, err)
	}
	return file, path, nil
}

// interruptible lets an interrupt end a command that is waiting for standard input.
type interruptible struct {
	ctx    context.Context
	source io.Reader
}

func (r interruptible) Read(buffer []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	own := make([]byte, len(buffer)) // An abandoned read must not write to the caller's buffer.
	var err error
	length := make(chan int, 1)
	go func() {
		var n int
		n, err = r.source.Read(own)
		length <- n
	}()
	select {
	case n := <-length:
		return copy(buffer, own[:n]), err
	case <-r.ctx.Done():
		return 0, r.ctx.Err()
	}
}
