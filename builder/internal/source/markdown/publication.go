package markdown

import (
	"bytes"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

var (
	// draftLine is a line of front matter that holds a page back.
	draftLine = regexp.MustCompile(`(?im)^[ \t{]*["']?(?:draft["']? *[:=] *["']?(?:true|yes|on)|publish(?:ed)?["']? *[:=] *["']?(?:false|no|off))["']?[ \t,}]*$`)
	// urlPattern finds a template's code, and placeholders such as Jekyll's /:year/:title/.
	urlPattern = regexp.MustCompile(`\{[{%]|(?:^|/):[a-z]`)
)

// readPublication reads the keys that say whether and where the page is published, in any letter case.
// It removes from values those that are instructions rather than data.
func (f *File) readPublication(values map[string]any, text []byte) error {
	for _, key := range slices.Sorted(maps.Keys(values)) {
		value := values[key]
		on, isSwitch := asSwitch(value)
		switch name := strings.ToLower(strings.TrimSpace(key)); name {
		case "draft":
			if !isSwitch && value != nil && value != "" {
				return fmt.Errorf("line %d: %s is %q, so it is not clear whether the page is published: write true or false",
					lineOfKey(text, key), key, fmt.Sprint(value))
			}
			f.IsDraft = f.IsDraft || on
		case "published", "publish":
			// Some generators keep a date here.
			f.IsDraft = f.IsDraft || isSwitch && !on
			if isSwitch {
				values[key] = on
			}
		case "url", "permalink":
			address := strings.ToLower(fmt.Sprint(value))
			switch {
			case address == "false", address == "true":
				f.HasNoPage = f.HasNoPage || name == "permalink" && !on
				delete(values, key)
			case urlPattern.MatchString(address):
				f.Warnings = append(f.Warnings, fmt.Sprintf("line %d: %s is ignored, since %q is a pattern that only the site's generator can fill in",
					lineOfKey(text, key), key, fmt.Sprint(value)))
				delete(values, key)
			}
		}
	}
	return nil
}

// asSwitch accepts YAML 1.1's booleans, which Jekyll and Hugo read, whether or not they are in quotes.
func asSwitch(value any) (on, ok bool) {
	switch strings.ToLower(strings.TrimSpace(fmt.Sprint(value))) {
	case "true", "yes", "y", "on", "1":
		return true, true
	case "false", "no", "n", "off", "0":
		return false, true
	}
	return false, false
}

func lineOfKey(text []byte, key string) int {
	at := regexp.MustCompile(`(?m)(?:^|[{,])[ \t]*["']?` + regexp.QuoteMeta(key) + `["']?[ \t]*[:=]`).FindIndex(text)
	if at == nil {
		return 1
	}
	return 1 + bytes.Count(text[:at[0]], []byte("\n"))
}

// checkNoStrayDraft refuses a file without front matter that was meant to have some, and to be a draft.
// Such a file has a draft line near its top: in the first paragraph, or above a fence, and not in a code block.
func checkNoStrayDraft(source []byte) error {
	const top = 4 << 10
	head := source[:min(len(source), top)]
	at := draftLine.FindIndex(head)
	if at == nil {
		return nil
	}
	above, line := head[:at[0]], head[at[0]:at[1]]
	if bytes.Contains(above, []byte("```")) || bytes.Contains(above, []byte("~~~")) || bytes.HasPrefix(line, []byte("    ")) || line[0] == '\t' {
		return nil
	}
	restOfParagraph, _, _ := bytes.Cut(head[at[1]:], []byte("\n\n"))
	if bytes.Contains(bytes.TrimSpace(above), []byte("\n\n")) && !fenceLike.Match(restOfParagraph) {
		return nil
	}
	return fmt.Errorf("line %d: %q is not in front matter, so the page would be published: front matter starts on the file's first line, with exactly ---",
		1+bytes.Count(above, []byte("\n")), bytes.TrimSpace(line))
}
