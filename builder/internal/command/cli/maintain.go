package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/findling-search/findling/builder"
	"github.com/findling-search/findling/builder/internal/command/locate"
)

func updateCommand(c *console) *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:   "update BUNDLE CHANGES",
		Short: "Add, change and delete documents, without the original sources",
		Long: `Apply a file of changes ("-" is standard input): all of them, or none. Each is a line with
an action and an id, then a line with the document if the action needs one:

  {"index": {"_id": "kettle"}}
  {"title": "Kettle", "price": 30}
  {"update": {"_id": "toaster"}}
  {"doc": {"price": 25}}
  {"delete": {"_id": "whisk"}}

"create" is like "index", but fails if the id is taken.`,
		Example: "  findling update public/findling changes.jsonl",
		Args:    arguments("BUNDLE", "CHANGES"),
		RunE: runE(func(ctx context.Context, args []string) error {
			dir, err := locate.Folder(args[0])
			if err != nil {
				return err
			}
			changes, name, err := c.openInput(args[1])
			if err != nil {
				return err
			}
			defer changes.Close()
			_, err = c.summarize(asJSON, func() (*builder.Summary, error) {
				return builder.Update(ctx, dir, changes, builder.UpdateOptions{Name: name, Warn: c.warn})
			})
			return err
		}),
	}
	addJSONFlag(command, &asJSON)
	return command
}

func mergeCommand(c *console) *cobra.Command {
	options := builder.MergeOptions{Warn: c.warn}
	var asJSON bool
	command := &cobra.Command{
		Use:     "merge BUNDLE... --out DIR",
		Short:   "Join bundles that were built apart",
		Long:    "Join bundles, built with the same settings and sharing no id, into the one that a single build would give.",
		Example: "  findling merge parts/* --out public/findling",
		Args:    arguments("BUNDLE..."),
		RunE: runE(func(ctx context.Context, args []string) error {
			if options.Out == "" {
				return usagef("--out DIR is missing")
			}
			for _, location := range args {
				dir, err := locate.Folder(location)
				if err != nil {
					return err
				}
				options.Bundles = append(options.Bundles, dir)
			}
			_, err := c.summarize(asJSON, func() (*builder.Summary, error) { return builder.Merge(ctx, options) })
			return err
		}),
	}
	addOutputFlags(command, &options.Out, &options.Offline)
	addJSONFlag(command, &asJSON)
	return command
}

func rollbackCommand(c *console) *cobra.Command {
	options := builder.RollbackOptions{Warn: c.warn}
	command := &cobra.Command{
		Use:   "rollback BUNDLE",
		Short: "Return to the previous generation",
		Example: `  findling rollback public/findling
  findling rollback public/findling --to 3f9c0a71d2b84e65`,
		Args: arguments("BUNDLE"),
		RunE: runE(func(ctx context.Context, args []string) error {
			dir, err := locate.Folder(args[0])
			if err != nil {
				return err
			}
			generation, err := builder.Rollback(ctx, dir, options)
			if err == nil {
				fmt.Fprintf(c.out, "%s is now at generation %s.\n", printable(dir), generation)
			}
			return err
		}),
	}
	command.Flags().StringVar(&options.Generation, "to", "", "go to this kept `GENERATION`, which can also undo a rollback")
	return command
}

func verifyCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use:   "verify BUNDLE",
		Short: "Check every file of a bundle, on disk or deployed, and name the bad ones",
		Example: `  findling verify public/findling
  findling verify https://example.com/findling/`,
		Args: arguments("BUNDLE"),
		RunE: runE(func(ctx context.Context, args []string) error {
			dir, err := locate.FS(ctx, args[0])
			if err != nil {
				return err
			}
			if err := builder.Verify(ctx, dir); err != nil {
				return fmt.Errorf("%s is not sound:\n%w", args[0], err)
			}
			fmt.Fprintf(c.out, "Every file of %s is sound.\n", printable(args[0]))
			return nil
		}),
	}
}
