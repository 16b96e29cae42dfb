package notes

import (
	"maps"
	"slices"
	"strings"

	"github.com/findling-search/findling/format/entry"
)

// Pages has a text of one or more lines about some pages, by a hash of their ids.
type Pages map[string]string

// storedPages groups the hashes by text, as thousands of pages may share one.
type storedPages map[string][]string

// NewPages takes the texts by id.
func NewPages(byID map[string]string) Pages {
	p := make(Pages, len(byID))
	for id, text := range byID {
		p[hash(id)] = text
	}
	return p
}

func hash(id string) string { return entry.Hash([]byte(id)) }

// About is the text about the page with this id, or empty.
func (p Pages) About(id string) string { return p[hash(id)] }

// Counts has the number of pages for each line.
func (p Pages) Counts() map[string]int {
	counts := map[string]int{}
	for _, text := range p {
		for line := range strings.SplitSeq(text, "\n") {
			counts[line]++
		}
	}
	return counts
}

func (p Pages) absorb(other Pages) {
	for hash, text := range other {
		p[hash] = max(p[hash], text) // Either would do, but the order of merging must not show.
	}
}

func (p Pages) store() storedPages {
	stored := storedPages{}
	for _, hash := range slices.Sorted(maps.Keys(p)) {
		stored[p[hash]] = append(stored[p[hash]], hash)
	}
	return stored
}

func (s storedPages) load() Pages {
	p := Pages{}
	for text, hashes := range s {
		for _, hash := range hashes {
			p[hash] = max(p[hash], text)
		}
	}
	return p
}
