package main

import (
	"context"
	"errors"
	"flag"
	"os/signal"
	"syscall"

	"github.com/gosagbi/gosagbi/kernel"
)

var kernelCommand = command{
	name:      "kernel",
	arguments: "CONNECTION_FILE",
	summary: `Run the kernel; Jupyter does this for you.
CONNECTION_FILE is the JSON file in which Jupyter names the ports and the signing key.`,
	examples: `
		gosagbi kernel kernel-1234.json
		jupyter console --kernel gosagbi`,
	least: 1,
	most:  2, // jupyter run adds the name of its script
	define: func(*flag.FlagSet) action {
		return func(ctx context.Context, c console, arguments []string) error {
			ctx, stop := signal.NotifyContext(ctx, syscall.SIGTERM)
			defer stop()
			err := kernel.Serve(ctx, kernel.Config{ConnectionFile: arguments[0], Version: version(), Log: c.err})
			if errors.Is(err, kernel.ErrConnectionFile) {
				return usagef("%v", err)
			}
			return err
		}
	},
}
