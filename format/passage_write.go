//go:build !wasm

package format

import (
	"bytes"
	"errors"

	"github.com/vmihailenco/msgpack/v5"
)

// EncodePassage writes a passage as MessagePack.
func EncodePassage(p *Passage) ([]byte, error) {
	size := 64 + len(p.ID) + len(p.Title)
	for i := range p.Lines {
		size += len(p.Lines[i].Text) + 16
	}
	return encodeMsgpack(size, func(e *msgpack.Encoder) error {
		err := errors.Join(e.EncodeArrayLen(6), e.EncodeString(p.ID))
		if p.URL == p.ID {
			err = errors.Join(err, e.EncodeNil())
		} else {
			err = errors.Join(err, e.EncodeString(p.URL))
		}
		err = errors.Join(err, e.EncodeString(p.Title), e.EncodeString(p.Heading), e.EncodeString(p.Anchor),
			e.EncodeArrayLen(len(p.Lines)))
		field := ""
		for i := 0; i < len(p.Lines) && err == nil; i++ {
			switch line := &p.Lines[i]; {
			case line.Field == "":
				err = e.EncodeNil()
			case line.Field == field && line.members() == 2:
				err = e.EncodeString(line.Text)
			default:
				field, err = line.Field, line.encode(e)
			}
		}
		return err
	})
}

// members counts a line's members, up to the last one that is set.
func (l *Line) members() int {
	switch {
	case len(l.Tokens) > 0:
		return lineMembers
	case len(l.Spans) > 0:
		return 7
	case len(l.Path) > 0:
		return 6
	case l.Continued:
		return 5
	case l.Level > 0:
		return 4
	}
	return 2
}

func (l *Line) encode(e *msgpack.Encoder) error {
	n := l.members()
	err := errors.Join(e.EncodeArrayLen(n), e.EncodeString(l.Field), e.EncodeString(l.Text))
	if n == 2 {
		return err
	}
	rest := [...]any{l.Level, l.Anchor, l.Continued, l.Path, l.Spans, l.Tokens, l.Gaps}
	return errors.Join(err, e.EncodeMulti(rest[:n-2]...))
}

func encodeMsgpack(sizeHint int, write func(*msgpack.Encoder) error) ([]byte, error) {
	out := bytes.NewBuffer(make([]byte, 0, sizeHint))
	e := msgpack.GetEncoder()
	defer msgpack.PutEncoder(e)
	e.Reset(out)
	e.UseCompactInts(true)
	err := write(e)
	return out.Bytes(), err
}
