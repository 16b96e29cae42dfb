package page

import (
	"bytes"
	"regexp"
	"strings"
)

var (
	// formula matches TeX between the marks that MathJax and KaTeX look for.
	// Single dollars are also prices, so a command or an index in braces must stand between them.
	formula = regexp.MustCompile(`(?s)\\\(.+?\\\)|\\\[.+?\\\]|\$\$.+?\$\$|\\begin\{.+\\end\{[a-zA-Z*]+\}|\$(?:[^$\s\d][^$]*)?(?:\\[a-zA-Z]|[_^]\{)(?:[^$]*[^$\s])?\$`)
	texMark = regexp.MustCompile(`\\begin\{array\}\{[^}]*\}|\\(?:begin|end|label)\{[^}]*\}|\\[a-zA-Z]+|\\.|\}\{|[{}$&~]`)
)

// texSymbols has the commands that stand for something to read. The others only lay a formula out.
var texSymbols = func() map[string]string {
	all := map[string]string{`\{`: "{", `\}`: "}", `\%`: "%", `\_`: "_", `\|`: "‖", "{": "", "}": "", "$": ""}
	for pair := range strings.FieldsSeq(`alphaα betaβ gammaγ deltaδ epsilonε varepsilonε zetaζ etaη thetaθ kappaκ lambdaλ muμ nuν xiξ piπ rhoρ
		sigmaσ tauτ phiφ varphiφ chiχ psiψ omegaω GammaΓ DeltaΔ ThetaΘ LambdaΛ PiΠ SigmaΣ PhiΦ PsiΨ OmegaΩ
		times× cdot· pm± le≤ leq≤ ge≥ geq≥ ne≠ neq≠ approx≈ in∈ to→ rightarrow→ infty∞ sum∑ prod∏ int∫ sqrt√ partial∂ nabla∇
		dots… ldots… cdots… Vert‖`) {
		symbol := strings.TrimLeftFunc(pair, func(r rune) bool { return r <= 'z' })
		all[`\`+strings.TrimSuffix(pair, symbol)] = symbol
	}
	for name := range strings.FieldsSeq("sin cos tan exp log ln min max lim det") {
		all[`\`+name] = " " + name + " "
	}
	return all
}()

// withoutTeX reduces each formula to its letters, numbers and signs. isMath says that the whole text is one.
func withoutTeX(text []byte, isMath bool) []byte {
	switch {
	case bytes.IndexByte(text, '\\') < 0 && bytes.IndexByte(text, '$') < 0:
		return text
	case isMath:
		return plainFormula(text)
	}
	return formula.ReplaceAllFunc(text, plainFormula)
}

func plainFormula(tex []byte) []byte {
	return bytes.TrimSpace(texMark.ReplaceAllFunc(tex, func(mark []byte) []byte {
		if symbol, known := texSymbols[string(mark)]; known {
			return []byte(symbol)
		}
		return []byte(" ")
	}))
}
