package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/findling-search/findling/builder"
	"github.com/findling-search/findling/builder/internal/command/locate"
	"github.com/findling-search/findling/builder/internal/command/preview"
	"github.com/findling-search/findling/builder/internal/source/settings"
)

const (
	loopback      = "127.0.0.1"
	defaultPort   = 8080
	headerTimeout = 10 * time.Second
)

func serveCommand(c *console) *cobra.Command {
	options := builder.BuildOptions{Progress: c.progress, Warn: c.warn}
	var host string
	var port uint16
	var watch bool
	base := rootPath
	command := &cobra.Command{
		Use:   "serve DIR",
		Short: "Preview a site",
		Long:  "Serve a folder as a static host would. With --watch, also build its bundle, and again after each change.",
		Example: `  findling serve public
  findling serve public --base /docs/
  findling serve public --watch
  findling serve public --watch --input products.csv`,
		Args: arguments("DIR"),
	}
	command.RunE = runE(func(ctx context.Context, args []string) error {
		dir := args[0]
		for _, name := range []string{"input", "out", "offline", "pagefind", "config", "set", "mapping"} {
			if command.Flag(name).Changed && !watch {
				return usagef("--%s is for building, so it needs --watch", name)
			}
		}
		if slices.Contains(options.Inputs, "-") {
			return usagef("standard input cannot be watched")
		}
		listener, err := c.listen(dir, host, port, base)
		if err != nil {
			return err
		}
		site := preview.HandlerAt(string(base), dir)
		if !watch {
			return serve(ctx, listener, site)
		}
		options.Out = cmp.Or(options.Out, locate.DefaultOut(args))
		if len(options.Inputs) == 0 {
			options.Inputs = args
		}
		ctx, stop := context.WithCancel(ctx)
		served := make(chan error, 1)
		go func() { served <- serve(ctx, listener, site); stop() }()
		c.watchAndBuild(ctx, options)
		return <-served
	})
	flags := command.Flags()
	flags.Uint16Var(&port, "port", defaultPort, "listen on port `N`; 0 takes any that is free")
	flags.StringVar(&host, "host", loopback, "listen on `ADDRESS`; 0.0.0.0 lets other machines in")
	flags.Var(&base, "base", "serve the site under `PATH`, as its host will")
	flags.BoolVar(&watch, "watch", false, "build the bundle, and again after each change")
	flags.StringArrayVar(&options.Inputs, "input", nil, "index and watch `INPUT` in place of DIR; may be repeated")
	addBuildFlags(command, &options)
	return command
}

// listen prints the site's URL as the first line of standard output.
func (c *console) listen(dir, host string, port uint16, base basePath) (net.Listener, error) {
	if info, err := os.Stat(dir); err != nil {
		return nil, fmt.Errorf("cannot serve %s: %w", dir, errors.Unwrap(err))
	} else if !info.IsDir() {
		return nil, fmt.Errorf("cannot serve %s: it is not a folder", dir)
	}
	// net.Listen takes an empty host to mean every address. --host "$UNSET" must not expose the site like that.
	listener, err := net.Listen("tcp", net.JoinHostPort(cmp.Or(host, loopback), strconv.Itoa(int(port))))
	if err != nil {
		return nil, fmt.Errorf("%w; --port and --host choose another address", err)
	}
	fmt.Fprintf(c.out, "http://%s%s\n", listener.Addr(), escapePath(string(base)))
	_ = c.out.Flush() // Run reports a failure to write.
	c.notef("Serving %s. Press Ctrl-C to stop.", dir)
	return listener, nil
}

func serve(ctx context.Context, listener net.Listener, site http.Handler) error {
	server := &http.Server{Handler: site, ReadHeaderTimeout: headerTimeout}
	defer context.AfterFunc(ctx, func() { server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// watchAndBuild builds until ctx ends. A failed build leaves the last good bundle in place.
func (c *console) watchAndBuild(ctx context.Context, o builder.BuildOptions) {
	for ctx.Err() == nil {
		// Make a new watcher each time, since the settings may name other files now.
		watcher := preview.NewWatcher(append(settings.Files(o.Config, o.Mapping, o.Overrides), o.Inputs...), o.Out)
		_, err := c.summarize(false, func() (*builder.Summary, error) { return builder.Build(ctx, o) })
		if err != nil && ctx.Err() == nil {
			c.warn(err.Error())
		}
		_ = c.out.Flush()
		_ = watcher.Wait(ctx) // Fails only when ctx ends.
	}
}
