package pattern

import (
	"regexp"
	"regexp/syntax"

	"github.com/findling-search/findling/internal/fault"
)

// maxInstructions bounds the time that matching takes for each character of a term.
const maxInstructions = 2000

// Regexp matches whole terms against an expression in Go's syntax.
func Regexp(text string) (Pattern, *fault.Error) {
	var failure fault.First
	tree, err := syntax.Parse(text, syntax.Perl)
	var program *syntax.Prog
	if err == nil {
		program, err = syntax.Compile(tree.Simplify())
	}
	var anchored *regexp.Regexp
	if err == nil {
		anchored, err = regexp.Compile(`^(?:` + tree.String() + `)$`)
	}
	if err != nil {
		failure.Fail(fault.Request, "regexp "+fault.Quote(text)+" is not valid: "+fault.Quote(err.Error()))
		return Pattern{}, failure.Err
	}
	if len(program.Inst) > maxInstructions {
		failure.Exceed("the size of regexp "+fault.Quote(text), maxInstructions)
	}
	prefix, _ := program.Prefix()
	return Pattern{prefix, anchored.MatchString}, failure.Err
}
