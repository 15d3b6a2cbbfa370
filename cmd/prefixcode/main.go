// Command prefixcode finds optimal prefix codes under constraints, and applies them.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/cli"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := cli.Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}
