package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/findling-search/findling/wasm/engine"
)

// withIndex opens the first argument for a command, and passes on the others.
func withIndex(run func(ctx context.Context, index *engine.Index, args []string) error) func(*cobra.Command, []string) error {
	return runE(func(ctx context.Context, args []string) error {
		index, _, err := openIndex(ctx, args[0])
		if err != nil {
			return err
		}
		return run(ctx, index, args[1:])
	})
}

func getCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use:     "get BUNDLE ID",
		Short:   "Print a document's stored fields as JSON",
		Example: "  findling get public/findling guide/install.html",
		Args:    arguments("BUNDLE", "ID"),
		RunE: withIndex(func(ctx context.Context, index *engine.Index, args []string) error {
			document, err := index.Get(ctx, args[0])
			if err != nil {
				return err
			}
			if document == nil {
				return fmt.Errorf("there is no document %q", args[0])
			}
			return c.printJSON(document)
		}),
	}
}

func termsCommand(c *console) *cobra.Command {
	var request engine.TermsRequest
	var asJSON bool
	command := &cobra.Command{
		Use:   "terms BUNDLE FIELD",
		Short: "List a field's terms, each with its number of documents",
		Example: `  findling terms public/findling tags
  findling terms public/findling body --prefix glac`,
		Args: arguments("BUNDLE", "FIELD"),
		RunE: withIndex(func(ctx context.Context, index *engine.Index, args []string) error {
			request.Field = args[0]
			terms, err := index.Terms(ctx, request)
			if err != nil {
				return err
			}
			return printCounts(c, asJSON, terms, func(t engine.TermCount) (string, int) { return t.Term, t.Count })
		}),
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&request.Prefix, "prefix", "", "list only the terms that start with `TEXT`")
	flags.StringVar(&request.Min, "min", "", "start at `TERM`")
	flags.StringVar(&request.Max, "max", "", "end at `TERM`")
	flags.Var(count(&request.Size, 100), "size", "list `N` terms")
	addJSONFlag(command, &asJSON)
	return command
}

func suggestCommand(c *console) *cobra.Command {
	var size int
	var asJSON bool
	command := &cobra.Command{
		Use:     "suggest BUNDLE TEXT...",
		Short:   "Complete typed text",
		Example: "  findling suggest public/findling cold st",
		Args:    arguments("BUNDLE", "TEXT..."),
		RunE: withIndex(func(ctx context.Context, index *engine.Index, args []string) error {
			suggestions, err := index.Suggest(ctx, strings.Join(args, " "), size)
			if err != nil {
				return err
			}
			return printCounts(c, asJSON, suggestions, func(s engine.Suggestion) (string, int) { return s.Text, s.Count })
		}),
	}
	command.Flags().Var(count(&size, defaultSize), "size", "list `N` completions")
	addJSONFlag(command, &asJSON)
	return command
}

// printCounts prints a line for each item, with a tab between its text and its count.
func printCounts[Item any](c *console, asJSON bool, items []Item, split func(Item) (string, int)) error {
	if asJSON {
		return c.printJSON(items)
	}
	for _, item := range items {
		text, documents := split(item)
		fmt.Fprintf(c.out, "%s\t%d\n", printable(text), documents)
	}
	return nil
}
