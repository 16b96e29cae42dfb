package scorer

import "github.com/findling-search/findling/wasm/internal/arena"

// Span is one match of a phrase. Its Occurrence is that of the first set, and Last the position of the last.
// Moves sums how far each term is from its place after the one before, so a swap of neighbours takes two.
type Span struct {
	Occurrence
	Last  uint32
	Moves int32
}

// Spans gives the matches in each of docs. The precision applies to a single set, since several need all their positions.
func (p *Phrase) Spans(docs []uint32, precision Precision) [][]Span {
	if len(p.Sets) > 1 {
		precision = AllPositions
	}
	bySet := make([][][]Occurrence, len(p.Sets))
	for i, set := range p.Sets {
		bySet[i] = set.Occurrences(docs, precision)
	}
	spans, inDoc := make([][]Span, len(docs)), make([][]Occurrence, len(p.Sets))
	for d := range docs {
		for i := range bySet {
			inDoc[i] = bySet[i][d]
		}
		spans[d] = p.Match(inDoc)
	}
	return spans
}

// Match finds the phrase in one text, given where each of its sets occurs there.
func (p *Phrase) Match(occurrences [][]Occurrence) []Span {
	spans := arena.Make[Span](p.Reader.Arena, len(occurrences[0]))[:0]
	for i, o := range occurrences[0] {
		// Without their offsets, a line's terms all have one position, and each must be kept.
		if i == 0 || o.Position != occurrences[0][i-1].Position || len(occurrences) == 1 {
			spans = append(spans, Span{o, o.Position, 0})
		}
	}
	for i := 1; i < len(occurrences) && len(spans) > 0; i++ {
		step, from := p.Offsets[i]-p.Offsets[i-1], 0
		longer := arena.Make[Span](p.Reader.Arena, len(occurrences[i]))[:0]
		for _, o := range occurrences[i] {
			ideal := int(o.Position) - step
			for from < len(spans) && int(spans[from].Last) < ideal-p.Slop {
				from++
			}
			nearest := Span{Moves: int32(p.Slop) + 1}
			for j := from; j < len(spans) && int(spans[j].Last) <= ideal+p.Slop; j++ {
				distance := int(spans[j].Last) - ideal
				moves := spans[j].Moves + int32(max(distance, -distance))
				if moves < nearest.Moves && spans[j].Last != o.Position {
					nearest = Span{spans[j].Occurrence, o.Position, moves}
				}
			}
			if int(nearest.Moves) <= p.Slop && (len(longer) == 0 || longer[len(longer)-1].Last != o.Position) {
				longer = append(longer, nearest)
			}
		}
		spans = longer
	}
	return spans
}
