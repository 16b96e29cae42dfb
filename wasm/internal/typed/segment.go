package typed

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

// run is typed text in a script without spaces. It is segmented with the bundle's own vocabulary,
// so the browser needs no dictionary.
type run struct {
	reader *index.Reader
	word
	// bigrams has a set for each character but the last, together with the character after it.
	bigrams []*scorer.TermSet
}

// segment is a run's characters from one up to another. asWord is set where the site has them as a word.
type segment struct {
	from, to int
	asWord   *scorer.TermSet
}

const maxSegmentCharacters = 16

// characterClause matches a character that was typed alone.
func (p *parser) characterClause(w word) Clause {
	set := expand.AddCharacter(scorer.NewTermSet(p.reader, w.term, w.field, 1), w.term)
	p.Optional = append(p.Optional, segmentedWord(p.reader, w.term, w.field))
	p.appendToSequence(set.AsPhrase())
	return Clause{set, w.term, set.IDF()}
}

// runClauses gives a clause for each segment of a run. A segment is found wherever its characters follow each other,
// so the run finds every page that has it, however that page was segmented.
func (p *parser) runClauses(w word) (clauses []Clause) {
	r := run{reader: p.reader, word: w}
	for i, gram := range w.grams[:len(w.grams)-1] {
		set, width := expand.Token(p.reader, gram, w.field, ranking.BigramBoost), 1
		if p.manyWords || len(w.grams) > 2 {
			expand.PrefetchOffsets(set, gram.Term)
		}
		if i == len(w.grams)-2 {
			width = 2
		}
		set.Bigram = true
		r.bigrams, p.Optional = append(r.bigrams, set), append(p.Optional, set)
		p.Sequence = append(p.Sequence, PositionedTerm{set, p.position + i, width})
	}
	p.position += len(w.grams)
	var segments []segment
	p.reader.Run(
		func() { segments = r.likeliestSegments() },
		func() { segments = r.joinCharacters(segments) },
		func() {
			for _, s := range r.withoutSmallWords(segments, p.smallWords) {
				phrase := r.phrase(s)
				clauses = append(clauses, Clause{matcher(phrase), phrase.Label, phrase.IDF() / float64(len(phrase.Sets))})
				p.Terms.Ordered = append(p.Terms.Ordered, phrase)
				if s.asWord != nil {
					p.Optional = append(p.Optional, s.asWord)
				}
			}
			p.Sentence = p.Sentence || p.plain && len(clauses) >= ranking.SentenceSubjectWords && len(segments) >= ranking.SentenceWords
		},
	)
	return clauses
}

// withoutSmallWords drops the segments that are small words, unless all are.
func (r *run) withoutSmallWords(segments []segment, small smallWords) (kept []segment) {
	for _, s := range segments {
		if !small.has(r.characters(s.from, s.to)) {
			kept = append(kept, s)
		}
	}
	if len(kept) == 0 {
		return segments
	}
	return kept
}

func (r *run) characters(from, to int) string {
	var text []byte
	for _, gram := range r.grams[from:to] {
		text = append(text, analysis.Character(gram.Term)...)
	}
	return string(text)
}

// phrase finds a segment. It scores only if it is a single character, since the bigrams score for the others.
func (r *run) phrase(s segment) *scorer.Phrase {
	text := r.characters(s.from, s.to)
	if s.to-s.from == 1 {
		return expand.AddCharacter(scorer.NewTermSet(r.reader, text, r.field, ranking.CharacterBoost), text).AsPhrase()
	}
	phrase := scorer.NewPhrase(r.reader, text, r.field, 0)
	phrase.Lenient = true
	for i := s.from; i < s.to-1; i++ {
		phrase.Add(r.bigrams[i], i, 2)
	}
	return phrase
}

// matcher is the scorer of a segment's phrase. A single bigram needs no positions, and must not score twice.
func matcher(phrase *scorer.Phrase) scorer.Scorer {
	switch first := phrase.Sets[0]; {
	case first.Character:
		return first
	case len(phrase.Sets) == 1:
		return scorer.Constant(phrase.Label, 0, phrase.Cost(), first.Docs)
	}
	return phrase
}

// segmentedWord matches the pages where the builder's segmenter found a text as a word.
func segmentedWord(r *index.Reader, text string, field *store.Field) *scorer.TermSet {
	set := scorer.NewTermSet(r, text+" as a word", field, ranking.SegmentBoost)
	for _, found := range r.Find(format.WordKey(text + format.SegmentMark)) {
		set.Add(found, scorer.AsWritten)
	}
	return set
}

// likeliestSegments splits the run into the fewest words, and among such splits into the commonest.
func (r *run) likeliestSegments() (segments []segment) {
	n := len(r.grams)
	// first[i] starts the best split from character i on, and costs[i] is that split's cost.
	first, costs := make([]segment, n+1), make([]float64, n+1)
	for i := n - 1; i >= 0; i-- {
		first[i], costs[i] = segment{from: i, to: i + 1}, costs[i+1]+1
		if i == n-1 {
			continue
		}
		key, ahead := format.WordKey(r.grams[i].Term), r.characters(i, min(n, i+maxSegmentCharacters))
		for _, found := range r.reader.Scan(key, format.KeyAfter(key)) {
			text, isSegment := strings.CutSuffix(found.Key[len(format.WordKey("")):], format.SegmentMark)
			if !isSegment || !strings.HasPrefix(ahead, text) {
				continue
			}
			to, set := i+utf8.RuneCountInString(text), segmentedWord(r.reader, text, r.field)
			if cost := costs[to] + 0.5 + 0.5/(1+math.Log1p(float64(set.Cost()))); cost < costs[i] && !set.Empty() {
				first[i], costs[i] = segment{i, to, set}, cost
			}
		}
	}
	for i := 0; i < n; i = first[i].to {
		segments = append(segments, first[i])
	}
	return segments
}

// joinCharacters joins single characters for as long as some page has them in a row. That finds the names
// which the segmenter does not know, and all the words of Japanese kana, Korean and Thai.
func (r *run) joinCharacters(segments []segment) (joined []segment) {
	for _, s := range segments {
		if n := len(joined); n > 0 && s.asWord == nil && joined[n-1].asWord == nil {
			longer := segment{from: joined[n-1].from, to: s.to}
			if len(matcher(r.phrase(longer)).Docs(nil)) > 0 {
				joined[n-1] = longer
				continue
			}
		}
		joined = append(joined, s)
	}
	return joined
}
