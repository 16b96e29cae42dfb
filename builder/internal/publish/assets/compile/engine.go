package compile

import (
	"bytes"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"

	"github.com/findling-search/findling/builder/internal/publish/assets/compile/cut"
	"github.com/findling-search/findling/format/entry"
)

const enginePackage = "./wasm/exports"

// coldPackages run once for a request, or work on whole sets in loops without calls. Without inlining, they are smaller.
var coldPackages = strings.Fields(`fmt reflect log time os syscall encoding/json internal/poll internal/bisect internal/godebug
	internal/fmtsort internal/strconv sort strconv strings sync ./wasm/... ./internal/...`)

//go:embed starter.profile
var profile string

// snowballNames has the package of each stemmer but English, which nearly every site needs and the starter therefore has.
var snowballNames = map[string]string{
	"ar": "arabic", "da": "danish", "de": "german", "es": "spanish", "fi": "finnish", "fr": "french", "ga": "irish",
	"hu": "hungarian", "it": "italian", "nl": "dutch", "no": "norwegian", "pt": "portuguese", "ro": "romanian",
	"ru": "russian", "sv": "swedish", "ta": "tamil", "tr": "turkish",
}

// Snowball is the import path that the stemmers' packages share.
const Snowball = "github.com/blevesearch/snowballstem"

// allStemmers is the extension that has every one.
const allStemmers = "all"

func stemmerPackages() map[string][]string {
	packages := map[string][]string{}
	for _, stemmer := range slices.Sorted(maps.Keys(snowballNames)) {
		packages[stemmer] = []string{Snowball + "/" + snowballNames[stemmer]}
		packages[allStemmers] = append(packages[allStemmers], packages[stemmer]...)
	}
	return packages
}

// addEngines compiles the complete engine and cuts the starter from it. Where it cannot be cut, the complete one stands in.
func (o *Output) addEngines(ctx context.Context, toolchain Toolchain, module string) error {
	linked, err := toolchain.link(ctx, module, enginePackage)
	if err != nil {
		return err
	}
	starter, err := toolchain.cutStarter(ctx, module, linked)
	if err != nil && (toolchain == Pinned || ctx.Err() != nil) {
		return fmt.Errorf("cutting the starter engine: %w", err)
	}
	if err != nil {
		return o.addUncut(linked, fmt.Sprintf("it was compiled with %s, and %s", toolchain, err))
	}
	complete, err := cut.Repack(linked)
	if err != nil {
		return err
	}
	o.Names.FullEngine, err = o.addWasm(complete)
	if err != nil {
		return err
	}
	for stemmer, wasm := range starter.Extensions {
		o.Stemmers[stemmer], err = o.addWasm(wasm)
		if err != nil {
			return err
		}
	}
	o.Names.AllStemmers = o.Stemmers[allStemmers]
	delete(o.Stemmers, allStemmers)
	o.Names.Engine, err = o.addWasm(starter.Module)
	return err
}

func (o *Output) addUncut(linked []byte, reason string) (err error) {
	o.Names.FullEngine, err = o.addWasm(linked)
	o.Names.Engine = o.Names.FullEngine
	o.Warning = fmt.Sprintf("readers will download the complete engine, several times the usual size: %s. Let the go command fetch %s", reason, Pinned)
	return err
}

func (o *Output) addWasm(wasm []byte) (name string, err error) {
	var gzipped bytes.Buffer
	// The standard library's bytes would depend on the Go that built this binary.
	writer, _ := gzip.NewWriterLevel(&gzipped, gzip.BestCompression)
	_, err = writer.Write(wasm)
	err = errors.Join(err, writer.Close())
	name = entry.Engine.Name(wasm)
	o.Files[name] = gzipped.Bytes()
	return name, err
}

// Program compiles the engine of tree in the empty folder work, ready to be profiled.
func Program(ctx context.Context, toolchain Toolchain, tree fs.FS, work string) (*cut.Program, error) {
	if err := extract(tree, work); err != nil {
		return nil, err
	}
	linked, err := toolchain.link(ctx, work, enginePackage)
	if err != nil {
		return nil, err
	}
	return toolchain.start(ctx, work, enginePackage, linked)
}

const linkedName = "linked.wasm"

func buildArguments(pkg, linkerFlags string) []string {
	args := []string{
		"build", "-buildmode=c-shared", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -buildid= " + linkerFlags, "-o", linkedName,
	}
	for _, cold := range coldPackages {
		args = append(args, "-gcflags="+cold+"=-l")
	}
	return append(args, pkg)
}

// link compiles a package of the module in a scratch folder.
func (t Toolchain) link(ctx context.Context, module, pkg string) ([]byte, error) {
	if _, _, err := t.run(ctx, module, buildArguments(pkg, "")...); err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(module, linkedName))
}

func (t Toolchain) cutStarter(ctx context.Context, module string, linked []byte) (cut.Starter, error) {
	program, err := t.start(ctx, module, enginePackage, linked)
	if err != nil {
		return cut.Starter{}, err
	}
	return program.Cut(cut.ParseProfile(profile), stemmerPackages())
}

// start links a package again, to learn its symbols, and runs its start-up.
func (t Toolchain) start(ctx context.Context, module, pkg string, linked []byte) (*cut.Program, error) {
	if !t.canBeCut() {
		return nil, fmt.Errorf("only what %s compiles can be cut", cut.Release)
	}
	// This link is meant to fail. If it does so in another way, the listing lacks the symbols.
	_, listing, _ := t.run(ctx, module, buildArguments(pkg, cut.ListingFlags)...)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return cut.Start(ctx, linked, listing)
}
