//go:build install

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
)

const module = "github.com/findling-search/findling"

func TestInstallFromALocalGitURL(t *testing.T) {
	run := func(dir string, command ...string) string {
		t.Helper()
		process := exec.CommandContext(t.Context(), command[0], command[1:]...)
		process.Dir, process.Stderr = dir, os.Stderr
		output, err := process.Output()
		if err != nil {
			t.Fatalf("%q: %v\n%s", command, err, output)
		}
		return strings.TrimSpace(string(output))
	}
	checkout, commit := run(".", "git", "rev-parse", "--show-toplevel"), run(".", "git", "rev-parse", "HEAD")
	work := testsite.Folder(t, map[string]string{"public/index.html": testsite.Page("Glaciers", "They carry boulders.")})
	// Go fetches only branches and tags, and CI may have checked out neither.
	run(work, "git", "init", "--quiet", "--bare", "--initial-branch=main", "origin")
	run(work, "git", "--git-dir=origin", "fetch", "--quiet", "--update-shallow", checkout, "HEAD:refs/heads/main")

	// The user's module cache supplies the dependencies, and is spared a copy of this commit.
	downloads := "file://" + filepath.ToSlash(filepath.Join(run(".", "go", "env", "GOMODCACHE"), "cache", "download"))
	for name, value := range map[string]string{
		"GIT_CONFIG_COUNT": "1", "GIT_CONFIG_KEY_0": "url.file://" + filepath.ToSlash(work) + "/origin.insteadOf", "GIT_CONFIG_VALUE_0": "https://" + module,
		"GIT_ALLOW_PROTOCOL": "file", "GOPRIVATE": module, "GOPROXY": downloads + "," + run(".", "go", "env", "GOPROXY"), "GOSUMDB": "off",
		"GOMODCACHE": filepath.Join(work, "modules"), "GOFLAGS": "-modcacherw -trimpath", "GOBIN": work,
		"GOCACHE": run(".", "go", "env", "GOCACHE"), "XDG_CACHE_HOME": filepath.Join(work, "cache"),
	} {
		t.Setenv(name, value)
	}
	run(work, "go", "install", module+"/builder/cmd/findling@"+commit)
	t.Cleanup(func() { // The engine's compilation may have added read-only modules.
		clean := exec.Command("go", "clean", "-modcache")
		clean.Env = append(os.Environ(), "GOMODCACHE="+filepath.Join(work, "modules"))
		_ = clean.Run()
	})

	findling := filepath.Join(work, "findling")
	testsite.Contains(t, run(work, findling, "version"), "findling v")
	testsite.Contains(t, run(work, findling, "build", "public"), "Indexed 1 document")
	testsite.Contains(t, run(work, findling, "verify", "public"), "sound")
	testsite.Contains(t, run(work, findling, "search", "public", "boulder"), "Glaciers")
}
