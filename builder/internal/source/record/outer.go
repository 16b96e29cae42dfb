package record

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/spelling"
)

// listKeys are the usual names of the array in an export or a feed.
var listKeys = strings.Fields("records items data docs documents results hits entries rows pages posts products")

// readOuter reads a file that is one JSON object.
func readOuter(outer Record, o Options, visit func(Record) error) (err error) {
	list := outer
	switch o.RecordsKey {
	case ".":
		list.JSON = nil
	case "":
		list, err = guessList(outer, o.Warn)
	default:
		list, err = findList(outer, o.RecordsKey)
	}
	if err != nil {
		return err
	}
	if list.JSON == nil {
		outer.Alone = true
		return visit(outer)
	}
	return newStream(bytes.NewReader(list.JSON), list.Line).each(visit)
}

func members(object Record) (all []Record) {
	// The object has been read once, so it is valid.
	_ = newStream(bytes.NewReader(object.JSON), object.Line).each(func(member Record) error {
		all = append(all, member)
		return nil
	})
	return all
}

func findList(object Record, path string) (Record, error) {
	var keys []string
	for _, member := range members(object) {
		rest, isInside := strings.CutPrefix(path, member.Key+".")
		switch kind := member.JSON[0]; {
		case member.Key == path && (kind == '[' || kind == '{'):
			return member, nil
		case member.Key == path:
			return Record{}, atLine(member.Line, fmt.Errorf("%q, which the setting records names, is not a list", path))
		case isInside && kind == '{':
			return findList(member, rest)
		}
		keys = append(keys, member.Key)
	}
	const maxKeys = 20
	return Record{}, fmt.Errorf("there is no key %q, which the setting records names: %s", path, spelling.Hint(path, keys[:min(len(keys), maxKeys)]))
}

// guessList finds the member of an object that holds the records. The result is empty if the object is itself a record.
func guessList(outer Record, warn func(string)) (Record, error) {
	all := members(outer)
	has := func(keys ...string) bool {
		return slices.ContainsFunc(all, func(m Record) bool {
			return slices.Contains(keys, strings.ToLower(m.Key)) && m.JSON[0] != '{' && m.JSON[0] != '['
		})
	}
	lists := slices.DeleteFunc(slices.Clone(all), func(m Record) bool {
		return m.JSON[0] != '[' || bytes.TrimSpace(m.JSON[1:])[0] != '{'
	})
	usual := slices.DeleteFunc(slices.Clone(lists), func(m Record) bool { return !slices.Contains(listKeys, strings.ToLower(m.Key)) })
	const advice = "use -C records=%s to index its items, or -C records=. for one record"
	switch {
	case has("_id", "id"):
	case len(usual) == 1:
		return usual[0], nil
	case len(lists) > 0 && has("title", "name", "url"):
		warn(fmt.Sprintf("read as one record, though %q is a list of objects: "+advice, lists[0].Key, lists[0].Key))
	case len(lists) == 1:
		return lists[0], nil
	case len(lists) > 1:
		return Record{}, fmt.Errorf("both %q and %q could hold the records: "+advice, lists[0].Key, lists[1].Key, lists[0].Key)
	case len(all) > 1 && !slices.ContainsFunc(all, func(m Record) bool { return m.JSON[0] != '{' }):
		return outer, nil
	}
	return Record{}, nil
}
