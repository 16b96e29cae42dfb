package input

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"syscall"

	"github.com/findling-search/findling/builder/internal/source/page"
	"github.com/findling-search/findling/builder/internal/source/schema"
	"github.com/findling-search/findling/builder/internal/source/textfile"
)

const maxPageBytes = 128 << 20

// The reasons for leaving a page out. The bundle's notes group pages by reason, so a reason never names a page.
const (
	reasonUnmarked   = "other pages mark their content with data-findling-body, and it does not"
	reasonUnselected = "nothing in it matches selectors.content"
	reasonEmpty      = "it has no text"
	reasonNotFound   = "it is the site's page for errors"
	reasonStub       = "it is a frame for a script to fill, with no text of its own"
	reasonCopy       = "it is a copy of the page that it names as canonical"
	reasonDraft      = "it is a draft"
)

// fileReader turns pages and records into drafts, for both passes. Each worker has its own, and reuses its memory.
type fileReader struct {
	*build
	// file holds the bytes of the current page.
	file      []byte
	parser    page.Parser
	flattener *schema.Flattener
}

func (b *build) newFileReader() fileReader {
	parser := page.Parser{Selectors: b.selectors, KeepFurniture: !b.Settings.Detect.Furniture, SkipPanels: !b.Settings.Detect.Panels}
	return fileReader{build: b, parser: parser, flattener: schema.NewFlattener(b.Settings, nil)}
}

// readHTML loads a page and parses it with parse, which is one of the methods of r.parser.
func (r *fileReader) readHTML(j job, parse func([]byte) (*page.Page, error)) (*schema.Draft, *page.Page, error) {
	s := j.source
	if err := r.load(s); err != nil {
		return nil, nil, err
	}
	text, warning := page.Decode(r.file, r.Settings.Encoding)
	r.parser.Path = s.id
	p, err := parse(text)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", s.name, err)
	}
	if warning != "" {
		p.Warnings = append(p.Warnings, warning)
	}
	if r.Settings.Detect.NotFound && r.site.isNotFoundPage(s.id, p) {
		p.LeftOut = cmp.Or(p.LeftOut, reasonNotFound)
	}
	return &schema.Draft{Origin: schema.Origin{Order: j.order, File: s.name}, ID: s.id, URL: r.styleURL(pageURL(s.id))}, p, nil
}

func (r *fileReader) load(s *source) error {
	// A regular file never blocks, and O_NONBLOCK saves the four system calls with which Go would find that out.
	file, err := os.OpenFile(s.path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return textfile.CannotRead(s.name, err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return textfile.CannotRead(s.name, err)
	}
	if info.Size() > maxPageBytes {
		return fmt.Errorf("%s: the page is larger than the limit of %d MB: split it, or leave it out with the setting exclude", s.name, maxPageBytes>>20)
	}
	r.file = slices.Grow(r.file[:0], int(info.Size()))[:info.Size()]
	if _, err := io.ReadFull(file, r.file); err != nil {
		return textfile.CannotRead(s.name, err)
	}
	return nil
}
