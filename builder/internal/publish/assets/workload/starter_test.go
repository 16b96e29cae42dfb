package workload

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder"
	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/wasm/engine"
)

// maxTrapShare is of the requests that the profile has not seen. Each trap costs a reader the complete engine.
const maxTrapShare = 0.01

func TestStarterAnswersUnseenRequestsAsTheOtherEnginesDo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	bundles, err := MadeUpSites(t.Context(), random, t.TempDir())
	testsite.Must(t, err)
	manual, err := builder.Build(t.Context(), builder.BuildOptions{Inputs: []string{"../../../../../docs"}, Out: t.TempDir()})
	testsite.Must(t, err)
	visits, err := Visits(t.Context(), random, append(bundles, manual.Out), 250)
	testsite.Must(t, err)
	beside, err := VisitBeside(t.Context(), random, manual.Out, "../../../../../testdata/format-v1/bundle", 250)
	testsite.Must(t, err)
	compareEngines(t, append(visits, beside))
}

// compareEngines fails if the three engines differ on any request, or the starter traps on too many.
func compareEngines(t *testing.T, visits []Visit) {
	t.Helper()
	starter, complete := newHost(t), newHost(t)
	var requests, withHits, traps int
	for _, visit := range visits {
		starterModules, completeModule := enginesOf(t, visit)
		testsite.Must(t, starter.Begin(t.Context(), visit, starterModules...))
		testsite.Must(t, complete.Begin(t.Context(), visit, completeModule))
		native, err := Native(t.Context(), visit.Bundles)
		testsite.Must(t, err)
		for _, operation := range visit.Operations {
			want, err := complete.Run(t.Context(), operation)
			if err != nil {
				t.Fatalf("%s\nthe complete engine fails: %v", operation, err)
			}
			requests++
			if bytes.Contains(want, []byte(`"hits":[{`)) {
				withHits++
			}
			if visit.Root == "/" {
				compareNative(t, native, operation, want)
			}
			switch got, err := starter.Run(t.Context(), operation); {
			case errors.Is(err, ErrTrap):
				traps++
				if traps <= 5 {
					t.Logf("%.300s traps (out of memory: %t)", operation, errors.Is(err, ErrFull))
				}
			case err != nil || !bytes.Equal(got, want):
				t.Fatalf("%s\nthe starter gives %s, %v\nthe complete engine %s", operation, got, err, want)
			}
		}
	}
	t.Logf("%d requests, %d with hits, %d traps", requests, withHits, traps)
	if withHits < requests/2 {
		t.Error("too few requests find anything")
	}
	if float64(traps) > maxTrapShare*float64(requests) {
		t.Error(`too many requests trap: run "make profile"`)
	}
}

func compareNative(t *testing.T, native *engine.Index, operation string, reply []byte) {
	t.Helper()
	var asked struct{ Search json.RawMessage }
	var answered struct{ Result any }
	testsite.Must(t, errors.Join(json.Unmarshal([]byte(operation), &asked), json.Unmarshal(reply, &answered)))
	if asked.Search == nil {
		return
	}
	var want any
	answer, err := native.SearchJSON(t.Context(), asked.Search)
	if err == nil {
		testsite.Must(t, json.Unmarshal(answer, &want))
	}
	if toJSON(rounded(answered.Result)) != toJSON(rounded(want)) {
		t.Fatalf("%s\nthe complete engine gives %s\nthe native one %s, %v", operation, reply, answer, err)
	}
}

// rounded drops the last digits of scores, which differ on processors that multiply and add in one step.
func rounded(value any) any {
	switch value := value.(type) {
	case float64:
		return float32(value)
	case []any:
		for i := range value {
			value[i] = rounded(value[i])
		}
	case map[string]any:
		delete(value, "sort") // It has the score again, as text.
		for key := range value {
			value[key] = rounded(value[key])
		}
	}
	return value
}

func newHost(t *testing.T) *Host {
	t.Helper()
	host, err := NewHost(t.Context())
	testsite.Must(t, err)
	t.Cleanup(func() { host.Close(t.Context()) })
	return host
}

// enginesOf reads the engines from the first bundle. The starter gets that bundle's stemmers, or all if there are others.
func enginesOf(t *testing.T, visit Visit) (starter [][]byte, complete []byte) {
	t.Helper()
	e, err := visit.Bundles[0].Entry()
	testsite.Must(t, err)
	read := func(name string) []byte {
		gzipped, err := os.ReadFile(filepath.Join(visit.Bundles[0].Dir, name))
		testsite.Must(t, err)
		reader, err := gzip.NewReader(bytes.NewReader(gzipped))
		testsite.Must(t, err)
		wasm, err := io.ReadAll(reader)
		testsite.Must(t, err)
		return wasm
	}
	stemmers := e.Stemmers
	if len(visit.Bundles) > 1 {
		stemmers = e.Runtime.AllStemmers
	}
	for name := range strings.FieldsSeq(e.Runtime.Engine + " " + stemmers) {
		starter = append(starter, read(name))
	}
	return starter, read(e.Runtime.FullEngine)
}
