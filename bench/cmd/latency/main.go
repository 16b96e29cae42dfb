// Command latency searches a bundle for each line of its input, and prints how many milliseconds each took.
package main

import (
	"bufio"
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/findling-search/findling/wasm/engine"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: latency BUNDLE < QUERIES")
	}
	if err := timeSearches(context.Background(), os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func timeSearches(ctx context.Context, bundle string) error {
	index, err := engine.Open(ctx, engine.Bundle{FS: os.DirFS(bundle)})
	if err != nil {
		return err
	}
	lines := bufio.NewScanner(os.Stdin)
	for lines.Scan() {
		start := time.Now()
		response, err := index.Search(ctx, engine.Text(lines.Text()))
		took := time.Since(start)
		if err != nil {
			return fmt.Errorf("%q: %w", lines.Text(), err)
		}
		if len(response.Hits) == 0 {
			return fmt.Errorf("%q found nothing, though every query comes from a record", lines.Text())
		}
		fmt.Println(took.Seconds() * 1000)
	}
	return lines.Err()
}
