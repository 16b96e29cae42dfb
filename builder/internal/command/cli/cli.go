// Package cli is the findling command: its arguments, and what it prints.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/findling-search/findling/internal/formatv2"
)

// The exit statuses.
const (
	done       = 0
	failed     = 1
	wrongUsage = 2
)

// failure is an error in carrying a command out. Any other error is taken to be wrong usage.
type failure struct{ error }

// usageError is wrong usage that shows only once a command has started.
type usageError struct{ error }

func usagef(message string, args ...any) error { return usageError{fmt.Errorf(message, args...)} }

// Run runs one command line and returns its exit status.
func Run(ctx context.Context, version string, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := newConsole(ctx, stdin, stdout, stderr)
	root := rootCommand(c, version)
	root.SetArgs(append([]string{}, args...)) // For nil, cobra would take the process's.
	root.SetOut(c.out)
	root.SetErr(stderr)
	addCompletion(root)
	if len(args) == 0 {
		fmt.Fprint(stderr, root.UsageString())
		return wrongUsage
	}

	command, err := root.ExecuteContextC(ctx)
	if flushErr := c.out.Flush(); err == nil && flushErr != nil {
		err = failure{flushErr}
	}
	_, isFailure := errors.AsType[failure](err)
	switch {
	case err == nil:
		return done
	case ctx.Err() != nil:
		c.notef("findling: interrupted")
		return failed
	case isFailure:
		c.notef("findling: %v", err)
		return failed
	}
	c.notef("findling: %s\nRun \"%s --help\" for usage.", strings.TrimSpace(err.Error()), command.CommandPath())
	return wrongUsage
}

func rootCommand(c *console, version string) *cobra.Command {
	version = fmt.Sprintf("%s (format %d, %s, %s/%s)", version, formatv2.Version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
	root := &cobra.Command{
		Use:   "findling",
		Short: "Search for sites that have no server",
		Example: `  findling build public
  findling search public/findling "cold start"
  findling serve public --watch`,
		Version:       version,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("findling {{.Version}}\n")
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Building:", []*cobra.Command{buildCommand(c), serveCommand(c)}},
		{"Searching:", []*cobra.Command{searchCommand(c), sqlCommand(c), getCommand(c), termsCommand(c), suggestCommand(c)}},
		{"Maintaining:", []*cobra.Command{updateCommand(c), mergeCommand(c), rollbackCommand(c), inspectCommand(c), verifyCommand(c)}},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, command := range group.commands {
			command.GroupID = group.title
			root.AddCommand(command)
		}
	}
	root.AddCommand(&cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  arguments(),
		Run:   func(*cobra.Command, []string) { fmt.Fprintln(c.out, "findling", version) },
	})
	return root
}

// addCompletion makes a missing or unknown shell a usage error.
// Cobra would print its help, which a shell's start-up file would then execute.
func addCompletion(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	command, _, _ := root.Find([]string{"completion"})
	command.Example = "  source <(findling completion bash)"
	command.RunE = func(*cobra.Command, []string) error { return errors.New("name a shell: bash, fish, powershell or zsh") }
}

// runE adapts run to cobra. It marks each error as a failure, unless it is a usageError.
func runE(run func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, args []string) error {
		err := run(command.Context(), args)
		if _, isUsage := errors.AsType[usageError](err); err == nil || isUsage {
			return err
		}
		return failure{err}
	}
}
