package typed

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/formatv2"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
)

// segment is a run's characters from one up to another.
type segment struct {
	from, to int
	// asWord is set where the builder's segmenter found them as a word.
	asWord *scorer.TermSet
	// isWord is set then, and for a small word, which the site need not have.
	isWord bool
	// ending counts the characters after them that a page need not have, such as a Korean particle.
	ending int
}

// segments splits a run where its script changes, and each stretch in the way that suits its script.
func (r *run) segments() (segments []segment) {
	n := len(r.spellings)
	for from, to := 0, 0; from < n; from = to {
		script := r.scriptAt(from)
		for to < n && r.scriptAt(to) == script {
			to++
		}
		switch {
		case script == han:
			var words []segment
			r.reader.Run(
				func() { words = r.likeliestWords(from, to) },
				func() { segments = append(segments, r.joinCharacters(words)...) },
			)
		case script == hiragana && to-from < n: // Beside other scripts, hiragana is mostly grammar.
			pieces, _ := r.pieces(from, to, ranking.PieceCharacters)
			segments = append(segments, pieces...)
		default:
			ending := r.endingLength(from, to)
			segments = append(segments, r.wordsOrWhole(from, to-ending)...)
			if last := &segments[len(segments)-1]; last.to == to-ending {
				last.ending = ending
			}
		}
	}
	return segments
}

// endingLength counts the characters of a Korean word's particle, or the long vowel that ends サーバー but not サーバ.
func (r *run) endingLength(from, to int) int {
	if r.scriptAt(from) == hangul {
		return to - from - utf8.RuneCountInString(formatv2.KoreanNoun(r.characters(from, to)))
	}
	if r.spellings[to-1][0] == longVowelMark && to-from > ranking.PieceCharacters {
		return 1
	}
	return 0
}

const maxSmallWordCharacters = 3

// likeliestWords splits Chinese characters into the fewest words, and among such splits into the commonest.
func (r *run) likeliestWords(from, to int) (segments []segment) {
	// first[i] starts the best split from character i on, and costs[i] is that split's cost.
	first, costs := make([]segment, to+1), make([]float64, to+1)
	for i := to - 1; i >= from; i-- {
		first[i], costs[i] = segment{from: i, to: i + 1, isWord: r.isSmall(i, i+1)}, costs[i+1]+1
		if i == to-1 {
			continue
		}
		for end := i + 2; end <= min(i+maxSmallWordCharacters, to); end++ {
			if costs[end]+1 < costs[i] && r.isSmall(i, end) {
				first[i], costs[i] = segment{from: i, to: end, isWord: true}, costs[end]+1
			}
		}
		for _, bigram := range r.bigramSpellings(i) {
			key := format.WordKey(bigram)
			for _, found := range r.reader.Scan(key, format.KeyAfter(key)) {
				text, isSegment := strings.CutSuffix(found.Key[len(format.WordKey("")):], format.SegmentMark)
				end := i + utf8.RuneCountInString(text)
				if !isSegment || end > to || !r.spells(i, text) {
					continue
				}
				set := scorer.NewTermSet(r.reader, text+" as a word", r.field, ranking.SegmentBoost)
				set.AddNew(r.reader.Find(found.Key), scorer.AsWritten)
				if cost := costs[end] + 0.5 + 0.5/(1+math.Log1p(float64(set.Cost()))); cost < costs[i] && !set.Empty() {
					first[i], costs[i] = segment{from: i, to: end, asWord: set, isWord: true}, cost
				}
			}
		}
	}
	for i := from; i < to; i = first[i].to {
		segments = append(segments, first[i])
	}
	return segments
}

// spells reports whether a text is one way to write the characters from the i-th on.
func (r *run) spells(i int, text string) bool {
	for _, character := range text {
		if !slices.Contains(r.spellings[i], character) {
			return false
		}
		i++
	}
	return true
}

// joinCharacters joins single characters for as long as some page has them in a row.
// That finds the names which the segmenter does not know.
func (r *run) joinCharacters(segments []segment) (joined []segment) {
	for _, s := range segments {
		if n := len(joined); n > 0 && !s.isWord && !joined[n-1].isWord && r.isOnSite(joined[n-1].from, s.to) {
			joined[n-1].to = s.to
		} else {
			joined = append(joined, s)
		}
	}
	return joined
}

// wordsOrWhole splits a stretch of a script that has no segmenter. Short pieces of any word are on a site by chance,
// so unless the pieces explain most of the stretch, it is taken as one word that the site lacks.
func (r *run) wordsOrWhole(from, to int) []segment {
	whole, shortest := []segment{{from: from, to: to}}, ranking.PieceCharacters
	if r.scriptAt(from) == hangul {
		shortest = ranking.HangulPieceCharacters
	}
	if to-from <= shortest || r.isOnSite(from, to) {
		return whole
	}
	pieces, covered := r.pieces(from, to, shortest)
	hasLongPiece := slices.ContainsFunc(pieces, func(s segment) bool { return s.to-s.from >= 2*shortest-1 })
	if covered == to-from || hasLongPiece && float64(covered) >= ranking.PieceCoverage*float64(to-from) {
		return pieces
	}
	return whole
}

// pieces covers as much of a stretch as it can with the fewest strings that the site has, or that are small words.
func (r *run) pieces(from, to, shortest int) (pieces []segment, covered int) {
	// As in likeliestWords. A character that no piece covers costs more than any number of pieces.
	ends, costs := make([]int, to+1), make([]int, to+1)
	reach := to // No string from the current character on is on the site beyond this.
	for i := to - 1; i >= from; i-- {
		costs[i] = costs[i+1] + to
		if i > from && !r.canBreakAt(i) {
			continue
		}
		for reach-i >= shortest && !r.isOnSite(i, reach) {
			reach--
		}
		for end := min(max(reach, i+shortest), to); end > i; end-- {
			isPiece := end-i >= shortest && end <= reach || r.isSmall(i, end)
			if isPiece && (end == to || r.canBreakAt(end)) && costs[end]+1 < costs[i] {
				ends[i], costs[i] = end, costs[end]+1
			}
		}
	}
	for i := from; i < to; i = max(i+1, ends[i]) {
		if ends[i] > 0 {
			pieces, covered = append(pieces, segment{from: i, to: ends[i]}), covered+ends[i]-i
		}
	}
	return pieces, covered
}

// canBreakAt is false inside a syllable of kana or Thai.
func (r *run) canBreakAt(i int) bool {
	before, after := r.spellings[i-1][0], r.spellings[i][0]
	startsThaiSyllable := before >= 'เ' && before <= 'ไ'
	continuesThaiSyllable := after >= 'ะ' && after <= '\u0e3a' || after >= 'ๅ' && after <= '\u0e4e'
	return !startsThaiSyllable && !continuesThaiSyllable && !strings.ContainsRune("ーァィゥェォッャュョンぁぃぅぇぉっゃゅょん", after)
}
