package compile

import (
	"bytes"
	stdgzip "compress/gzip"
	"context"
	"errors"
	"fmt"
	"go/version"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"

	"github.com/findling-search/findling/format/entry"
)

const (
	enginePackage = "./wasm/exports"
	// No file asks for coreTag: the core engine is what remains without fullTag.
	coreTag = "core"
	fullTag = "full"
)

// engineEnvironment overrides whatever of the user's would change the engine, and leaves alone how
// modules are fetched and cached. An empty value would yield to "go env -w", so an empty list is ",".
var engineEnvironment = []string{
	"GOOS=wasip1", "GOARCH=wasm", "GOWASM=,", "GOEXPERIMENT=,", "GOFIPS140=off", "CGO_ENABLED=0",
	"GOFLAGS=-mod=readonly", "GOWORK=off", "GO111MODULE=on",
}

// coldPackages run once for a request, or work on whole sets in loops without calls. Without inlining, they are 75 KB smaller.
var coldPackages = strings.Fields(`fmt reflect log time os syscall encoding/json internal/poll internal/bisect internal/godebug
	internal/fmtsort internal/strconv sort strconv strings sync ./wasm/...`)

var errNoGo = errors.New(`this binary compiles the browser's engine on first use, and there is no "go" on the PATH: ` +
	`install Go, or use a self-contained binary from "make build"`)

type engine struct {
	name    string
	gzipped []byte
}

func buildEngine(ctx context.Context, module, tag string) (engine, error) {
	wasm, err := buildWasm(ctx, module, enginePackage, tag)
	if err != nil {
		return engine{}, err
	}
	gzipped, err := smallestGzip(wasm)
	return engine{entry.Engine.Name(wasm), gzipped}, err
}

// buildWasm compiles a package of the module in a scratch folder, and makes the result small.
func buildWasm(ctx context.Context, module, pkg, tag string) ([]byte, error) {
	path := filepath.Join(module, tag+".wasm")
	args := []string{"build", "-buildmode=c-shared", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -buildid=", "-tags=" + tag, "-o", path}
	for _, cold := range coldPackages {
		args = append(args, "-gcflags="+cold+"=-l")
	}
	if _, err := runGo(ctx, module, append(args, pkg)...); err != nil {
		return nil, err
	}
	linked, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	release, err := runGo(ctx, module, "env", "GOVERSION")
	if err != nil {
		return nil, err
	}
	edit := keepImage
	if version.Lang(string(bytes.TrimSpace(release))) == strippedRelease {
		edit = stripTracebacks
	}
	wasm, err := shrink(linked, edit)
	if err != nil {
		return nil, fmt.Errorf("the %s engine: %w", tag, err)
	}
	return wasm, nil
}

// runGo runs the go command for the engine's platform and returns its standard output.
func runGo(ctx context.Context, module string, args ...string) ([]byte, error) {
	command := exec.CommandContext(ctx, "go", args...)
	command.Dir = module
	command.Env = append(command.Environ(), engineEnvironment...)
	var complaints bytes.Buffer
	command.Stderr = &complaints
	output, err := command.Output()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return nil, errNoGo
	case err != nil:
		return nil, fmt.Errorf("compiling the browser's engine: %w\n%s", err, bytes.TrimSpace(complaints.Bytes()))
	}
	return output, nil
}

func smallestGzip(data []byte) ([]byte, error) {
	var first, second bytes.Buffer
	standard, _ := stdgzip.NewWriterLevel(&first, gzip.BestCompression)
	other, _ := gzip.NewWriterLevel(&second, gzip.BestCompression)
	for _, writer := range []io.WriteCloser{standard, other} {
		_, err := writer.Write(data)
		if err = errors.Join(err, writer.Close()); err != nil {
			return nil, err
		}
	}
	if second.Len() < first.Len() {
		return second.Bytes(), nil
	}
	return first.Bytes(), nil
}
