package rescore

import (
	"slices"

	"github.com/findling-search/findling/wasm/internal/docset"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/match"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/topk"
	"github.com/findling-search/findling/wasm/internal/typed"
)

// scoredText is the scorer of a typed text whose scores have been worked out.
type scoredText struct {
	reader *index.Reader
	text   match.Text
	docs   []uint32
	scores []float64
	// words give the BM25F, and bonuses come on top of it.
	words   []scorer.Scorer
	bonuses []bonus
	// titles is the one bonus that a page of links keeps in full, since a reader may ask for that page by name.
	titles []float64
	// spellings has a factor for each of docs, which is below 1 where a word is there only in another spelling.
	spellings []float64
}

// bonus has a score for each of docs.
type bonus struct {
	reason string
	docs   []uint32
	scores []float64
}

func newBonus(reason string, docs []uint32, scores []float64, weight float64) bonus {
	for i := range scores {
		scores[i] *= weight
	}
	return bonus{reason, docs, scores}
}

// scoreText scores those of a text's matches that are among the request's, so the best hits are chosen after any filter.
func scoreText(r *index.Reader, text match.Text, among []uint32, plain bool) *scoredText {
	var docs []uint32
	if len(among) > 0 {
		docs = docset.Intersect(text.Docs, among)
	}
	t := &scoredText{reader: r, text: text, docs: docs, scores: r.Scores(len(docs))}
	if len(docs) == 0 {
		return t
	}
	if text.Partial {
		weighAsSentence(text.Words)
	}
	t.words = slices.Concat(typed.Scorers(text.Clauses), text.Required, text.Optional)
	for _, s := range t.words {
		s.Score(docs, t.scores)
	}
	if plain || text.Boost == 0 {
		return t
	}
	words, totalIDF := weigh(text.Reading)
	t.titles = titleBonuses(r, words, text.Skipped, totalIDF, docs)
	t.spellings = spellingFactors(r, text, docs)
	for i, doc := range docs {
		t.scores[i] = (t.scores[i]*linkFactor(r, doc) + t.titles[i]) * demotionFactor(r, doc) * t.spellings[i]
	}
	best := docset.Select(docs, topk.Highest(t.scores, ranking.RescoreWindow))
	sectionWeight, wordingWeight := ranking.SectionWeight, 1.0
	if text.Partial {
		sectionWeight, wordingWeight = ranking.SentenceSectionWeight, ranking.SentenceWordingShare
	}
	sections, headings := scoreSections(r, words, best)
	t.bonuses = []bonus{
		newBonus("the best sections", best, sections, sectionWeight),
		newBonus("the words in one heading", best, headings, wordingWeight*ranking.HeadingWeight*totalIDF),
		newBonus("the closeness of the words", best, scoreProximity(r, words, best), wordingWeight),
	}
	for _, p := range r.Align(docs, best, 0) {
		for _, b := range t.bonuses {
			t.scores[p.Left] += b.scores[p.Right] * linkFactor(r, best[p.Right]) * demotionFactor(r, best[p.Right]) * t.spellings[p.Left]
		}
	}
	return t
}

// weightedTerm is a typed word with the idf by which it counts in the bonuses.
type weightedTerm struct {
	typed.PositionedTerm
	idf   float64
	small bool
}

// weigh gives a text's words with their idf among sections, and the sum of it.
// A small word gets a share of the others' mean, whatever its own is.
func weigh(text *typed.Reading) (words []weightedTerm, totalIDF float64) {
	for _, term := range text.Sequence {
		if !term.Empty() || term.Position != typed.NoPosition {
			idf := term.SectionIDF()
			words, totalIDF = append(words, weightedTerm{term, idf, false}), totalIDF+idf
		}
	}
	smallIDF := ranking.SmallWordShare * totalIDF / float64(max(len(words), 1))
	for _, term := range text.Small {
		if !term.Empty() && smallIDF > 0 {
			words, totalIDF = append(words, weightedTerm{term, smallIDF, true}), totalIDF+smallIDF
		}
	}
	return words, totalIDF
}

// spellingFactors puts the pages that have a word as it was typed before those that have only a variant.
// A sentence is exempt, since its spelling is as much the reader's as its wording.
func spellingFactors(r *index.Reader, text match.Text, docs []uint32) []float64 {
	factors := r.Scores(len(docs))
	for i := range factors {
		factors[i] = 1
	}
	for _, word := range text.AsTyped {
		asTyped := word.Docs(docs)
		if text.Partial || len(asTyped) == 0 {
			continue
		}
		for i, doc := range docs {
			if len(asTyped) > 0 && asTyped[0] == doc {
				asTyped = asTyped[1:]
			} else {
				factors[i] *= ranking.VariantShare
			}
		}
	}
	return factors
}

// demotionFactor is below 1 for a page that repeats others, such as a listing of source code.
func demotionFactor(r *index.Reader, doc uint32) float64 {
	b := r.BundleOf(doc)
	return 1 - float64(b.Demotions[doc-b.Base])/255
}

// linkFactor is below 1 for a page that is largely links.
func linkFactor(r *index.Reader, doc uint32) float64 {
	b := r.BundleOf(doc)
	share := float64(b.LinkShares[doc-b.Base]) / 255
	if share < ranking.OrdinaryLinkShare {
		return 1
	}
	return 1 - ranking.LinkPenalty*share*share
}

func (t *scoredText) missingFromBest() (missing []string) {
	for _, i := range topk.Highest(t.scores, 1) {
		for _, c := range t.text.Clauses {
			if !scorer.Matches(c, t.docs[i]) {
				missing = append(missing, c.Label)
			}
		}
	}
	return missing
}

func (t *scoredText) Cost() int                     { return len(t.docs) }
func (t *scoredText) Docs(within []uint32) []uint32 { return docset.Intersect(t.docs, within) }

func (t *scoredText) Score(docs []uint32, scores []float64) {
	for _, p := range t.reader.Align(docs, t.docs, 0) {
		scores[p.Left] += t.text.Boost * t.scores[p.Right]
	}
}

func (t *scoredText) Explain(doc uint32) scorer.Explanation {
	parts := scorer.ExplainEach(t.words, doc)
	for _, b := range t.bonuses {
		if i, found := docset.IndexOf(b.docs, doc); found && b.scores[i] != 0 {
			parts = append(parts, scorer.Explanation{Value: b.scores[i], Message: b.reason})
		}
	}
	total := scorer.Sum(parts...)
	if t.titles != nil {
		total = total.Scaled(linkFactor(t.reader, doc), "the share of the page that is links")
		i, _ := docset.IndexOf(t.docs, doc)
		if t.titles[i] > 0 {
			total = scorer.Sum(total, scorer.Explanation{Value: t.titles[i], Message: "the words in the title"})
		}
		total = total.Scaled(demotionFactor(t.reader, doc), "repeating other pages").Scaled(t.spellings[i], "another spelling than the typed one")
	}
	return total.Scaled(t.text.Boost, "the query's boost")
}
