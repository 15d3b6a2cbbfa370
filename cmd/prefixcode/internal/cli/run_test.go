package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

type result struct {
	status         int
	stdout, stderr string
}

// run takes the arguments as words, and then any that hold spaces.
func run(t testing.TB, stdin, words string, more ...string) result {
	var stdout, stderr bytes.Buffer
	status := Run(t.Context(), append(strings.Fields(words), more...), strings.NewReader(stdin), &stdout, &stderr)
	return result{status, stdout.String(), stderr.String()}
}

func mustRun(t testing.TB, stdin, words string, more ...string) string {
	t.Helper()
	r := run(t, stdin, words, more...)
	if r.status != 0 {
		t.Fatalf("%s: %+v", words, r)
	}
	return r.stdout
}

// oneLine puts one space between the words of text.
func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// inFolder moves to an empty folder, and writes files there given as a name and its contents in turn.
func inFolder(t *testing.T, files ...string) {
	t.Chdir(t.TempDir())
	for file := range slices.Chunk(files, 2) {
		writeFile(t, file[0], file[1])
	}
}

func writeFile(t testing.TB, name, contents string) {
	if err := os.WriteFile(name, []byte(contents), 0o666); err != nil {
		t.Fatal(err)
	}
}

func readFile(t testing.TB, name string) string {
	contents, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(contents)
}

func expectFiles(t *testing.T, want ...string) {
	t.Helper()
	if got, _ := filepath.Glob("*"); !slices.Equal(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

const fibonacciTable = "a 21\nb 13\nc 8\nd 5\ne 3\nf 2\ng 1\nh 1\n"
