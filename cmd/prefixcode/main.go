// Command prefixcode finds optimal prefix codes under constraints, and applies them.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/cli"
)

func main() {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup, or in a script's background job
			signal.Notify(signals, s)
		}
	}
	ctx, interrupt := context.WithCancel(context.Background())
	caught := make(chan os.Signal, 1)
	go func() {
		caught <- <-signals
		interrupt()
	}()
	status := cli.Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	select {
	case s := <-caught:
		dieBy(s)
	default:
	}
	os.Exit(status)
}

// dieBy ends the process by a signal, as a shell stops a loop for that and for no exit status.
// It returns on Windows, which cannot send one.
func dieBy(s os.Signal) {
	signal.Reset(s)
	self, err := os.FindProcess(os.Getpid())
	if err != nil {
		return
	}
	err = self.Signal(s)
	if err == nil {
		time.Sleep(time.Second) // another thread may be the one to take it
	}
}
