//go:build sites

package searchtest

import "testing"

func TestRankingOfThePythonManual(t *testing.T) {
	checkRanking(t, Open(t, Site{Inputs: []string{"/usr/share/doc/python3.11/html"}}), "../../../testdata/ranking/python.tsv")
}
