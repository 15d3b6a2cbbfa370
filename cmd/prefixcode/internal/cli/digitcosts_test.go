package cli

import (
	"strings"
	"testing"
)

func TestDigitCostsThroughTheCommand(t *testing.T) {
	const table = "a 1\nb 9\nc 1\nd 5\ne 2\nf 7\ng 1\n"
	inFolder(t, "w.txt", table, "code.json", mustRun(t, table, "build --digit-costs 1,3 --output json"))
	for words, want := range map[string]string{
		"check code.json --weights w.txt":                 "cost 111 optimal cost 111",
		"build w.txt --digit-costs 1,3":                   "average cost 4.269231 capacity bound 4.214034",
		"build w.txt --digit-costs 2,2 --digit-costs 1,3": "total cost 111",
		"tradeoff w.txt --digit-costs 1,3":                "3 4.3462 2-3 2 8 +1.8018%",
		"build w.txt --digit-costs 1,3 --output tree":     "└─1 b (1, weight 9)",
		"build w.txt --digit-costs 1,3 --output dot":      `"b\nweight 9\n1"`,
		"build w.txt --digit-costs 1,3 --output svg":      ">00101</text>",
	} {
		if got := mustRun(t, "", words); !strings.Contains(oneLine(got), want) {
			t.Errorf("%s: no %q in %s", words, want, got)
		}
	}
}

func TestCheckUnderDigitCosts(t *testing.T) {
	const code = "symbol,codeword\na,0\nb,10\nc,11\n" // which cost 1, 4 and 6
	inFolder(t, "w.txt", "a 5\nb 2\nc 1\n")
	for _, c := range []struct {
		code, flags string
		status      int
		says        string
	}{
		{code, "1,3", 0, "dearest codeword costs 6"},
		{code, "1,3 --penalty table:1,2,3,4,5,6", 0, "penalty met"},
		{code, "1,3 --penalty table:1,2,3,4,5", 1, "symbol c has a codeword of cost 6"},
		{code, "1,3 --penalty quadratic:0 --weights w.txt", 0, "cost 73 optimal cost 54"}, // by 00, 1 and 01
		{code, "3,1 --weights w.txt", 0, "cost 25 optimal cost 19"},
		{"1 2 2", "1,3", 1, "needs the codewords"},
		{mustRun(t, "1 1 1", "build --output json"), "1,1,2", 1, "3 digit costs, but the code has 2 digits"},
	} {
		r := run(t, c.code, "check --digit-costs "+c.flags)
		if r.status != c.status || !strings.Contains(oneLine(r.stdout+r.stderr), c.says) {
			t.Errorf("%q with %s: got %+v, want %q", c.code, c.flags, r, c.says)
		}
	}
}
