package cli

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

// progressInterval is also how long a build runs before it shows any progress.
const progressInterval = 200 * time.Millisecond

// console sends results to standard output, and all else to standard error.
type console struct {
	in  io.Reader
	out *bufio.Writer
	// toTerminal is true if standard output is a terminal, and styled if that supports escape sequences.
	toTerminal, styled bool

	// mutex guards standard error, which a build's workers share.
	mutex         sync.Mutex
	err           io.Writer
	showsProgress bool
	progressWidth int
	progressTime  time.Time
}

func newConsole(ctx context.Context, stdin io.Reader, stdout, stderr io.Writer) *console {
	return &console{
		in:            interruptible{ctx, stdin},
		out:           bufio.NewWriter(stdout),
		toTerminal:    isTerminal(stdout),
		styled:        isTerminal(stdout) && os.Getenv("NO_COLOR") == "" && supportsEscapes(),
		err:           stderr,
		showsProgress: isTerminal(stderr),
	}
}

func isTerminal(w io.Writer) bool {
	file, isFile := w.(*os.File)
	return isFile && term.IsTerminal(int(file.Fd()))
}

// supportsEscapes is false for Windows's old console, which sets neither variable.
func supportsEscapes() bool {
	return os.Getenv("TERM") != "" && os.Getenv("TERM") != "dumb" || os.Getenv("WT_SESSION") != ""
}

// notef prints a message of one or more lines.
func (c *console) notef(message string, args ...any) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.setProgressLine("")
	for line := range strings.SplitSeq(fmt.Sprintf(message, args...), "\n") {
		fmt.Fprintln(c.err, printable(line))
	}
}

func (c *console) warn(message string) { c.notef("findling: %s", message) }

func (c *console) progress(done, total int) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	switch now := time.Now(); {
	case !c.showsProgress:
	case c.progressTime.IsZero():
		c.progressTime = now
	case done >= total && c.progressWidth > 0:
		c.setProgressLine("Writing the index")
	case now.Sub(c.progressTime) >= progressInterval:
		c.progressTime = now
		c.setProgressLine(fmt.Sprintf("Reading %s of %s files", withCommas(done), withCommas(total)))
	}
}

func (c *console) endProgress() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.setProgressLine("")
	c.progressTime = time.Time{}
}

func (c *console) setProgressLine(line string) {
	if c.progressWidth > 0 || line != "" {
		fmt.Fprintf(c.err, "\r%s\r%s", strings.Repeat(" ", c.progressWidth), line)
		c.progressWidth = len(line)
	}
}

// printJSON prints one line.
func (c *console) printJSON(value any) error {
	var line strings.Builder
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	// In compact JSON, control characters occur only inside strings, where their escapes mean the same.
	_, err := fmt.Fprintln(c.out, printable(strings.TrimSuffix(line.String(), "\n")))
	return err
}
