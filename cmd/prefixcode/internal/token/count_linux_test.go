//go:build !race

package token

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"testing"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
)

// differentLines never ends.
type differentLines struct{ count int }

func (d *differentLines) Read(p []byte) (int, error) {
	d.count++
	return copy(p, fmt.Sprintf("%01000d\n", d.count)), nil
}

func TestCountingRefusesBeforeMemoryRunsOut(t *testing.T) {
	if os.Getenv("UNDER_LIMIT") != "" {
		err := NewCounter(Lines).Add("lines", new(differentLines))
		if !errors.Is(err, memory.ErrShort) {
			t.Fatal(err)
		}
		return
	}
	underLimit := func(tests string) ([]byte, error) {
		cmd := exec.CommandContext(t.Context(), "sh", "-c", `ulimit -d 400000 && exec "$0" -test.run "$1"`, os.Args[0], tests)
		cmd.Env = append(os.Environ(), "UNDER_LIMIT=1", "GOMAXPROCS=2")
		return cmd.CombinedOutput()
	}
	if output, err := underLimit("^$"); err != nil {
		t.Skipf("the tests do not start under a limit: %s", output)
	}
	if output, err := underLimit(t.Name()); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
}
