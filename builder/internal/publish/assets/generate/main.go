// Command generate writes the runtime's archive to standard output, for a prebuilt binary to embed.
package main

import (
	"context"
	"log"
	"os"

	"github.com/findling-search/findling/builder/internal/publish/assets"
)

func main() {
	log.SetFlags(0)
	runtime, err := assets.Load(context.Background(), func(message string) { log.Print(message) })
	if err != nil {
		log.Fatal(err)
	}
	if runtime.Warning != "" {
		log.Print("warning: ", runtime.Warning)
	}
	archive, err := runtime.Pack()
	if err != nil {
		log.Fatal(err)
	}
	if _, err := os.Stdout.Write(archive); err != nil {
		log.Fatal(err)
	}
}
