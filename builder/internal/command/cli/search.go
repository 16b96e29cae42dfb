package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"github.com/findling-search/findling/builder/internal/command/locate"
	"github.com/findling-search/findling/builder/internal/publish"
	"github.com/findling-search/findling/format/entry"
	"github.com/findling-search/findling/wasm/engine"
)

const defaultSize = 10

func searchCommand(c *console) *cobra.Command {
	request := engine.Request{Size: new(int)}
	var requests string
	var asJSON bool
	command := &cobra.Command{
		Use:   "search BUNDLE (TEXT... | --requests FILE)",
		Short: "Search a bundle, as a browser would",
		Long: `Search for typed text, or answer a file of JSON requests, one a line. BUNDLE is a folder,
a URL, or an alias file that names several. Put -- before text that has a word starting with a dash.`,
		Example: `  findling search public/findling cold start
  findling search public/findling -- '"cold start"' -lambda
  echo '{"query": {"prefix": "col"}, "sort": ["-date"]}' | findling search public/findling --requests -`,
		Args: arguments("BUNDLE", "[TEXT...]"),
	}
	command.RunE = runE(func(ctx context.Context, args []string) error {
		if err := checkSearchUsage(command, args); err != nil {
			return err
		}
		index, names, err := openIndex(ctx, args[0])
		if err != nil {
			return err
		}
		if len(args) == 1 {
			return c.answerRequests(ctx, index, requests)
		}
		request.Query = engine.Text(strings.Join(args[1:], " ")).Query
		if asJSON {
			encoded, _ := json.Marshal(request) // Strings and integers always encode.
			return c.answer(ctx, index, encoded)
		}
		response, err := index.Search(ctx, request)
		if err == nil {
			c.printHits(response, request.From, names)
		}
		return err
	})
	flags := command.Flags()
	flags.SortFlags = false
	flags.Var(count(request.Size, defaultSize), "size", "show `N` hits")
	flags.Var(count(&request.From, 0), "from", "skip the first `N` hits")
	flags.StringVar(&request.Language, "language", "", "search only the pages in this `LANGUAGE`, such as de")
	addJSONFlag(command, &asJSON)
	flags.StringVar(&requests, "requests", "", "answer the JSON requests in `FILE`; - is standard input")
	command.SetFlagErrorFunc(func(_ *cobra.Command, err error) error {
		if strings.HasPrefix(err.Error(), "unknown") {
			return fmt.Errorf("%w; to search for it, put -- before the text", err)
		}
		return err
	})
	return command
}

func checkSearchUsage(command *cobra.Command, args []string) error {
	switch hasRequests := command.Flag("requests").Changed; {
	case !hasRequests && len(args) == 1:
		return usagef("TEXT is missing")
	case !hasRequests:
		return nil
	case len(args) > 1:
		return usagef("give TEXT or --requests, not both")
	}
	for _, name := range []string{"size", "from", "language"} {
		if command.Flag(name).Changed {
			return usagef("--%s is for TEXT: a request has its own %q", name, name)
		}
	}
	return nil
}

// openIndex opens a bundle or an alias, and gives the name of each bundle.
func openIndex(ctx context.Context, location string) (index *engine.Index, names []string, err error) {
	targets, err := locate.Targets(ctx, location)
	if err != nil {
		return nil, nil, err
	}
	var bundles []engine.Bundle
	for _, target := range targets {
		bundles, names = append(bundles, target.Bundle), append(names, target.Name)
	}
	index, err = engine.Open(ctx, bundles...)
	if err == nil {
		return index, names, nil
	}
	for _, target := range targets { // The engine's error does not name the bundle, so find the one that fails.
		if _, own := engine.Open(ctx, target.Bundle); own != nil {
			location, err = target.Name, own
			break
		}
	}
	if failure, ok := errors.AsType[*engine.Error](err); ok && failure.File == entry.FileName && errors.Is(err, fs.ErrNotExist) {
		err = publish.ErrNoEntry
	}
	return nil, nil, fmt.Errorf("%s: %w", location, err)
}
