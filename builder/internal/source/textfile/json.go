package textfile

import (
	"fmt"
	"regexp"
)

// jsonSlips find a common mistake in the message of encoding/json, which names only the character at which it stopped.
var jsonSlips = []struct {
	message *regexp.Regexp
	cause   string
}{
	{regexp.MustCompile(`'[/#]' (?:looking|after)`), "JSON has no comments"},
	{regexp.MustCompile(`'[\]}]' looking`), "a value is missing, or the last item has a comma after it"},
	{regexp.MustCompile(`'[NI]' looking for beginning of value`), "JSON has no NaN, None or Infinity, so write null, and put text in double quotes"},
	{regexp.MustCompile(`'\\'' looking`), "JSON needs double quotes, not single ones"},
	{regexp.MustCompile("'`' looking"), "remove the code fence around the JSON"},
	{regexp.MustCompile(`'\\[nrt]' in string`), `a quote is not closed, or a line break or a tab is not written as \n or \t`},
}

// InvalidJSON wraps a syntax error, and adds its likely cause.
func InvalidJSON(err error) error {
	for _, slip := range jsonSlips {
		if slip.message.MatchString(err.Error()) {
			return fmt.Errorf("invalid JSON: %w: %s", err, slip.cause)
		}
	}
	return fmt.Errorf("invalid JSON: %w", err)
}
