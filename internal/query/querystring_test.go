package query

import (
	"testing"

	"github.com/findling-search/findling/internal/fault"
)

func parseString(text string) (*Query, *fault.Error) {
	r := &reader{}
	q := r.queryString(text, "", 0)
	return q, r.Err
}

func TestQueryStrings(t *testing.T) {
	for text, want := range map[string]string{
		` `:                         `none()`,
		`a b`:                       `(match(a) match(b))`,
		`+a -b c^2.5`:               `(+match(a) match(c)^2.5 -match(b))`,
		`a OR b AND c`:              `(((match(a)) ((+match(b) +match(c)))))`,
		`(a b) AND NOT c`:           `((+(match(a) match(b)) -(match(c))))`,
		`a OR -b`:                   `(((match(a)) (-match(b))))`,
		`ORBIT and NOTE`:            `(match(ORBIT) match(and) match(NOTE))`,
		`t:(a u:b) c`:               `((t:match(a) u:match(b)) match(c))`,
		`"my field": a`:             `(my field:match(a))`,
		`"a \"b\""~2`:               `(match_phrase(a "b" slop=2))`,
		`a~ b~2 c~0`:                `(match(a fuzziness=1) match(b fuzziness=2) match(c))`,
		`a* ?b * t:*`:               `(wildcard(a*) wildcard(?b) all(*) t:wildcard(*))`,
		`a\:b\ c\*`:                 `(match(a:b c*))`,
		`/\d\/x/`:                   `(regexp(\d/x))`,
		`n:>1 n:<=2`:                `(n:range({1 TO *) n:range(* TO 2]))`,
		`n:[1 TO 2} n:{* TO "a b"]`: `(n:range([1 TO 2}) n:range(* TO a b]))`,
	} {
		if q, err := parseString(text); err != nil || show(q) != want {
			t.Errorf("%s\ngot  %s, %v\nwant %s", text, show(q), err, want)
		}
	}
}

func TestAQueryStringErrorGivesThePositionInCharacters(t *testing.T) {
	for text, part := range map[string]string{
		`绿茶 )`:      `position 4, expected a clause, since no bracket is open`,
		`(a`:        `position 3, expected a closing bracket`,
		`()`:        `position 2, expected a clause`,
		`"a`:        `position 3, expected a closing "`,
		`/a`:        `position 3, expected a closing /`,
		`AND a`:     `position 1, expected a clause before the operator`,
		`a OR`:      `position 5, expected a word, a phrase or a bracket`,
		`a^x`:       `position 3, expected a boost`,
		`a~3`:       `position 3, expected 0, 1 or 2 edits`,
		`"a"~101`:   `position 5, expected a slop from 0 to 100`,
		`a\`:        `position 3, expected a character after the backslash`,
		`t:a:b`:     `position 4, expected a space`,
		`>1`:        `position 1, expected a field's name`,
		`n:[1 2]`:   `position 6, expected TO`,
		`n:[1 TO 2`: `position 10, expected ] or }`,
	} {
		_, err := parseString(text)
		expectError(t, text, err, fault.Request, part)
	}
}

func FuzzQueryString(f *testing.F) {
	f.Add(`+t:(a~1 OR "b c"~2)^3 AND NOT n:[1 TO *} /x\/y/ \(`)
	f.Fuzz(func(t *testing.T, text string) {
		q, err := parseString(text)
		if q == nil || err != nil && err.Code != fault.Request && err.Code != fault.Limit {
			t.Errorf("got %v, %#v", q, err)
		}
	})
}
