package chinese

import (
	"strings"
	"testing"
)

func TestWords(t *testing.T) {
	s := New(nil)
	for _, want := range []string{"产品 和 服务", "漂亮 的 和服", "数据库 连接", "我們 的 電腦"} {
		if got := strings.Join(s.Words(strings.ReplaceAll(want, " ", "")), " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestUserDictionary(t *testing.T) {
	const run = "使用寻石器"
	if got := New(nil).Words(run); len(got) < 3 {
		t.Errorf("without it: got %q", got)
	}
	for _, line := range []string{"寻石器", "寻石器 5000 n", "寻石器,5000"} {
		if got := strings.Join(New([]string{line}).Words(run), " "); got != "使用 寻石器" {
			t.Errorf("%s: got %q", line, got)
		}
	}
}

func FuzzWords(f *testing.F) {
	f.Add("她在京都买了一件漂亮的和服")
	f.Add("a\xff数")
	s := New([]string{"a 1", "数\xff x"})
	f.Fuzz(func(t *testing.T, run string) {
		if got := s.Words(run); strings.Join(got, "") != run {
			t.Errorf("got %q", got)
		}
	})
}
