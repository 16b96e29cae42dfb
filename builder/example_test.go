package builder_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder"
	"github.com/findling-search/findling/wasm/engine"
)

var ctx = context.Background()

func must[Value any](value Value, err error) Value {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// shop builds a bundle of two records in a temporary folder.
func shop() (dir string) {
	return must(builder.Build(ctx, builder.BuildOptions{
		Records: slices.Values([][]byte{
			[]byte(`{"id": "kettle", "title": "Copper kettle", "price": 30}`),
			[]byte(`{"id": "pan", "title": "Copper pan", "price": 45}`),
		}),
		Out: must(os.MkdirTemp("", "shop")),
	})).Out
}

func ExampleBuild() {
	site := must(os.MkdirTemp("", "site"))
	defer os.RemoveAll(site)
	page := `<html lang="en"><title>Glaciers</title><p>A glacier carries boulders far.`
	if err := os.WriteFile(filepath.Join(site, "glaciers.html"), []byte(page), 0o644); err != nil {
		log.Fatal(err)
	}

	summary := must(builder.Build(ctx, builder.BuildOptions{Inputs: []string{site}}))

	index := must(engine.Open(ctx, engine.Bundle{FS: os.DirFS(summary.Out)}))
	for _, hit := range must(index.Search(ctx, engine.Text("carry boulder"))).Hits {
		fmt.Println(hit.URL, hit.Excerpt)
	}
	// Output: /glaciers.html A glacier <mark>carries</mark> <mark>boulders</mark> far.
}

func ExampleBuild_records() {
	dir := shop()
	defer os.RemoveAll(dir)

	index := must(engine.Open(ctx, engine.Bundle{FS: os.DirFS(dir)}))
	response := must(index.Search(ctx, engine.Request{
		Query:  engine.Query{"match": "copper", "field": "title"},
		Sort:   []any{"-price"},
		Fields: []string{"price"},
	}))
	for _, hit := range response.Hits {
		fmt.Println(hit.Title, hit.Fields["price"])
	}
	// Output:
	// Copper pan 45
	// Copper kettle 30
}

func ExampleUpdate() {
	dir := shop()
	defer os.RemoveAll(dir)

	changes := `{"update": {"_id": "kettle"}}
{"doc": {"price": 25}}
{"delete": {"_id": "pan"}}`
	summary := must(builder.Update(ctx, dir, strings.NewReader(changes), builder.UpdateOptions{}))

	index := must(engine.Open(ctx, engine.Bundle{FS: os.DirFS(dir)}))
	fmt.Println(summary.Documents, must(index.Get(ctx, "kettle")).Fields["price"])
	// Output: 1 25
}

func ExampleMerge() {
	dir := must(os.MkdirTemp("", "parts"))
	defer os.RemoveAll(dir)

	var parts []string
	for shard := 1; shard <= 2; shard++ {
		parts = append(parts, must(builder.Build(ctx, builder.BuildOptions{
			Inputs: []string{"-"}, Stdin: strings.NewReader("id,title\n1,Kettle\n2,Pan\n3,Whisk\n4,Ladle\n"),
			Shard: shard, Shards: 2, Out: filepath.Join(dir, fmt.Sprint(shard)),
		})).Out)
	}
	summary := must(builder.Merge(ctx, builder.MergeOptions{Bundles: parts, Out: filepath.Join(dir, "whole")}))
	fmt.Println(summary.Documents)
	// Output: 4
}

func ExampleRollback() {
	dir := shop()
	defer os.RemoveAll(dir)
	must(builder.Update(ctx, dir, strings.NewReader(`{"delete": {"_id": "pan"}}`), builder.UpdateOptions{}))

	must(builder.Rollback(ctx, dir, builder.RollbackOptions{}))

	index := must(engine.Open(ctx, engine.Bundle{FS: os.DirFS(dir)}))
	fmt.Println(must(index.Get(ctx, "pan")).Title)
	// Output: Copper pan
}

func Example_sql() {
	dir := shop()
	defer os.RemoveAll(dir)
	index := must(engine.Open(ctx, engine.Bundle{FS: os.DirFS(dir)}))

	table := must(index.SQL(ctx, "SELECT id, title AS name FROM documents WHERE title LIKE '% pan'"))

	fmt.Println(table.Columns)
	for row, err := range table.Rows {
		fmt.Println(must(row, err))
	}
	// Output:
	// [id name]
	// [pan Copper pan]
}

func ExampleVerify() {
	dir := shop()
	defer os.RemoveAll(dir)
	if err := os.Remove(filepath.Join(dir, "findling.js")); err != nil {
		log.Fatal(err)
	}

	fmt.Println(builder.Verify(ctx, os.DirFS(dir)))
	// Output: findling.js is missing: deploy or build the bundle again
}
