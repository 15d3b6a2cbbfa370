package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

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
		{"", "tradeoff w.txt --sweep radix --digit-costs 1,2", 2, "--digit-costs cannot be fixed"},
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

func TestDataBeforeDamageIsGivenOut(t *testing.T) {
	inFolder(t)
	mustRun(t, prose, "build --count bytes --output json -o bits.json")
	mustRun(t, prose, "build --count bytes --output json -o text.json --alphabet ACGT")
	for pack, unpack := range map[string]string{
		"compress": "decompress", "encode --code bits.json": "decode --code bits.json", "encode --code text.json": "decode --code text.json",
	} {
		good := mustRun(t, prose, pack)
		for _, damaged := range []string{good + "junk", good[:len(good)-2], strings.Replace(good+"junk", fmt.Sprintf("\n%d bytes", len(prose)), "?", 1)} {
			if r := run(t, damaged, unpack); r.status != 1 || r.stdout != prose {
				t.Errorf("%s: %+v", unpack, r)
			}
			run(t, damaged, unpack+" -o partial")
			expectFiles(t, "bits.json", "text.json")
		}
	}
}

func TestWrappedEOFIsAFailure(t *testing.T) {
	inFolder(t, "code", "a 0\nb 1\n", "digits", "symbol,codeword\n1,1\n2,0\n")
	for _, c := range [][2]string{
		{"count", "ab"}, {"build", "1 2 3"}, {"check", mustRun(t, "1 2", "build --output json")},
		{"encode --code code", "ab"}, {"encode --code digits", ""}, {"decode --code code", ""},
		{"decode --code code", mustRun(t, "ab", "encode --code code")}, {"decode --code code", mustRun(t, "ab", "encode --code code")[:18]},
	} {
		var stderr bytes.Buffer
		stdin := io.MultiReader(strings.NewReader(c[1]), iotest.ErrReader(fmt.Errorf("line dropped: %w", io.EOF)))
		if status := Run(t.Context(), strings.Fields(c[0]), stdin, io.Discard, &stderr); status != 1 || !strings.Contains(stderr.String(), "line dropped") {
			t.Errorf("%q: status %d, %s", c, status, &stderr)
		}
	}
}
