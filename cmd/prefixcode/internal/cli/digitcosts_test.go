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
