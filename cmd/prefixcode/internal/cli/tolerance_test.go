package cli

import (
	"fmt"
	"strings"
	"testing"
)

func TestToleranceSaysWhatWasProven(t *testing.T) {
	var table strings.Builder
	for rank := 1; rank <= 2000; rank++ {
		fmt.Fprintf(&table, "w%d,%d\n", rank, 1_000_000/rank)
	}
	inFolder(t, "w.csv", table.String())
	mustRun(t, "", "build w.csv --distinct 4 --tolerance 5% --output json -o code.json")
	for _, want := range []string{`"tolerance": 0.05`, `"approximate": true`, `"gap": 0.0`} {
		if !strings.Contains(readFile(t, "code.json"), want) {
			t.Errorf("the saved code lacks %s", want)
		}
	}
	for words, want := range map[string]string{
		"build w.csv --distinct 4 --tolerance 5%":                                 "proven within",
		"check code.json --weights w.csv":                                         "at most",
		"check code.json --weights w.csv --tolerance 0":                           "optimal cost",
		"tradeoff w.csv --sweep distinct --values 4 --tolerance 5%":               "proven within",
		"tradeoff w.csv --sweep distinct --values 4 --tolerance 5% --output csv":  "gap_percent",
		"tradeoff w.csv --sweep distinct --values 4 --tolerance 5% --output json": "gap_percent",
	} {
		if got := mustRun(t, "", words); !strings.Contains(got, want) {
			t.Errorf("%s does not say %q", words, want)
		}
	}
	if r := run(t, "", "build w.csv --tolerance 0.01"); r.status != statusUsage || !strings.Contains(r.stderr, "percentage") {
		t.Errorf("a share with no percent sign gives %+v", r)
	}
}
