package cli

import (
	"strings"
	"testing"
)

const unsortedTable = "d 2\nb 1\nz 0\na 5\nc 1\n"

func TestBuildOrdered(t *testing.T) {
	for order, want := range map[string]string{
		"rows":    "d,2,2,00 b,1,2,01 z,0,0, a,5,2,10 c,1,2,11",
		"symbols": "a,5,1,0 b,1,3,100 c,1,3,101 d,2,2,11 z,0,0,",
	} {
		if got := strings.Join(strings.Fields(mustRun(t, unsortedTable, "build --output csv --order "+order))[1:], " "); got != want {
			t.Errorf("%s: got %s, want %s", order, got, want)
		}
	}
}

func TestOrderThroughTheCommand(t *testing.T) {
	inFolder(t, "w.txt", unsortedTable, "rows.json", mustRun(t, unsortedTable, "build --output json --order rows"))
	writeFile(t, "symbols.json", mustRun(t, unsortedTable, "build --output json --order symbols"))
	for _, c := range []struct {
		stdin, words string
		status       int
		says         string
	}{
		{"", "check rows.json --weights w.txt", 0, "order of rows met cost 18 optimal cost 18"},
		{"", "check symbols.json --weights w.txt", 0, "order of symbols met cost 15 optimal cost 15"},
		{"", "check rows.json --order symbols", 1, "the codeword 10 of symbol a sorts after the codeword 01 of symbol b"},
		{"symbol,codeword\nd,11\nb,01\na,00\nc,10\n", "check --order symbols --weights w.txt", 0, "distance 3 "},
		{"symbol,length\nc,2\nb,1\na,2\n", "check --order symbols", 1, "symbol c has no room for a codeword of length 2"},
		{"symbol,length\nc,1\nb,2\na,2\n", "check --order symbols", 0, "an ordered code with these lengths exists"},
		{"", "tradeoff w.txt --order rows --output csv", 0, "2,2,20,2,2,1,4"},
		{"", "build w.txt --order rows --alphabet sdf", 0, "not their byte order"},
		{"", "build w.txt --order rows --radix 40", 0, "not the byte order"},
		{"", "build w.txt --order rows --radix 3 --output tree", 0, "b (01, weight 1) ├─1 a (1, weight 5) └─2 c"},
		{"", "build w.txt --order rows --output lengths", 2, "--output csv"},
		{"", "build w.txt --order rows --fringe 2", 2, "does not combine"},
		{"", "tradeoff w.txt --order rows --sweep distinct", 2, "does not combine"},
		{"", "build w.txt --order size", 2, "rows"},
	} {
		r := run(t, c.stdin, c.words)
		if r.status != c.status || !strings.Contains(oneLine(r.stdout+r.stderr), c.says) {
			t.Errorf("%s: got %+v, want status %d and %q", c.words, r, c.status, c.says)
		}
	}
	if r := run(t, unsortedTable, "build --order rows --alphabet ACGT"); r.stderr != "" {
		t.Errorf("a sorted alphabet got the note %q", r.stderr)
	}
}

func TestEncodeOrdered(t *testing.T) {
	inFolder(t, "code.json", mustRun(t, "abbbbbcdd", "build --count bytes --order symbols --output json"))
	if got := mustRun(t, "abcd", "encode --code code.json --raw digits"); strings.TrimSpace(got) != "00011011" {
		t.Errorf("got %q", got)
	}
	if got := mustRun(t, mustRun(t, "dcba", "encode --code code.json"), "decode --code code.json"); got != "dcba" {
		t.Errorf("got %q", got)
	}
}
