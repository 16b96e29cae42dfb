package search

import (
	"math"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
)

// run is typed text in a script without spaces. It is cut into words with the bundle's own vocabulary,
// so the browser needs no dictionary.
type run struct {
	*typed
	word
	// pairs has the set for each character but the last, together with the one after it.
	pairs []*termSet
}

// piece is the characters of a run from one up to another. segment is set where the site has them as a word.
type piece struct {
	from, to int
	segment  *termSet
}

// runUnits gives a unit for each piece of a run. Each is found wherever its characters follow each other,
// so the run finds every page that has it, however that page was cut.
func (t *typed) runUnits(w word) (units []unit) {
	r := run{typed: t, word: w}
	for i, gram := range w.grams[:len(w.grams)-1] {
		set := t.s.tokenSet(gram, w.field, pairWeight).locate(gram.Term)
		set.pair = true
		r.pairs, t.extras = append(r.pairs, set), append(t.extras, set)
		t.anchors = append(t.anchors, anchor{set, t.next + i, 1 + int(oneIf(i == len(w.grams)-2))})
	}
	pieces := r.cut()
	if len(r.pairs) > 0 && t.s.Blocked() {
		return nil
	}
	for _, p := range r.joinStrays(pieces) {
		found := r.phrase(p)
		u := unit{r.matcher(found), found.label, found.idf() / float64(len(found.sets))}
		if p.to-p.from == 1 {
			u.node = found.sets[0]
		}
		if p.segment != nil {
			t.extras = append(t.extras, p.segment)
		}
		units, t.shown = append(units, u), append(t.shown, found)
	}
	if len(r.pairs) == 0 {
		t.anchors = append(t.anchors, anchor{t.shown[len(t.shown)-1].sets[0], t.next, 1})
	}
	t.next += len(w.grams)
	return units
}

func (r *run) characters(from, to int) string {
	var text []byte
	for _, gram := range r.grams[from:to] {
		text = append(text, analysis.Character(gram.Term)...)
	}
	return string(text)
}

// phrase finds a piece. Only a single character scores here: the pairs do for the others.
func (r *run) phrase(p piece) *phrase {
	text := r.characters(p.from, p.to)
	if p.to-p.from == 1 {
		weight := characterWeight
		if len(r.pairs) == 0 {
			weight = 1
			r.extras = append(r.extras, r.segment(text))
		}
		return r.s.newSet(text, r.word.field, weight).addCharacter(text).alone()
	}
	found := r.s.newPhrase(text, r.word.field, 0)
	found.loose = true
	for i := p.from; i < p.to-1; i++ {
		found.then(r.pairs[i], i, 2)
	}
	return found
}

// matcher matches a phrase of pairs without scoring it. A single pair needs no positions.
func (*run) matcher(p *phrase) node {
	if len(p.sets) == 1 {
		return &constant{label: p.label, size: p.cost(), match: p.sets[0].docs}
	}
	return p
}

func (r *run) segment(text string) *termSet {
	set := r.s.newSet(text+" as a word", r.word.field, segmentWeight)
	for _, found := range r.s.Find(format.WordKey(text + format.SegmentMark)) {
		set.add(found, 1, "")
	}
	return set
}

// cut finds the likeliest words: the fewest, and among those the commonest.
func (r *run) cut() (pieces []piece) {
	n := len(r.grams)
	// rest[i] is the first piece of the best cut from character i on, and costs[i] that cut's cost.
	rest, costs := make([]piece, n+1), make([]float64, n+1)
	for i := n - 1; i >= 0; i-- {
		rest[i], costs[i] = piece{from: i, to: i + 1}, costs[i+1]+1
		if i == n-1 {
			continue
		}
		key, ahead := format.WordKey(r.grams[i].Term), r.characters(i, min(n, i+maxSegmentCharacters))
		for _, found := range r.s.Scan(key, format.KeyAfter(key)) {
			text, isSegment := strings.CutSuffix(found.Key[len(format.WordKey("")):], format.SegmentMark)
			if !isSegment || !strings.HasPrefix(ahead, text) {
				continue
			}
			to, set := i+len([]rune(text)), r.segment(text)
			if cost := costs[to] + 0.5 + 0.5/(1+math.Log1p(float64(set.postings))); cost < costs[i] && set.postings > 0 {
				rest[i], costs[i] = piece{i, to, set}, cost
			}
		}
	}
	for i := 0; i < n; i = rest[i].to {
		pieces = append(pieces, rest[i])
	}
	return pieces
}

const maxSegmentCharacters = 16

// joinStrays joins single characters for as long as some page has them in a row. That finds names
// which the segmenter does not know, and all the words of Japanese kana, Korean and Thai.
func (r *run) joinStrays(pieces []piece) (joined []piece) {
	for _, p := range pieces {
		if n := len(joined); n > 0 && p.segment == nil && joined[n-1].segment == nil {
			longer := piece{from: joined[n-1].from, to: p.to}
			if len(r.matcher(r.phrase(longer)).docs(nil)) > 0 || r.s.Blocked() {
				joined[n-1] = longer
				continue
			}
		}
		joined = append(joined, p)
	}
	return joined
}
