// Command render writes the project's site: the manual from the repository's Markdown, and the playground.
//
// Usage: render REPOSITORY OUT
package main

import (
	"log"
	"os"
	"path/filepath"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: render REPOSITORY OUT")
	}
	if err := run(os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func run(repository, out string) error {
	m, err := readManual(os.DirFS(repository))
	if err != nil {
		return err
	}
	// A broken link fails the tests, but should not keep anyone from reading the rest.
	for _, problem := range m.problems {
		log.Print(problem)
	}
	files, err := layOut(m, filepath.Join(repository, "site"))
	if err != nil {
		return err
	}
	for name, content := range files {
		path := filepath.Join(out, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, content, 0o644); err != nil {
			return err
		}
	}
	return nil
}
