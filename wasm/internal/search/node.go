package search

import "slices"

// node is a planned query. It works on whole sets of documents, because calls are dear in WebAssembly.
type node interface {
	// cost estimates how many documents match. A conjunction starts with its cheapest clause.
	cost() int
	// docs gives the matches within a set. nil stands for every document, so an empty set is never passed.
	docs(within []uint32) []uint32
	// score adds to scores those of the docs that match, and leaves the others alone.
	score(docs []uint32, scores []float64)
	// explain is called only for a document that matches.
	explain(doc uint32) explanation
}

// explanation is a score. Where it has children, it is their sum.
type explanation struct {
	value    float64
	message  string
	children []explanation
}

// sum adds parts up. One that is itself a sum gives its children.
func sum(parts ...explanation) explanation {
	if len(parts) == 1 {
		return parts[0]
	}
	total := explanation{message: "sum of"}
	for _, part := range parts {
		if total.value += part.value; len(part.children) > 0 {
			total.children = append(total.children, part.children...)
		} else {
			total.children = append(total.children, part)
		}
	}
	return total
}

// scaled explains a factor as what it adds, so that every explanation remains a sum.
func (e explanation) scaled(factor float64, reason string) explanation {
	if factor == 1 {
		return e
	}
	return sum(e, explanation{value: e.value * (factor - 1), message: rounded(e.value) + " × " + rounded(factor) + " for " + reason})
}

func matches(n node, doc uint32) bool { return len(n.docs([]uint32{doc})) > 0 }

func explainEach(nodes []node, doc uint32) (parts []explanation) {
	for _, n := range nodes {
		if matches(n, doc) {
			parts = append(parts, n.explain(doc))
		}
	}
	return parts
}

// nothing matches no document.
var nothing node = &constant{match: func([]uint32) []uint32 { return nil }}

// constant gives all its matches one score.
type constant struct {
	label string
	boost float64
	size  int
	match func(within []uint32) []uint32
}

func (c *constant) cost() int                     { return c.size }
func (c *constant) docs(within []uint32) []uint32 { return c.match(within) }
func (c *constant) explain(uint32) explanation    { return explanation{value: c.boost, message: c.label} }

func (c *constant) score(docs []uint32, scores []float64) {
	if c.boost != 0 {
		for _, p := range align(nil, docs, c.match(docs), 0) {
			scores[p.left] += c.boost
		}
	}
}

// boolean sums its clauses. Without a required clause it starts from those of should, or else from every document.
type boolean struct {
	s                     *searcher
	must, should, mustNot []node
	minShould             int
}

// allOf matches what every clause matches.
func (s *searcher) allOf(clauses ...node) node {
	switch len(clauses) {
	case 0:
		return nothing
	case 1:
		return clauses[0]
	}
	return &boolean{s: s, must: clauses}
}

// anyOf matches what any clause matches.
func (s *searcher) anyOf(clauses ...node) node {
	if len(clauses) <= 1 {
		return s.allOf(clauses...)
	}
	return &boolean{s: s, should: clauses, minShould: 1}
}

func (b *boolean) cost() int {
	cost := b.s.Documents
	for _, clause := range b.must {
		cost = min(cost, clause.cost())
	}
	if b.minShould > 0 {
		cost = min(cost, totalCost(b.should))
	}
	return cost
}

func totalCost(nodes []node) (cost int) {
	for _, n := range nodes {
		cost += n.cost()
	}
	return cost
}

func (b *boolean) docs(within []uint32) []uint32 {
	costs := make([]float64, len(b.must))
	for i, clause := range b.must {
		costs[i] = -float64(clause.cost())
	}
	for _, i := range highest(costs, len(costs)) {
		if within = b.must[i].docs(within); len(within) == 0 {
			return nil
		}
	}
	if b.minShould > 0 {
		if within = b.s.atLeast(b.minShould, b.should, within); len(within) == 0 {
			return nil
		}
	}
	within = b.s.everything(within)
	for _, clause := range b.mustNot {
		if len(within) > 0 {
			within = subtract(within, clause.docs(within))
		}
	}
	return within
}

// atLeast gives the documents that match so many clauses.
func (s *searcher) atLeast(n int, clauses []node, within []uint32) []uint32 {
	found := newBitset(s.Documents)
	var counts []uint16
	if n > 1 {
		counts = make([]uint16, s.Documents)
	}
	for _, clause := range clauses {
		docs := clause.docs(within)
		if n == 1 {
			found.add(docs, 0)
			continue
		}
		for i, doc := range docs {
			if counts[doc]++; int(counts[doc]) == n {
				found.add(docs[i:i+1], 0)
			}
		}
	}
	return found.docs(within)
}

func (b *boolean) score(docs []uint32, scores []float64) {
	matched := docs
	if len(b.must)+len(b.mustNot) > 0 || b.minShould > 1 {
		if matched = b.docs(docs); len(matched) == 0 {
			return
		}
	}
	own := make([]float64, len(matched))
	for _, clause := range slices.Concat(b.must, b.should) {
		clause.score(matched, own)
	}
	for _, p := range align(nil, docs, matched, 0) {
		scores[p.left] += own[p.right]
	}
}

func (b *boolean) explain(doc uint32) explanation {
	return sum(explainEach(slices.Concat(b.must, b.should), doc)...)
}

// best matches what any of its readings of one word matches, and scores as the best of them.
type best struct {
	s        *searcher
	readings []node
}

func (s *searcher) bestOf(readings ...node) node {
	if len(readings) == 1 {
		return readings[0]
	}
	return &best{s, readings}
}

func (b *best) cost() int                     { return totalCost(b.readings) }
func (b *best) docs(within []uint32) []uint32 { return b.s.atLeast(1, b.readings, within) }

func (b *best) score(docs []uint32, scores []float64) {
	top, own := make([]float64, len(docs)), make([]float64, len(docs))
	for _, reading := range b.readings {
		reading.score(docs, own)
		for i, score := range own {
			if own[i] = 0; score > top[i] {
				top[i] = score
			}
		}
	}
	for i, score := range top {
		scores[i] += score
	}
}

func (b *best) explain(doc uint32) explanation {
	top := explanation{value: -1}
	for _, part := range explainEach(b.readings, doc) {
		if part.value > top.value {
			top = part
		}
	}
	return top
}
