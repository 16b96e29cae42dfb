package record

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/builder/internal/source/textfile"
)

// separatorLine is how Excel is told a file's delimiter.
var separatorLine = regexp.MustCompile(`^(?i:sep)=([,;|\t]?)(?:\r?\n|$)`)

const sampleRows = 200

// layout is a table's dialect and the line of its header, both guessed from the start of the file.
type layout struct {
	dialect
	headerLine int
}

// sample is the start of a table, read in one dialect.
type sample struct {
	dialect
	rows []row
	// columns is the commonest number of cells, and agreeing the number of rows that have it.
	columns, agreeing int
	// isRegular is set if the quotes are in order, and every row has the same number of cells, more than one.
	isRegular bool
}

func findLayout(head string, o Options) layout {
	if end := strings.LastIndexByte(head, '\n'); len(head) == textfile.HeadSize && end > 0 {
		head = head[:end+1]
	}
	candidates := []rune{',', '\t', ';', '|'}
	if o.Format == TSV {
		candidates = []rune{'\t', ',', ';', '|'}
	}
	declared := separatorLine.FindStringSubmatch(head)
	if o.Delimiter != 0 {
		candidates = []rune{o.Delimiter}
	} else if declared != nil && declared[1] != "" {
		delimiter, _ := utf8.DecodeRuneInString(declared[1])
		candidates = []rune{delimiter}
	}
	best := takeSample(head, candidates[0])
	for _, delimiter := range candidates[1:] {
		if s := takeSample(head, delimiter); s.isBetter(best) {
			best = s
		}
	}
	if declared != nil && len(best.rows) > 0 {
		best.rows = best.rows[1:]
	}
	return layout{best.dialect, best.headerLine()}
}

func takeSample(head string, delimiter rune) sample {
	s := sample{dialect: dialect{delimiter: delimiter}}
	err := s.read(head)
	isWellQuoted := err == nil || errors.Is(err, io.EOF) || errors.Is(err, csv.ErrQuote) && s.endsInQuotes(head)
	switch {
	case errors.Is(err, csv.ErrBareQuote), errors.Is(err, csv.ErrQuote) && delimiter == '\t' && !isWellQuoted:
		// Many programs write tabs between cells and never quote.
		s.unquoted = delimiter == '\t'
		s.lazy = !s.unquoted
		_ = s.read(head) // The rows before an error are sample enough.
	}
	counts := map[int]int{}
	for _, r := range s.rows {
		n := len(r.cells)
		counts[n]++
		if n > 1 && (counts[n] > s.agreeing || counts[n] == s.agreeing && n > s.columns) {
			s.columns, s.agreeing = n, counts[n]
		}
	}
	// If the first row and most others lack the delimiter, the table has one column, and the delimiter is just text.
	if 2*s.agreeing < len(s.rows) && len(s.rows[0].cells) == 1 && s.agreeing < 2 {
		s.columns, s.agreeing = 0, 0
	}
	s.isRegular = isWellQuoted && s.columns > 1 && s.agreeing == len(s.rows)
	return s
}

// endsInQuotes reports whether the sample fails to parse only because it ends in the middle of a quoted cell.
func (s *sample) endsInQuotes(head string) bool {
	return len(head) > textfile.HeadSize/2 && (&sample{dialect: s.dialect}).readsWhole(head+`"`)
}

func (s *sample) readsWhole(text string) bool {
	_, failed := errors.AsType[*csv.ParseError](s.read(text))
	return !failed
}

func (s *sample) read(head string) error {
	s.rows = nil
	for next := s.dialect.rows(strings.NewReader(head)); len(s.rows) < sampleRows; {
		r, err := next()
		if err != nil {
			return err
		}
		s.rows = append(s.rows, r)
	}
	return nil
}

func (s sample) isBetter(other sample) bool {
	// If cells have many lines, the right delimiter gives few rows, and a wrong one finds many among those lines.
	if s.isRegular != other.isRegular {
		return s.isRegular
	}
	return s.agreeing > other.agreeing || s.agreeing == other.agreeing && s.columns > other.columns
}

// headerLine returns the line of the first row that is full enough to name the columns. Rows above it are titles.
func (s sample) headerLine() int {
	if len(s.rows) == 0 {
		return 0
	}
	var filled []int
	for _, r := range s.rows {
		filled = append(filled, r.filled())
	}
	slices.Sort(filled)
	typical := filled[len(filled)/2]
	for i, r := range s.rows[:len(s.rows)-1] {
		following := s.rows[i+1]
		standsApart := following.line > r.line+1 && !slices.ContainsFunc(following.cells, looksLikeValue)
		isTitle := r.filled() == 1 || 2*r.filled() <= typical || standsApart && r.filled() < typical
		if s.columns == 0 || !isTitle {
			return r.line
		}
	}
	return s.rows[0].line
}
