//go:build unix

package release

import (
	"os"
	"os/exec"
	"os/signal"
	"syscall"
	"testing"
	"time"
)

// interrupt signals a compress that has begun its file and waits for input. The script starts the command.
func interrupt(t *testing.T, script string, signals ...syscall.Signal) (status syscall.WaitStatus, left []os.DirEntry) {
	cmd := exec.CommandContext(t.Context(), "sh", "-c", script+"exec prefixcode compress -o out")
	cmd.Dir = t.TempDir()
	_, err := cmd.StdinPipe()
	check(t, err)
	check(t, cmd.Start())
	for start := time.Now(); len(left) == 0; left, _ = os.ReadDir(cmd.Dir) {
		if time.Since(start) > time.Minute {
			t.Fatal("no file is begun")
		}
		time.Sleep(time.Millisecond)
	}
	for _, s := range signals {
		check(t, cmd.Process.Signal(s))
	}
	_ = cmd.Wait() // the status says more
	left, err = os.ReadDir(cmd.Dir)
	check(t, err)
	return cmd.ProcessState.Sys().(syscall.WaitStatus), left
}

func TestCommandDiesByTheSignal(t *testing.T) {
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGHUP, syscall.SIGTERM} {
		if signal.Ignored(s) { // and so it would be in the command
			continue
		}
		if status, left := interrupt(t, "", s); status.Signal() != s || len(left) > 0 {
			t.Errorf("%v: status %#x, and %v is left", s, status, left)
		}
	}
}

func TestIgnoredSignalsStayIgnored(t *testing.T) {
	if status, _ := interrupt(t, "trap '' HUP INT; ", syscall.SIGHUP, syscall.SIGINT, syscall.SIGTERM); status.Signal() != syscall.SIGTERM {
		t.Errorf("status %#x", status)
	}
}
