package scorer

import "strconv"

// Explanation is a score. Where it has children, it is their sum.
type Explanation struct {
	Value    float64
	Message  string
	Children []Explanation
}

// Sum adds parts up. A part that is itself a sum is replaced by its children.
func Sum(parts ...Explanation) Explanation {
	if len(parts) == 1 {
		return parts[0]
	}
	total := Explanation{Message: "sum of"}
	for _, part := range parts {
		total.Value += part.Value
		if len(part.Children) > 0 {
			total.Children = append(total.Children, part.Children...)
		} else {
			total.Children = append(total.Children, part)
		}
	}
	return total
}

// Scaled explains a factor by what it adds, so that every explanation remains a sum.
func (e Explanation) Scaled(factor float64, reason string) Explanation {
	if factor == 1 {
		return e
	}
	return Sum(e, Explanation{Value: e.Value * (factor - 1), Message: rounded(e.Value) + " × " + rounded(factor) + " for " + reason})
}

// ExplainEach explains those of some scorers that match a document.
func ExplainEach(scorers []Scorer, doc uint32) (parts []Explanation) {
	for _, s := range scorers {
		if Matches(s, doc) {
			parts = append(parts, s.Explain(doc))
		}
	}
	return parts
}

func rounded(n float64) string { return strconv.FormatFloat(n, 'g', 4, 64) }
