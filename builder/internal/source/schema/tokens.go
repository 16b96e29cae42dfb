package schema

import (
	"cmp"
	"errors"
	"slices"

	"github.com/valyala/fastjson"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/format"
)

// Two special keys: a record's own tokens, and labels that can be filtered by but are not searched.
const (
	tokensKey   = "_tokens"
	labelsField = "_labels"
)

var errTokens = errors.New(`"_tokens" must be a list of strings, or of objects such as {"text": "word", "positions": [0, 7]}`)

// addTokens attaches a record's own tokens to its body, so that they are indexed instead of the text.
func (f *Flattener) addTokens(list *fastjson.Value) error {
	if list == nil || list.Type() == fastjson.TypeNull {
		return nil
	}
	tokens, err := readTokens(list)
	if err != nil || len(tokens) == 0 {
		return err
	}
	d := &f.draft
	at := slices.IndexFunc(d.Entries, func(e Entry) bool { return e.Field == format.BodyField })
	if at < 0 {
		at, d.Entries = len(d.Entries), append(d.Entries, Entry{Field: format.BodyField})
	}
	d.Entries[at].Kind, d.Entries[at].tokens = Prose, tokens
	return nil
}

func readTokens(list *fastjson.Value) ([]document.Token, error) {
	type placed struct {
		text     string
		position int
	}
	items, err := list.Array()
	if err != nil {
		return nil, errTokens
	}
	var all []placed
	next := 0
	for _, item := range items {
		text, err := cmp.Or(item.Get("text"), item).StringBytes()
		positions := item.Get("positions")
		if err != nil || positions != nil && positions.Type() != fastjson.TypeArray {
			return nil, errTokens
		}
		if positions == nil {
			all, next = append(all, placed{string(text), next}), next+1
		}
		for _, given := range positions.GetArray() {
			position, err := given.Int()
			if err != nil || position < 0 || position > 1<<30 {
				return nil, errTokens
			}
			all, next = append(all, placed{string(text), position}), position+1
		}
	}
	slices.SortStableFunc(all, func(a, b placed) int { return cmp.Compare(a.position, b.position) })
	tokens := make([]document.Token, len(all))
	for i, token := range all {
		tokens[i].Text = token.text
		if i > 0 {
			tokens[i].Gap = max(token.position-all[i-1].position-1, 0)
		}
	}
	return tokens, nil
}
