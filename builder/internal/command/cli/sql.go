package cli

import (
	"context"
	"encoding/json"

	"github.com/spf13/cobra"

	"github.com/findling-search/findling/wasm/engine"
)

func sqlCommand(c *console) *cobra.Command {
	var asJSON, asCSV, explain bool
	command := &cobra.Command{
		Use:   "sql BUNDLE STATEMENT",
		Short: "Query a bundle with SQL",
		Long: `Run a SELECT statement on the table "documents", which has a row for each page or record.
It can have WHERE with MATCH('typed text'), ORDER BY, LIMIT, OFFSET, COUNT(*) and GROUP BY one field.`,
		Example: `  findling sql shop "SELECT id, title, price FROM documents WHERE MATCH('green tea') AND price < 20 ORDER BY price DESC LIMIT 5"
  findling sql shop "SELECT tags, COUNT(*) FROM documents GROUP BY tags"
  findling sql shop "SELECT * FROM documents" --csv > shop.csv`,
		Args: arguments("BUNDLE", "STATEMENT"),
		RunE: withIndex(func(ctx context.Context, index *engine.Index, args []string) error {
			if explain {
				request, err := index.ExplainSQL(ctx, args[0])
				if err != nil {
					return err
				}
				return c.printJSON(json.RawMessage(request))
			}
			table, err := index.SQL(ctx, args[0])
			if err != nil {
				return err
			}
			for _, warning := range table.Warnings {
				c.warn(warning)
			}
			switch {
			case asJSON:
				return c.printRowsAsJSON(table)
			case asCSV:
				return c.printRowsAsCSV(table)
			}
			return c.printRowsAsTable(table)
		}),
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.BoolVar(&asJSON, "json", false, "print a line of JSON for each row")
	flags.BoolVar(&asCSV, "csv", false, "print CSV, for a spreadsheet")
	flags.BoolVar(&explain, "explain", false, "print the request for index.search, and no rows")
	command.MarkFlagsMutuallyExclusive("json", "csv")
	command.MarkFlagsMutuallyExclusive("explain", "csv")
	return command
}
