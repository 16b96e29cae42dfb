// Command profile runs a broad workload, and writes the starter engine's profile to standard output.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/tetratelabs/wazero/api"

	"github.com/findling-search/findling/builder/internal/publish/assets/compile"
	"github.com/findling-search/findling/builder/internal/publish/assets/compile/cut"
	"github.com/findling-search/findling/builder/internal/publish/assets/workload"
	"github.com/findling-search/findling/internal/sources"
)

const heading = `# The functions that the starter engine leaves out, because no request of the workload entered them.
# "make profile" writes this file, and docs/engine.md explains it.
`

const requestsInVisit = 400

// frozenBundle has format 1. Its path starts at the root of the repository, where make runs this command.
const frozenBundle = "testdata/format-v1/bundle"

// alwaysKept matches code that is small, and whose rare paths depend on the data, so that no workload finds them all.
var alwaysKept = regexp.MustCompile(`^(` + strings.Join([]string{
	`(cmp|slices|sort|maps|strings|bytes|unicode|unicode/utf\d+|math|math/bits|runtime)\.`,
	`internal/(bytealg|strconv|stringslite|runtime/maps|chacha8rand)\.`,
	`strconv\.(syntax|range)Error$`,
	regexp.QuoteMeta(compile.Snowball),
	`.*/roaring/v2(/internal)?\.(\w+Container\w*\.(fill|getCard)|byteSliceAs|ByteBuffer\.)`,
	`.*/findling/format(/analysis)?\.`,
	`.*/wasm/internal/(expand\.anyField|index\.Reader\.Analyze)$`,
}, "|") + `)`)

// otherNotations are the exception: the engine reads and writes only the shortest decimal form of a float64.
var otherNotations = regexp.MustCompile(`^internal/strconv\.(atof32|atofHex|bigFtoa|dboxFtoa32|fixedFtoa|fmtB|fmtX|Error\.Error)$`)

func isAlwaysKept(name string) bool {
	return alwaysKept.MatchString(name) && !otherNotations.MatchString(name)
}

func main() {
	log.SetFlags(0)
	work, err := os.MkdirTemp("", "findling-profile-")
	if err != nil {
		log.Fatal(err)
	}
	names, err := unusedFunctions(context.Background(), work)
	err = errors.Join(err, os.RemoveAll(work))
	if err != nil {
		log.Fatal(err)
	}
	if _, err := fmt.Println(heading + strings.Join(names, "\n")); err != nil {
		log.Fatal(err)
	}
}

func unusedFunctions(ctx context.Context, work string) ([]string, error) {
	toolchain, err := compile.FindToolchain(ctx)
	if err != nil {
		return nil, err
	}
	program, err := compile.Program(ctx, toolchain, sources.Tree, filepath.Join(work, "module"))
	if err != nil {
		return nil, err
	}
	instrumented, err := program.Instrument()
	if err != nil {
		return nil, err
	}
	visits, err := makeVisits(ctx, work)
	if err != nil {
		return nil, err
	}
	coverage, err := measureCoverage(ctx, instrumented, visits)
	if err != nil {
		return nil, err
	}
	return program.Unused(coverage, isAlwaysKept), nil
}

func makeVisits(ctx context.Context, work string) ([]workload.Visit, error) {
	random := rand.New(rand.NewPCG(0, 0)) // The tests have other seeds.
	madeUp, err := workload.MadeUpSites(ctx, random, work)
	if err != nil {
		return nil, err
	}
	published, err := workload.RealSites(ctx, work, "en-US", "de-DE", "ja-JP", "ru-RU", "zh-CN")
	if err != nil {
		return nil, err
	}
	visits, err := workload.Visits(ctx, random, append(madeUp, published...), requestsInVisit)
	if err != nil {
		return nil, err
	}
	beside, err := workload.VisitBeside(ctx, random, madeUp[1], frozenBundle, requestsInVisit)
	return append(visits, beside), err
}

func measureCoverage(ctx context.Context, instrumented []byte, visits []workload.Visit) ([]byte, error) {
	host, err := workload.NewHost(ctx)
	if err != nil {
		return nil, err
	}
	defer host.Close(ctx)
	coverage := make([]byte, cut.CoverageSize)
	host.Retiring = func(memory api.Memory) {
		entered, _ := memory.Read(cut.CoverageStart, cut.CoverageSize)
		for i, mark := range entered {
			coverage[i] |= mark
		}
	}
	for _, visit := range visits {
		if err := host.Begin(ctx, visit, instrumented); err != nil {
			return nil, err
		}
		for _, operation := range visit.Operations {
			switch _, err := host.Run(ctx, operation); {
			case errors.Is(err, workload.ErrFull):
				log.Printf("out of memory: %.200s", operation)
			case errors.Is(err, workload.ErrTrap):
				return nil, fmt.Errorf("%.200s panics, or needs a part of Go's runtime that no starter has (see cut/runtime.go): %w", operation, err)
			case err != nil:
				return nil, err
			}
		}
	}
	return coverage, nil
}
