package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

// arguments checks for one argument of each name. A last name that ends in "..." may repeat,
// and one in brackets may be absent.
func arguments(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names) && names[len(args)][0] != '[':
			return fmt.Errorf("%s is missing", strings.TrimSuffix(names[len(args)], "..."))
		case len(args) > len(names) && !strings.Contains(strings.Join(names, ""), "..."):
			return fmt.Errorf("unexpected argument %q", args[len(names)])
		}
		return nil
	}
}

// countFlag is a flag that takes a whole number from 0 up.
type countFlag int

func count(target *int, initial int) *countFlag {
	*target = initial
	return (*countFlag)(target)
}

func (f *countFlag) Type() string { return "int" }

func (f *countFlag) String() string { return strconv.Itoa(int(*f)) }

func (f *countFlag) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		return errors.New("expected a whole number, 0 or more")
	}
	*f = countFlag(n)
	return nil
}

func addOutputFlags(command *cobra.Command, out *string, offline *bool) {
	command.Flags().StringVar(out, "out", "", "write the bundle to `DIR`")
	command.Flags().BoolVar(offline, "offline", false, "make the bundle work from file:// too")
	_ = command.MarkFlagDirname("out")
}

func addJSONFlag(command *cobra.Command, asJSON *bool) {
	command.Flags().BoolVar(asJSON, "json", false, "print JSON")
}
