package cli

import (
	"strings"
	"testing"
)

// Each message must name the doubt, and the flag that it suggests must settle it.
func TestSuggestedFlagsSettleDoubts(t *testing.T) {
	for _, c := range []struct{ command, input, says, flags, then string }{
		{"build", "<unk>\t0\n▁the\t-1\nx\t-2\ny\t-inf\n", "--log-probs", "--log-probs=2", "▁the 0.5 2"},
		{"build", `{"model": {"vocab": [["a", -0.1], ["b", -3.0]]}}`, "--log-probs", "--log-probs", "a 0.9048"},
		{"build", "id,piece,score\n0,a,-1\n1,b,-2\n", "--log-probs", "--log-probs=10", "b 0.01 1"},
		{"build", "4\n37\n59\n43\n27\n", "--header yes", "--header yes", "coded symbols 4"},
		{"build", "x,0\nno,30\nyes,70\n", "--header yes", "--header yes", "codeword no 30"},
		{"build", "the 1.2 M\nof 900 K\n", "--weight-column 2", "--weight-column 2", "the 1.2"},
		{"build", "(7,5)\n", "--symbol-column 1", "--symbol-column 1", "codeword 7 5"},
		{"build", "[1 50; 2 30]", "--symbol-column none", "--symbol-column none", "coded symbols 4"},
		{"build", "[[7, 5], [2, 3]]", "--symbol-column none", "--symbol-column none", "coded symbols 4"},
		{"build", "3,50\n1,20\n3,9\n", "--separator comma", "--separator comma --weight-column 2", "3 59"},
		{"build", "a:5, b c: 3\n", "--separator", "--separator colon", "coded symbols 1"},
		{"build", "a,3\nb,9\nc,12\n50,15\n", "on its side; --separator", "--separator comma", "coded symbols 4"},
		{"build", "Letter a e n\nCount 4 5 6\n", "--header no", "--weight-column Count", "n 6"},
		{"build", strings.Repeat("a,", 100_001) + "\n", "limit of 100000 columns", "", ""},
		{"check", "s,fixed,variable\na,00,0\nb,01,10\nc,10,11\n", "--code-column", "--code-column variable", "Kraft sum 1 "},
		{"check", "length,count\n1,1\n2,2\n", "--as lengths", "--as lengths", "symbols 2,"},
		{"check", "a~0\nb~1\n", "found no codes", "--code-separator ~", "Kraft sum 1 "},
		{"check", "0 2 3 2\n", "", "--as counts", "symbols 7, of which 7"},
		{"check", "\xec\xe8\xf0 0\n\xe4\xee\xec 1\n", "--code-encoding", "--code-encoding cp1251", "Kraft sum 1 "},
	} {
		if r := run(t, c.input, c.command); !strings.Contains(r.stderr, c.says) {
			t.Errorf("%.60q: got %q, want %q", c.input, r.stderr, c.says)
		}
		r := run(t, c.input, c.command+" "+c.flags)
		if !strings.Contains(oneLine(r.stdout), c.then) {
			t.Errorf("%.60q with %s: got %+v, want %q", c.input, c.flags, r, c.then)
		}
	}
}

func TestTableWhoseRowsAreAllSkipped(t *testing.T) {
	for _, input := range []string{"hex\nhex", "length\nlength\n", "codeword\ncodeword\n"} {
		if r := run(t, input, "check"); r.status != statusFailed || !strings.Contains(r.stderr, "there is no code in it") {
			t.Errorf("%q: got %+v", input, r)
		}
	}
	// No weights are still a table, which may be added to others.
	if r := run(t, "| symbol | weight |\n|---|---|\n# to come\n", "build"); r.status != 0 || finding(r.stdout, "coded symbols") != "0" {
		t.Errorf("got %+v", r)
	}
}

func TestOwnCSVRaisesNoDoubt(t *testing.T) {
	if r := run(t, mustRun(t, fibonacciTable, "build --output csv"), "check"); r.status != 0 || r.stderr != "" {
		t.Errorf("got %+v", r)
	}
}
