package cli

import (
	"bytes"
	"context"
	"io"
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

func TestBuildFlags(t *testing.T) {
	for flags, want := range map[string]string{
		"": "1 2 3 4 5 6 7 7", "--max-len 4": "2 2 3 3 4 4 4 4", "--min-len 3": "3 3 3 3 3 3 3 3", "--fringe 0": "3 3 3 3 3 3 3 3",
		"--lengths 1,3,6-7": "1 3 3 3 6 6 6 6", "--distinct 2": "2 2 2 5 5 5 5 5", "--radix 4": "1 1 1 2 2 2 3 3", "--alphabet ACGT": "1 1 1 2 2 2 3 3",
		"--penalty exp:1": "2 2 3 3 4 4 4 4", "--algorithm boundary --max-len 4": "2 2 3 3 4 4 4 4", "--for jpeg": "1 2 3 4 5 6 7 8",
	} {
		if got := strings.Join(strings.Fields(mustRun(t, fibonacciTable, "build --output lengths "+flags)), " "); got != want {
			t.Errorf("%q: got %s, want %s", flags, got, want)
		}
	}
}

func TestBuildTable(t *testing.T) {
	const want = `symbol  weight  length  codeword
the        0.5       1  0
" "       0.25       2  10
日本      0.25       2  11
"\x1b"       0       0

coded symbols       3
average length      1.500000 bits
entropy             1.500000 bits
over unconstrained  +0.000000 bits (+0.0000%)
total cost          1.5
longest length      2
Kraft sum           1
`
	if got := mustRun(t, `{"the": 0.5, " ": 0.25, "日本": 0.25, "\u001b": 0}`, "build"); got != want {
		t.Errorf("got\n%s", got)
	}
	if got := mustRun(t, fibonacciTable, "build --max-len 3"); !strings.Contains(got, "+0.555556 bits (+22.7273%)") {
		t.Errorf("got\n%s", got)
	}
}

func TestCountFeedsBuild(t *testing.T) {
	const data = "to be, or\x00not\xff to be\n\nthat"
	for _, kind := range kindNames {
		if piped, direct := mustRun(t, mustRun(t, data, "count --count "+kind), "build --output json"), mustRun(t, data, "build --output json --count "+kind); piped != direct {
			t.Errorf("%s: %s differs from %s", kind, piped, direct)
		}
	}
	if got := mustRun(t, "ab", "build --count bytes --keep-zeros --output lengths"); strings.Count(got, "\n") != 256 || strings.Contains("\n"+got, "\n0\n") {
		t.Errorf("--keep-zeros does not code every byte: %q", got)
	}
}

func TestLengthsOfCountedBytesUnderAFormat(t *testing.T) {
	lengths := mustRun(t, "hello", "build --count bytes --for deflate --output lengths")
	if mustRun(t, lengths, "check --for deflate"); strings.Count(lengths, "\n") != 286 {
		t.Errorf("got %q", lengths)
	}
}

func TestFailures(t *testing.T) {
	inFolder(t, "w.txt", fibonacciTable, "l.txt", "1 2 2")
	for _, c := range []struct {
		stdin, args string
		status      int
		says        string
	}{
		{"", "build w.txt --max-len 2", 1, "8 symbols need a max length of at least 3 in radix 2; got 2"},
		{"", "build w.txt --min-len 5 --max-len 4", 1, "above the max length"},
		{"a 5\nb -2\n", "build", 1, "line 2"},
		{"a,5\nb,\nc,1\n", "build", 1, "line 2"},
		{"a 5\nb NaN\nc 1\n", "build", 1, "line 2"},
		{"", "build missing\x1b.txt", 1, `missing\x1b.txt`},
		{"", "build .", 1, "folder"},
		{"", "compress .", 1, "an archive of it from tar"},
		{"", "decode --raw", 2, "--raw; use one of digits, hex, bytes"},
		{"a 0\nb 10\nc 11\n", "decode --code - --raw digits 01011", 1, "pipe it in with echo"},
		{"", "build w.txt -o no/such/folder", 1, "cannot write no/such/folder"},
		{"", "build w.txt -o w.txt", 2, "is an input"},
		{"", "biuld", 2, "build"},
		{"", "help foo", 2, "foo"},
		{"", "completion foo", 2, "foo"},
		{"", "build --max-len many", 2, "--max-len"},
		{"", "build --radix 1", 2, "radix"},
		{"", "build --alphabet aba", 2, "repeats 'a'"},
		{"", "build --alphabet abc --radix 2", 2, "3 characters"},
		{"", "build --lengths 9-3", 2, "rising range"},
		{"", "build --lengths 1-2147483647", 2, "more than"},
		{"", "build --penalty cubic", 2, "unknown penalty"},
		{"", "build --output out.txt", 2, "use one of table"},
		{"", "build --for gif", 2, "unknown format"},
		{"", "build --output c --name a;b", 2, "identifier"},
		{"", "build --count words --header no", 2, "--count"},
		{"", "build w.txt --algorithm monge --lengths 2,4", 2, "no gaps"},
		{"", "check a b", 2, "at most 1"},
		{"", "check --weights -", 2, "both"},
		{"", "tradeoff w.txt --max-len 4", 2, "--values"},
		{"", "tradeoff w.txt --within 0.1", 2, "percentage"},
		{"", "tradeoff w.txt --plot a.gif", 2, ".svg"},
		{"", "tradeoff w.txt --values 1-2", 1, "at least 3"},
		{"", "tradeoff w.txt --values 3 --within 1%", 1, "no value"},
		{"", "encode", 2, "--code"},
		{"\x00\x01z", "encode --code l.txt", 1, `"z" at byte 2 has no codeword`},
		{"plain text of some length", "decode --code l.txt", 1, "not a file from"},
		{"plain", "decompress", 1, "not a prefixcode stream"},
		{"", "decompress w.txt", 1, "does not end in .pfc"},
		{"", "compress w.txt l.txt -o both", 2, "one input"},
	} {
		if r := run(t, c.stdin, c.args); r.status != c.status || !strings.Contains(r.stderr, c.says) {
			t.Errorf("%s: got %+v, want status %d and %q", c.args, r, c.status, c.says)
		}
	}
	expectFiles(t, "l.txt", "w.txt")
}

func TestHelp(t *testing.T) {
	for _, cmd := range new(console).rootCommand().Commands() {
		if cmd.Name() == "help" || cmd.Name() == "completion" {
			continue
		}
		if help := mustRun(t, "", cmd.Name()+" --help"); !strings.Contains(help, "Examples:\n") || !strings.Contains(help, "prefixcode "+cmd.Name()+" ") {
			t.Errorf("%s has no example", cmd.Name())
		}
	}
	for args, want := range map[string]string{"--version": "prefixcode version ", "completion bash": "__start_prefixcode", "__complete build --for j": "jpeg"} {
		if got := mustRun(t, "", args); !strings.Contains(got, want) {
			t.Errorf("%s: got %q", args, got)
		}
	}
}

func TestInterruptLeavesNoFile(t *testing.T) {
	inFolder(t)
	ctx, interrupt := context.WithCancel(t.Context())
	stdin, feed := io.Pipe()
	defer feed.Close()
	go func() {
		_, _ = feed.Write(bytes.Repeat([]byte("some data "), 1<<20)) // and then the input stalls
		interrupt()
	}()
	if status := Run(ctx, []string{"compress", "-o", "out.pfc"}, stdin, io.Discard, io.Discard); status != statusInterrupted {
		t.Errorf("status %d", status)
	}
	expectFiles(t)
}
