package input

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/record"
	"github.com/findling-search/findling/builder/internal/source/textfile"
)

type kind uint8

const (
	otherFile kind = iota
	htmlFile
	markdownFile
	recordsFile
)

func kindOf(name string) kind {
	switch strings.ToLower(path.Ext(name)) {
	case ".html", ".htm", ".xhtml":
		return htmlFile
	case ".md", ".markdown", ".mdx":
		return markdownFile
	}
	if record.FormatOf(name) != record.Unknown {
		return recordsFile
	}
	return otherFile
}

// source is a file to read.
type source struct {
	kind kind
	// name is for messages, path is what to open, and id is the path inside the input, with slashes.
	name, path, id string
	inFolder       bool
	// spooled is true if path is a temporary copy of a stream, which both passes need to read.
	spooled bool
	// given is true for the records of Options.Records.
	given bool
	// isLinkedIn is true for a file that was reached through a symbolic link.
	isLinkedIn bool
	// leftOut is the reason why the first pass left the page out. The second pass then need not read it.
	leftOut string
}

func (b *build) findSources(ctx context.Context) error {
	var singlePages []*source
	globs := newGlobUse(b.Settings)
	for _, input := range b.Inputs {
		s, err := b.addInput(ctx, input, globs)
		if err != nil {
			return err
		}
		if s != nil && s.kind != recordsFile {
			singlePages = append(singlePages, s)
		}
	}
	for _, message := range globs.warnings() {
		b.warnings.add(-1, message)
	}
	assignPageIDs(singlePages)
	if b.Records != nil {
		return b.spool(&source{kind: recordsFile, name: "records", id: "records", given: true}, func(w io.Writer) error {
			return b.writeRecords(ctx, w)
		})
	}
	if len(b.sources) == 0 {
		return errors.New("nothing to index: there are no inputs")
	}
	return nil
}

// addInput adds the sources of one input. If the input is a single file, it also returns that source.
func (b *build) addInput(ctx context.Context, input string, globs *globUse) (*source, error) {
	if input == "-" {
		if b.Stdin == nil {
			return nil, errors.New("there is no standard input to read")
		}
		return nil, b.spool(&source{kind: recordsFile, name: "standard input", id: "stdin"}, copyFrom(b.Stdin))
	}
	info, err := os.Stat(input)
	if err != nil {
		return nil, textfile.CannotRead(input, err)
	}
	if info.IsDir() {
		return nil, b.addFolder(ctx, input, globs)
	}
	s := &source{kind: kindOf(input), name: input, path: input, id: filepath.ToSlash(input)}
	if filepath.IsAbs(input) {
		s.id = filepath.Base(input) // Ids are published, and must not reveal local paths.
	}
	if s.kind == otherFile {
		s.kind = recordsFile
	}
	if info.Mode().IsRegular() {
		b.sources = append(b.sources, s)
		return s, nil
	}
	pipe, err := os.Open(input)
	if err != nil {
		return nil, textfile.CannotRead(input, err)
	}
	defer pipe.Close()
	return s, b.spool(s, copyFrom(pipe))
}

// assignPageIDs gives ids to the pages that were named one by one. The deepest folder that they share counts as the site's root.
func assignPageIDs(pages []*source) {
	var shared []string
	paths := make([][]string, len(pages))
	for i, s := range pages {
		absolute, err := filepath.Abs(s.name)
		if err != nil {
			absolute = s.name
		}
		paths[i] = strings.Split(filepath.ToSlash(absolute), "/")
		folder := paths[i][:len(paths[i])-1]
		if i == 0 {
			shared = folder
		}
		for len(shared) > len(folder) || !slices.Equal(shared, folder[:len(shared)]) {
			shared = shared[:len(shared)-1]
		}
	}
	for i, s := range pages {
		s.id = path.Join(paths[i][len(shared):]...)
	}
}

func copyFrom(r io.Reader) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.Copy(w, r)
		return err
	}
}

// writeRecords puts each record on a line. In valid JSON a line break can only be white space.
func (b *build) writeRecords(ctx context.Context, w io.Writer) error {
	for object := range b.Records {
		if len(bytes.TrimSpace(object)) == 0 {
			object = []byte("null") // A blank line would be skipped, but null is rejected with its number.
		}
		line := append(bytes.ReplaceAll(object, []byte("\n"), []byte("\t")), '\n')
		if _, err := w.Write(line); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (b *build) spool(s *source, write func(io.Writer) error) error {
	file, err := os.CreateTemp("", "findling-input-")
	if err == nil {
		s.path, s.spooled = file.Name(), true
		b.sources = append(b.sources, s)
		buffered := bufio.NewWriter(file)
		err = errors.Join(write(buffered), buffered.Flush(), file.Close())
	}
	if err != nil {
		return fmt.Errorf("cannot copy %s to a temporary file: %w", s.name, err)
	}
	return nil
}

func (b *build) removeSpools() {
	for _, s := range b.sources {
		if s.spooled {
			_ = os.Remove(s.path)
		}
	}
}
