// This program indexes records from memory and searches them. The page in public searches the same bundle.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder"
	"github.com/findling-search/findling/wasm/engine"
)

type tool struct {
	Title   string `json:"title"`
	Text    string `json:"text"`
	Deposit int    `json:"deposit"`
}

// The stock of an invented lending library.
var tools = []tool{
	{"Hand drill", "Drills wood quietly, and needs no socket.", 5},
	{"Hammer drill", "For drilling into brick and concrete.", 40},
	{"Folding ladder", "Reaches a gutter, and fits in a small car.", 15},
}

func main() {
	if err := run(context.Background(), strings.Join(os.Args[1:], " ")); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, typed string) error {
	var records [][]byte
	for _, t := range tools {
		record, err := json.Marshal(t)
		if err != nil {
			return err
		}
		records = append(records, record)
	}
	summary, err := builder.Build(ctx, builder.BuildOptions{Records: slices.Values(records), Out: "public/findling"})
	if err != nil {
		return err
	}

	index, err := engine.Open(ctx, engine.Bundle{FS: os.DirFS(summary.Out)})
	if err != nil {
		return err
	}
	request := engine.Text(typed)
	request.Sort, request.Fields = []any{"-deposit"}, []string{"deposit"}
	response, err := index.Search(ctx, request)
	if err != nil {
		return err
	}
	for _, hit := range response.Hits {
		fmt.Printf("%s: deposit %v\n", hit.Title, hit.Fields["deposit"])
	}
	return nil
}
