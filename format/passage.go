package format

import "github.com/findling-search/findling/internal/wire"

// Passage is a stretch of one document's stored values. It repeats what a hit
// shows of the document, so that an excerpt takes a single block.
type Passage struct {
	ID, URL, Title string
	// Heading and Anchor belong to the section that is open where the passage starts.
	Heading, Anchor string
	// Lines has one line for each slot, from the passage's first. Trailing empty slots are left out.
	Lines []Line
}

// Line is the part of a stored value that lies in one slot. A slot that stores nothing has no Field.
type Line struct {
	Field string
	// Text is text as written, a number or boolean as in JSON, a date as in RFC 3339,
	// a point as "lat,lon" or an IP address.
	Text string
	// Continued is set on each line of a long value except the first. Only the first has the members below.
	Continued bool
	// Path is the value's place in each array around it.
	Path []int
	// Level is that of the section that the line opens: 1 to 6, 7 for a defined term, or 0 for none.
	Level  int
	Anchor string
	// Spans has three numbers for each weighted part of the value: its start, its end and its weight.
	Spans []int
	// Tokens are a record's own tokens, which are indexed instead of its text. Gaps has the positions skipped before each.
	Tokens []string
	Gaps   []int
}

// SplitPassages splits a text block into its passages, still encoded.
func SplitPassages(payload []byte) ([][]byte, error) {
	r := wire.Reader{Data: payload}
	var passages [][]byte
	for len(r.Data) > 0 {
		passages = append(passages, r.Take(r.Uvarint()))
	}
	return passages, corruptUnless(r.Done())
}

// AppendPassage adds an encoded passage to a text block.
func AppendPassage(block, passage []byte) []byte {
	return append(wire.AppendUvarint(block, len(passage)), passage...)
}

// DecodePassage reads a passage. Its strings share data's memory.
func DecodePassage(data []byte) (*Passage, error) {
	r := wire.Reader{Data: data}
	r.Tuple(6)
	p := &Passage{ID: r.Text()}
	p.URL = p.ID
	if !r.SkipNil() {
		p.URL = r.Text()
	}
	p.Title, p.Heading, p.Anchor = r.Text(), r.Text(), r.Text()
	p.Lines = make([]Line, r.Array())
	field := ""
	for i := range p.Lines {
		switch line := &p.Lines[i]; {
		case r.SkipNil():
		case r.AtArray():
			readLine(&r, line)
			field = line.Field
		default:
			line.Field, line.Text = field, r.Text()
		}
	}
	return p, corruptUnless(r.Done())
}

// lineMembers is the length of a line's array with nothing left off its end.
const lineMembers = 9

func readLine(r *wire.Reader, l *Line) {
	for member := range r.Array() {
		switch member {
		case 0:
			l.Field = r.Text()
		case 1:
			l.Text = r.Text()
		case 2:
			l.Level = r.Int()
		case 3:
			l.Anchor = r.Text()
		case 4:
			l.Continued = r.Bool()
		case 5:
			l.Path = r.Ints()
		case 6:
			l.Spans = r.Ints()
		case 7:
			l.Tokens = r.Texts()
		case lineMembers - 1:
			l.Gaps = r.Ints()
		default:
			r.Fail()
		}
	}
	if len(l.Spans)%3 != 0 || len(l.Gaps) != len(l.Tokens) {
		r.Fail()
	}
}

// JoinLines puts the lines of long values together again, and drops the empty slots.
func JoinLines(passages []*Passage) []Line {
	var values []Line
	var pieces []byte
	for _, passage := range passages {
		for _, line := range passage.Lines {
			switch {
			case line.Field == "":
			case line.Continued && len(values) > 0:
				last := &values[len(values)-1]
				if pieces == nil {
					pieces = []byte(last.Text)
				}
				pieces = append(pieces, line.Text...)
				last.Text = wire.View(pieces)
			default:
				values, pieces = append(values, line), nil
			}
		}
	}
	return values
}
