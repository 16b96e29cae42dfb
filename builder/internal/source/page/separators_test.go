package page

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestSeparatorsAgreeWithTheirPattern(t *testing.T) {
	pattern := regexp.MustCompile(` [^\pL\pN\s&+=()\[\]]{1,3} |: | ?[｜：] ?|\|| [(\[]|（`)
	pieces := []string{" ", " ", " ", "a", "7", "茶", "-", "—", "·", ":", "|", "｜", "：", "(", "（", "[", "&", "+", "！"}
	random := rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		var title strings.Builder
		for range random.IntN(14) {
			title.WriteString(pieces[random.IntN(len(pieces))])
		}
		got, want := separatorsIn(title.String()), pattern.FindAllStringIndex(title.String(), maxTitleParts)
		if !slices.EqualFunc(got, want, func(a [2]int, b []int) bool { return slices.Equal(a[:], b) }) {
			t.Fatalf("%q has the separators %v, want %v", title.String(), got, want)
		}
	}
}

func TestAnUnderscoreSeparatesOnlyBeforeChinese(t *testing.T) {
	for title, want := range map[string]string{
		"安装_示例网":                             "安装",
		"read_line":                          "read_line",
		"a_b_c_d_e_f_g_h_i_j_k - The Manual": "a_b_c_d_e_f_g_h_i_j_k",
	} {
		if got := FirstPart(title); got != want {
			t.Errorf("the first part of %q is %q, want %q", title, got, want)
		}
	}
}
