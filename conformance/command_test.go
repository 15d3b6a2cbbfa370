package conformance

import (
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

func TestMain(m *testing.M) { testtool.WithCommand(m, "..") }

// mustRun returns what the command prints, given its arguments as words parted by spaces.
func mustRun(t *testing.T, stdin, words string) string {
	t.Helper()
	out, err := testtool.Run(t, []byte(stdin), "prefixcode", strings.Fields(words)...)
	if err != nil {
		t.Fatalf("%s: %v", words, err)
	}
	return string(out)
}
