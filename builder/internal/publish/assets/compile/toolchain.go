package compile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"strings"

	"github.com/findling-search/findling/builder/internal/publish/assets/compile/cut"
)

// Toolchain is the version of a Go compiler.
type Toolchain string

// Pinned compiles the engine wherever it can be had, so that one release of Findling gives the same engine everywhere.
const Pinned Toolchain = "go1.26.8"

// engineEnvironment overrides whatever of the user's would change the engine, and leaves alone how
// modules are fetched and cached. An empty value would yield to "go env -w", so an empty list is ",".
var engineEnvironment = []string{
	"GOOS=wasip1", "GOARCH=wasm", "GOWASM=,", "GOEXPERIMENT=,", "GOFIPS140=off", "CGO_ENABLED=0",
	"GOFLAGS=-mod=readonly", "GOWORK=off", "GO111MODULE=on",
}

var errNoGo = errors.New(`this binary compiles the browser's engine on first use, and there is no "go" on the PATH: ` +
	`install Go, or use a self-contained binary from "make build"`)

// FindToolchain gives Pinned if the go command is that version or can fetch it, and otherwise the go command's own version.
func FindToolchain(ctx context.Context) (Toolchain, error) {
	own, err := goEnv(ctx, "local", "GOVERSION")
	if err != nil || own == string(Pinned) {
		return Toolchain(own), err
	}
	wanted := string(Pinned)
	switch setting, _ := goEnv(ctx, "", "GOTOOLCHAIN"); {
	case setting == "local":
		return Toolchain(own), nil
	case strings.HasSuffix(setting, "path"):
		wanted += "+path" // The user allows other toolchains, but no download.
	}
	if fetched, _ := goEnv(ctx, wanted, "GOVERSION"); fetched == string(Pinned) {
		return Pinned, nil
	}
	return Toolchain(own), ctx.Err()
}

func goEnv(ctx context.Context, toolchain, name string) (string, error) {
	// No go.mod of the user's is to choose the toolchain.
	output, _, err := runGo(ctx, toolchain, os.TempDir(), "env", name)
	return string(bytes.TrimSpace(output)), err
}

func (t Toolchain) canBeCut() bool {
	name, _, _ := strings.Cut(string(t), " ") // Experiments may follow.
	return version.Lang(name) == cut.Release
}

// run runs the go command of a toolchain that FindToolchain has found.
func (t Toolchain) run(ctx context.Context, dir string, args ...string) (output, complaints []byte, err error) {
	if t == Pinned {
		return runGo(ctx, string(t), dir, args...)
	}
	return runGo(ctx, "local", dir, args...)
}

// runGo runs the go command for the engine's platform. An empty toolchain leaves the user's setting as it is.
func runGo(ctx context.Context, toolchain, dir string, args ...string) (output, complaints []byte, err error) {
	command := exec.CommandContext(ctx, "go", args...)
	command.Dir = dir
	command.Env = append(command.Environ(), engineEnvironment...)
	if toolchain != "" {
		command.Env = append(command.Env, "GOTOOLCHAIN="+toolchain)
	}
	var stderr bytes.Buffer
	command.Stderr = &stderr
	output, err = command.Output()
	switch {
	case ctx.Err() != nil:
		err = ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		err = errNoGo
	case err != nil:
		err = fmt.Errorf("compiling the browser's engine: %w\n%s", err, bytes.TrimSpace(stderr.Bytes()))
	}
	return output, stderr.Bytes(), err
}
