package cli

import (
	"strings"
	"testing"
)

func TestDigitCostsThroughTheCommand(t *testing.T) {
	const table = "a 1\nb 9\nc 1\nd 5\ne 2\nf 7\ng 1\n"
	inFolder(t, "w.txt", table, "code.json", mustRun(t, table, "build --digit-costs 1,3 --output json"))
	for words, want := range map[string]string{
		"check code.json --weights w.txt":             "the code is optimal",
		"build w.txt --digit-costs 1,3":               "capacity bound",
		"tradeoff w.txt --digit-costs 1,3":            "average cost",
		"build w.txt --digit-costs 1,3 --output tree": "g",
		"build w.txt --digit-costs 1,3 --output dot":  "digraph",
		"build w.txt --digit-costs 1,3 --output svg":  "</svg>",
	} {
		if got := mustRun(t, "", words); !strings.Contains(got, want) {
			t.Errorf("%s: no %q in %s", words, want, got)
		}
	}
}
