package main

import (
	"bytes"
	"errors"
	"html/template"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

// layOut gives every file of the site by its path. dir is the repository's site/.
func layOut(m *manual, dir string) (map[string][]byte, error) {
	frame, err := template.ParseFiles(filepath.Join(dir, "theme", "page.html"))
	if err != nil {
		return nil, err
	}
	form, err := os.ReadFile(filepath.Join(dir, "playground", "playground.html"))
	if err != nil {
		return nil, err
	}
	playground := &page{Path: "playground.html", Title: "Playground", Body: template.HTML(form)}

	files, err := bundleAssets(dir)
	if err != nil {
		return nil, err
	}
	maps.Copy(files, m.images)
	for _, p := range append(m.pages, playground) {
		var out bytes.Buffer
		if err := frame.Execute(&out, map[string]any{"Page": p, "Menu": m.menu, "IsPlayground": p == playground}); err != nil {
			return nil, err
		}
		files[p.Path] = out.Bytes()
	}
	return files, nil
}

func bundleAssets(dir string) (map[string][]byte, error) {
	root, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	result := api.Build(api.BuildOptions{
		AbsWorkingDir: root,
		EntryPoints:   []string{"theme/style.css", "playground/playground.css", "playground/playground.ts"},
		EntryNames:    "[name]",
		Outdir:        "assets",
		Bundle:        true,
		Format:        api.FormatESModule,
	})
	if len(result.Errors) > 0 {
		return nil, errors.New(strings.Join(api.FormatMessages(result.Errors, api.FormatMessagesOptions{}), ""))
	}
	files := map[string][]byte{}
	for _, file := range result.OutputFiles {
		files["assets/"+filepath.Base(file.Path)] = file.Contents
	}
	return files, nil
}
