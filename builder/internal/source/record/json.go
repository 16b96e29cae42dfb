package record

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"

	"github.com/findling-search/findling/builder/internal/source/textfile"
)

// stream is a JSON decoder that tracks its line number.
type stream struct {
	*json.Decoder
	// source has what the decoder has not read yet.
	source *bufio.Reader
	// unread holds the bytes that the decoder has read from offset on. line is the line number at offset.
	unread bytes.Buffer
	offset int64
	line   int
}

func newStream(source io.Reader) *stream {
	s := &stream{source: bufio.NewReader(source), line: 1}
	s.Decoder = json.NewDecoder(io.TeeReader(s.source, &s.unread))
	return s
}

// skipToValue moves to the start of the next value, and returns its first byte, or 0 if there is none.
func (s *stream) skipToValue() byte {
	s.More() // Reads past white space.
	s.skip(int(s.InputOffset() - s.offset))
	rest := bytes.TrimLeft(s.unread.Bytes(), " \t\r\n,:")
	s.skip(s.unread.Len() - len(rest))
	if len(rest) == 0 {
		return 0
	}
	return rest[0]
}

// peekValue is skipToValue after a key. The decoder stops at the colon, so it may not have read the value's first byte yet.
func (s *stream) peekValue() byte {
	first := s.skipToValue()
	for n := 1; first == 0; n++ {
		ahead, err := s.source.Peek(n)
		if err != nil {
			break
		}
		if b := ahead[n-1]; b > ' ' {
			first = b
		}
	}
	return first
}

func (s *stream) skip(n int) {
	if n > 0 {
		s.line += bytes.Count(s.unread.Next(n), []byte("\n"))
		s.offset += int64(n)
	}
}

func (s *stream) next() (Record, error) {
	s.skipToValue()
	var value json.RawMessage
	if err := s.Decode(&value); err != nil {
		return Record{}, s.explain(err)
	}
	// The value may have started in a later read than the comma before it.
	s.skip(int(s.InputOffset()-s.offset) - len(value))
	return Record{Line: s.line, JSON: value}, nil
}

func (s *stream) explain(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return atLine(s.line, errors.New("the JSON is cut short: a bracket, a brace or a quote is not closed"))
	}
	if _, isSyntax := errors.AsType[*json.SyntaxError](err); !isSyntax {
		return atLine(s.line, err)
	}
	// The error's offset leaves out what Token has consumed, so decode the value again to find its line.
	line, text := s.line, s.unread.Bytes()
	if bad := textfile.InvalidLine(text[:bytes.LastIndexByte(text, '\n')+1]); bad > 0 {
		return atLine(line+bad-1, textfile.ErrEncoding) // In some code pages, half a character is a backslash.
	}
	again := json.NewDecoder(bytes.NewReader(text)).Decode(new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](again); ok && syntax.Error() == err.Error() {
		line += bytes.Count(text[:max(syntax.Offset-1, 0)], []byte("\n"))
	}
	return atLine(line, textfile.InvalidJSON(err))
}

// walk calls read at each item of the array, or each member of the object, that comes next. read must consume the value.
func (s *stream) walk(read func(key string) error) error {
	open, err := s.Token()
	for err == nil && s.More() {
		var key json.Token
		if open == json.Delim('{') {
			s.skipToValue()
			key, err = s.Token()
			if err != nil {
				break
			}
		}
		name, _ := key.(string)
		if err := read(name); err != nil {
			return err
		}
	}
	if err == nil {
		s.skipToValue()
		_, err = s.Token()
	}
	if err != nil {
		return s.explain(err)
	}
	return nil
}

// each visits the items of the array, or the members of the object, that comes next.
func (s *stream) each(visit func(Record) error) error {
	return s.walk(func(key string) error {
		item, err := s.next()
		if err != nil {
			return err
		}
		item.Key = key
		return visit(item)
	})
}

// readJSON reads arrays of records, and records one after another.
func readJSON(source io.Reader, visit func(Record) error) error {
	for s := newStream(source); ; {
		if s.skipToValue() == '[' {
			if err := s.each(visit); err != nil {
				return err
			}
			continue
		}
		if s.unread.Len() == 0 {
			if _, err := s.Token(); !errors.Is(err, io.EOF) {
				return s.explain(err)
			}
			return nil
		}
		value, err := s.next()
		if err == nil {
			err = visit(value)
		}
		if err != nil {
			return err
		}
	}
}
