package record

import (
	"fmt"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/spelling"
)

// listKeys are the usual names of the array in an export or a feed.
var listKeys = strings.Fields("records items data docs documents results hits entries rows pages posts products")

// outline is a JSON value without its content. Which member holds the records may show only at the end of an object,
// so a first reading keeps just this much, and a second one streams the records.
type outline struct {
	key  string
	line int
	// kind is the value's first byte, and firstItem that of the first item in it.
	kind, firstItem byte
	// members are set for the outer object, and for those on the way to the key that the settings name.
	members []outline
}

func (v outline) isScalar() bool { return v.kind != '{' && v.kind != '[' }

// readOuter reads a file that starts with a JSON object, which may be a record or hold the records.
func readOuter(source *limitedReader, o Options, visit func(Record) error) error {
	s := outerStream{newStream(source), source}
	members, err := s.outlineMembers(o.RecordsKey)
	if err != nil {
		return err
	}
	isAlone := s.skipToValue() == 0
	if err := source.open(); err != nil {
		return err
	}
	if !isAlone {
		return readJSON(source, visit)
	}
	var path []string
	holdsRecords := o.RecordsKey != "."
	switch o.RecordsKey {
	case ".":
	case "":
		path, holdsRecords, err = guessList(members, o.Warn)
	default:
		path, err = findList(members, o.RecordsKey)
	}
	if err != nil {
		return err
	}
	if !holdsRecords {
		return readJSON(source, func(r Record) error {
			r.Alone = true
			return visit(r)
		})
	}
	return outerStream{newStream(source), source}.eachAt(path, visit)
}

// outerStream reads the objects around the records, to which the limit on a record's size does not apply.
type outerStream struct {
	*stream
	limit *limitedReader
}

func (s outerStream) outlineMembers(recordsKey string) (members []outline, err error) {
	err = s.walk(func(key string) (err error) {
		v := outline{key: key, kind: s.peekValue(), line: s.line}
		if rest, isInside := strings.CutPrefix(recordsKey, key+"."); isInside && v.kind == '{' {
			v.members, err = s.outlineMembers(rest)
		} else {
			v.firstItem, err = s.skipValue()
		}
		members = append(members, v)
		return err
	})
	return members, err
}

// skipValue passes over a value an item at a time, and returns the first byte of its first item, if it has items.
func (s outerStream) skipValue() (firstItem byte, err error) {
	s.limit.size = 0
	if (outline{kind: s.peekValue()}).isScalar() {
		_, err = s.next()
		return 0, err
	}
	err = s.each(func(item Record) error {
		if firstItem == 0 {
			firstItem = item.JSON[0]
		}
		s.limit.size = 0
		return nil
	})
	return firstItem, err
}

// eachAt visits the items of the value that a path of keys leads to.
func (s outerStream) eachAt(path []string, visit func(Record) error) error {
	if len(path) == 0 {
		return s.each(visit)
	}
	return s.walk(func(key string) error {
		if key == path[0] && !(outline{kind: s.peekValue()}).isScalar() {
			return s.eachAt(path[1:], visit)
		}
		_, err := s.skipValue()
		return err
	})
}

// findList turns a dotted path into keys, which may have dots of their own.
func findList(members []outline, dotted string) ([]string, error) {
	var keys []string
	for _, member := range members {
		rest, isInside := strings.CutPrefix(dotted, member.key+".")
		switch {
		case member.key == dotted && member.isScalar():
			return nil, atLine(member.line, fmt.Errorf("%q, which the setting records names, is not a list", dotted))
		case member.key == dotted:
			return []string{dotted}, nil
		case isInside && member.kind == '{':
			path, err := findList(member.members, rest)
			return append([]string{member.key}, path...), err
		}
		keys = append(keys, member.key)
	}
	const maxKeys = 20
	return nil, fmt.Errorf("there is no key %q, which the setting records names: %s", dotted, spelling.Hint(dotted, keys[:min(len(keys), maxKeys)]))
}

// guessList finds the member of an object that holds the records. The path is empty if each member is a record.
func guessList(all []outline, warn func(string)) (path []string, holdsRecords bool, err error) {
	has := func(keys ...string) bool {
		return slices.ContainsFunc(all, func(m outline) bool { return m.isScalar() && slices.Contains(keys, strings.ToLower(m.key)) })
	}
	var lists, usual []string
	for _, m := range all {
		if m.kind == '[' && m.firstItem == '{' {
			lists = append(lists, m.key)
			if slices.Contains(listKeys, strings.ToLower(m.key)) {
				usual = append(usual, m.key)
			}
		}
	}
	const advice = "use -C records=%s to index its items, or -C records=. for one record"
	switch {
	case has("_id", "id"):
	case len(usual) == 1:
		return usual, true, nil
	case len(lists) > 0 && has("title", "name", "url"):
		warn(fmt.Sprintf("read as one record, though %q is a list of objects: "+advice, lists[0], lists[0]))
	case len(lists) == 1:
		return lists, true, nil
	case len(lists) > 1:
		return nil, false, fmt.Errorf("both %q and %q could hold the records: "+advice, lists[0], lists[1], lists[0])
	case len(all) > 1 && !slices.ContainsFunc(all, func(m outline) bool { return m.kind != '{' }):
		return nil, true, nil
	}
	return nil, false, nil
}
