package conformance

import (
	"os"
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

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeFile(t *testing.T, name, text string) { must(t, os.WriteFile(name, []byte(text), 0o666)) }
