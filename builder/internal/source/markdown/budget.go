package markdown

import "github.com/yuin/goldmark/parser"

// A file may take this many steps beyond reading it once. A step is about one byte scanned or one node visited.
const (
	freeSteps    = 20_000_000
	stepsPerByte = 64
)

// state is what the wrappers of goldmark's parsers share while one file is parsed.
type state struct {
	stepsLeft int
	// refusal says why the file cannot be read, and refusedAt is the offset of the cause. Once it is set, the wrappers do nothing.
	refusal   error
	refusedAt int
	// marks counts the emphasis marks of the current block that wait to be paired.
	marks     int
	footnotes footnotes
}

var stateKey = parser.NewContextKey()

func newState(size int) (*state, parser.Context) {
	s, context := &state{stepsLeft: freeSteps + stepsPerByte*size}, parser.NewContext()
	context.Set(stateKey, s)
	return s, context
}

func stateOf(context parser.Context) *state { return context.Get(stateKey).(*state) }

func (s *state) refuse(offset int, cause error) {
	if s.refusal == nil {
		s.refusal, s.refusedAt = cause, offset
	}
}

// spend counts steps, and refuses the file if it has none left. It reports whether parsing may go on.
func (s *state) spend(steps, offset int, cause error) bool {
	s.stepsLeft -= steps
	if s.stepsLeft < 0 {
		s.refuse(offset, cause)
	}
	return s.refusal == nil
}
