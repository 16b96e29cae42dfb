package cli

import (
	"context"
	"fmt"
	"html"
	"net/url"
	"path"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/findling-search/findling/builder"
	"github.com/findling-search/findling/builder/internal/locate"
	"github.com/findling-search/findling/format/entry"
)

func buildCommand(c *console) *cobra.Command {
	options := builder.BuildOptions{Stdin: c.in, Progress: c.progress, Warn: c.warn}
	var asJSON bool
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
	command.RunE = work(func(ctx context.Context, args []string) (err error) {
		if flag := command.Flag("shard"); flag.Changed {
			if options.Shard, options.Shards, err = parseShard(flag.Value.String()); err != nil {
				return err
			}
		}
		options.Inputs = args
		summary, err := c.summarize(asJSON, func() (*builder.Summary, error) { return builder.Build(ctx, options) })
		if err == nil && !asJSON && options.Shards <= 1 {
			c.printSnippet(locate.Site(args), summary.Out, options.Offline)
		}
		return err
	})
	addBuildFlags(command, &options)
	command.Flags().String("shard", "", "build only part `I/N` of the documents, for \"findling merge\"")
	addJSONFlag(command, &asJSON)
	return command
}

func addBuildFlags(command *cobra.Command, o *builder.BuildOptions) {
	flags := command.Flags()
	flags.SortFlags = false
	addOutputFlags(command, &o.Out, &o.Offline)
	flags.StringVar(&o.Config, "config", "", "read settings from `FILE` (default findling.yaml, if there is one)")
	flags.StringArrayVarP(&o.Overrides, "set", "C", nil, "override one setting, as `key=value`; may be repeated")
	flags.StringVar(&o.Mapping, "mapping", "", "read an index mapping in bleve's JSON from `FILE`")
	_ = command.MarkFlagFilename("config", "yaml", "yml")
	_ = command.MarkFlagFilename("mapping", "json")
}

func addOutputFlags(command *cobra.Command, out *string, offline *bool) {
	command.Flags().StringVar(out, "out", "", "write the bundle to `DIR`")
	command.Flags().BoolVar(offline, "offline", false, "make the bundle work from file:// too")
	_ = command.MarkFlagDirname("out")
}

func addJSONFlag(command *cobra.Command, asJSON *bool) {
	command.Flags().BoolVar(asJSON, "json", false, "print JSON")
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

// summarize runs something that writes a bundle, and says what came of it.
func (c *console) summarize(asJSON bool, write func() (*builder.Summary, error)) (*builder.Summary, error) {
	start := time.Now()
	s, err := write()
	c.endProgress()
	if err != nil {
		return nil, err
	}
	if asJSON {
		return s, c.printJSON(s)
	}
	indexed := counted(s.Documents, "document")
	if len(s.Languages) > 0 {
		indexed += " (" + strings.Join(s.Languages, ", ") + ")"
	}
	fmt.Fprintf(c.out, "Indexed %s in %.1f s.\n", printable(indexed), time.Since(start).Seconds())
	if s.LeftOut > 0 {
		fmt.Fprintf(c.out, "Left out %s; \"findling inspect\" says why.\n", counted(s.LeftOut, "page"))
	}
	result := "Wrote " + s.Out
	if !s.Changed {
		result = s.Out + " is up to date"
	}
	fmt.Fprintf(c.out, "%s: %s of index in %s, generation %s.\n", printable(result), byteSize(s.Bytes), counted(s.Files, "file"), s.Generation)
	return s, nil
}

// printSnippet prints the two lines that give a page its search box.
func (c *console) printSnippet(site, out string, offline bool) {
	folder := bundlePath(site, out)
	script, where := "/"+path.Join(folder, entry.SearchBoxName), "a page"
	if offline { // On a disk, "/" is not the site's root.
		script, where = script[1:], "a page at the site's root (with ../ for each folder below it)"
	}
	fmt.Fprintf(c.out, "\nAdd these two lines to %s:\n\n  <script src=\"%s\" defer></script>\n  <findling-search></findling-search>\n",
		where, html.EscapeString((&url.URL{Path: script}).EscapedPath()))
	if strings.Contains(folder, "/") {
		fmt.Fprint(c.out, "\nLinks start from the folder above the bundle. Here that is not the site's root, so the setting baseUrl must name it.\n")
	}
}

// bundlePath is the bundle's place in the site. One that lies outside is taken to be deployed at its root.
func bundlePath(site, out string) string {
	root, rootErr := filepath.Abs(site)
	bundle, bundleErr := filepath.Abs(out)
	if inside, err := filepath.Rel(root, bundle); site != "" && rootErr == nil && bundleErr == nil && err == nil && filepath.IsLocal(inside) {
		return filepath.ToSlash(inside)
	}
	return filepath.Base(bundle)
}
