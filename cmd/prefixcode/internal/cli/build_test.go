package cli

import (
	"strings"
	"testing"
)

func TestBuildFlags(t *testing.T) {
	for flags, want := range map[string]string{
		"": "1 2 3 4 5 6 7 7", "--max-len 4": "2 2 3 3 4 4 4 4", "--min-len 3": "3 3 3 3 3 3 3 3", "--fringe 0": "3 3 3 3 3 3 3 3",
		"--lengths 1,3,6-7": "1 3 3 3 6 6 6 6", "--distinct 2": "2 2 2 5 5 5 5 5", "--radix 4": "1 1 1 2 2 2 3 3", "--alphabet ACGT": "1 1 1 2 2 2 3 3",
		"--penalty exp:1": "2 2 3 3 4 4 4 4", "--algorithm boundary --max-len 4": "2 2 3 3 4 4 4 4", "--for jpeg": "1 2 3 4 5 6 7 8",
	} {
		if got := oneLine(mustRun(t, fibonacciTable, "build --output lengths "+flags)); got != want {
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
	mustRun(t, lengths, "check --for deflate")
	if strings.Count(lengths, "\n") != 286 {
		t.Errorf("got %q", lengths)
	}
}
