package cli

import (
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode"
)

func TestCheck(t *testing.T) {
	inFolder(t, "w.txt", "a 0.5\nb 0.3\nc 0.2\n", "data", "AAAB", "digits", "001")
	saved := mustRun(t, fibonacciTable, "build --output json --max-len 4")
	writeFile(t, "fib.txt", fibonacciTable)
	for _, c := range []struct {
		code, flags string
		status      int
		says        string
	}{
		{"a 0\nb 01\nc 11\n", "", 1, "prefix-free FAILED: the codeword 0 of symbol a starts the codeword 01 of symbol b"},
		{"1 2 2 2", "", 1, "Kraft sum 5/4"},
		{"2 2 100", "", 0, "Kraft sum about 0.5 "},
		{"1 2 3 3 200", "", 1, "Kraft sum about 1+6.22302e-61"},
		{"symbol,codeword\n0,0\n1,1\n", "--weights digits --count bytes", 0, "the code is optimal"},
		{"65535 65535 65535", "--radix 65536 --as lengths", 0, "Kraft sum about 2.91654e-315648 "},
		{"1 3 3", "", 0, "complete no"},
		{"a 1\nb 00\nc 01\n", "", 0, "canonical no, from the codeword 1 of symbol a on"},
		{"a 0\nb 10\nc 11\n", "--weights w.txt", 0, "canonical yes cost 1.5 optimal cost 1.5 distance 0, the code is optimal"},
		{"c 0\nb 10\na 11\n", "--weights w.txt", 0, "distance 0.3 (+20.0000%)"},
		{"2 2 1", "--weights w.txt --penalty square", 0, "cost 3.4 optimal cost 2.5"},
		{"a 0\nb 10\n", "--weights w.txt", 1, "symbol c has weight 0.2 but no codeword"},
		{"symbol,length\n66,1\n65,2\n", "--weights data --count bytes", 0, "cost 7 optimal cost 4"},
		{"a 1\nb 3\nc 3\n", "--max-len 2 --fringe 2 --distinct 1", 1, "FAILED: symbol b has length 3, above the max length 2 fringe met distinct lengths FAILED"},
		{"1 2 2", "--for jpeg", 1, "all-ones"},
		{"x 0\ny 12\n", "--radix 3 --as codewords", 0, "Kraft sum 4/9"},
		{saved, "--weights fib.txt", 0, "max length met cost 135 optimal cost 135"},
		{saved, "--weights fib.txt --max-len 9", 0, "distance 3"},
	} {
		r := run(t, c.code, "check "+c.flags)
		if r.status != c.status || !strings.Contains(oneLine(r.stdout), c.says) {
			t.Errorf("%q with %s: got %+v, want %q", c.code, c.flags, r, c.says)
		}
	}
}

func TestCheckPassesWhatBuildMakes(t *testing.T) {
	inFolder(t, "letters", fibonacciTable, "numerals", "symbol,count\n9,5\n2,3\n17,1\n", "bare", "5 0 3 1", "words", "one 5\ntwo 3\nthree 1\n")
	for _, format := range append(prefixcode.Formats(), "") {
		for _, weights := range []string{"letters", "numerals", "bare", "words"} {
			code := mustRun(t, "", "build --output json "+weights, "--for", string(format))
			if got := mustRun(t, code, "check --weights "+weights); !strings.Contains(got, "the code is optimal") {
				t.Errorf("%s for %q:\n%s", weights, format, got)
			}
			for _, output := range []string{"csv", "lengths"} {
				if code := mustRun(t, "", "build "+weights+" --output "+output); !strings.Contains(mustRun(t, code, "check --weights "+weights), "the code is optimal") {
					t.Errorf("%s as %s is not found optimal", weights, output)
				}
			}
		}
	}
}
