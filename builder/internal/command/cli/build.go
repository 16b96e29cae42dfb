package cli

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/findling-search/findling/builder"
	"github.com/findling-search/findling/builder/internal/command/locate"
	"github.com/findling-search/findling/builder/internal/publish/pagefind"
	"github.com/findling-search/findling/builder/internal/source/settings"
)

func buildCommand(c *console) *cobra.Command {
	options := builder.BuildOptions{Stdin: c.in, Progress: c.progress, Warn: c.warn}
	var asJSON bool
	var base basePath
	command := &cobra.Command{
		Use:   "build INPUT...",
		Short: "Index a site or records, and write the bundle",
		Long: `Index folders of HTML or Markdown, and files of JSON, JSON Lines, CSV or TSV ("-" is standard input).
The bundle goes to findling/ inside the first folder, or else inside the working folder.`,
		Example: `  findling build public
  findling build public -C 'exclude=drafts/**' --offline
  findling build products.csv --out public/findling
  findling build public --shard 2/4 --out parts/2`,
		Args: arguments("INPUT..."),
	}
	command.RunE = runE(func(ctx context.Context, args []string) (err error) {
		if flag := command.Flag("shard"); flag.Changed {
			options.Shard, options.Shards, err = parseShard(flag.Value.String())
			if err != nil {
				return err
			}
		}
		options.Inputs = args
		if options.Config == "" {
			settings.WarnOfUnreadFiles(args, c.warn)
		}
		summary, err := c.summarize(asJSON, func() (*builder.Summary, error) { return builder.Build(ctx, options) })
		switch {
		case err != nil || asJSON || options.Shards > 1:
		case options.Pagefind:
			script := filepath.Join(pagefind.Folder(summary.Out), pagefind.ScriptName)
			fmt.Fprintf(c.out, "\nA theme made for Pagefind now searches with Findling, through %s.\n", printable(script))
		default:
			c.printSnippet(locate.Site(args), summary.Out, cmp.Or(base, baseOf(options)), options.Offline)
		}
		return err
	})
	addBuildFlags(command, &options)
	command.Flags().String("shard", "", "build only part `I/N` of the documents, for \"findling merge\"")
	command.Flags().Var(&base, "base", "print the two lines for a site under `PATH` (default the path of the setting baseUrl)")
	addJSONFlag(command, &asJSON)
	return command
}

func addBuildFlags(command *cobra.Command, o *builder.BuildOptions) {
	flags := command.Flags()
	flags.SortFlags = false
	addOutputFlags(command, &o.Out, &o.Offline)
	flags.BoolVar(&o.Pagefind, "pagefind", false, "also write pagefind/ beside the bundle, for a theme made for Pagefind")
	flags.StringVar(&o.Config, "config", "", "read settings from `FILE` (default findling.yaml or findling.yml, if there is one)")
	flags.StringArrayVarP(&o.Overrides, "set", "C", nil, "override one setting, as `key=value`; may be repeated")
	flags.StringVar(&o.Mapping, "mapping", "", "read an index mapping in bleve's JSON from `FILE`")
	_ = command.MarkFlagFilename("config", "yaml", "yml")
	_ = command.MarkFlagFilename("mapping", "json")
}

func parseShard(text string) (shard, shards int, err error) {
	first, second, _ := strings.Cut(text, "/")
	shard, firstErr := strconv.Atoi(first)
	shards, secondErr := strconv.Atoi(second)
	if firstErr != nil || secondErr != nil || shard < 1 || shard > shards {
		return 0, 0, usagef("--shard takes I/N with I from 1 to N, as in 2/4, not %q", text)
	}
	return shard, shards, nil
}
