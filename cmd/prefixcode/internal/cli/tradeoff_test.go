package cli

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"image/png"
	"strings"
	"testing"
)

func TestTradeoff(t *testing.T) {
	for flags, want := range map[string]string{
		"":                                "3,3,22.7272727273,3,3,1,8\n4,2.5,2.27272727273,2,4,3,16\n5,",
		"--values 2,7":                    "2,,,,,,\n7,2.44444444444,0,1,7,7,128\n",
		"--sweep min-len":                 "2,2.46296296296,0.757575757576,2,6,5,64\n3,3,",
		"--sweep fringe":                  "0,3,22.7272727273,",
		"--sweep distinct --max-len 4":    "2,2.74074074074,12.1212121212,2,4,2,16\n",
		"--sweep radix":                   "2,2.44444444444,0,1,7,7,128\n3,1.53703703704,",
		"--sweep expansion":               "0,2.44444444444,0,1,7,7,128\n0.25,",
		"--sweep radix --values 8":        "8,1,22.7272727273,1,1,1,8\n",
		"--sweep expansion --values 0,99": "0,2.44444444444,0,1,7,7,128\n99,3,",
	} {
		if got := mustRun(t, fibonacciTable, "tradeoff --output csv "+flags); !strings.Contains(got, "\n"+want) {
			t.Errorf("%q: got\n%s", flags, got)
		}
	}
	// 135 is 2.2727…% above 132.
	for flags, want := range map[string]float64{"--within 2.28%": 4, "--within 2.27%": 5, "--within 0": 7, "--sweep min-len --within 2%": 2} {
		var result struct{ Tightest float64 }
		if err := json.Unmarshal([]byte(mustRun(t, fibonacciTable, "tradeoff --output json "+flags)), &result); err != nil || result.Tightest != want {
			t.Errorf("%s: got %v, %v", flags, result.Tightest, err)
		}
	}
}

func TestTradeoffPlots(t *testing.T) {
	inFolder(t)
	for _, weights := range []string{"0 0", "7", fibonacciTable} {
		mustRun(t, weights, "tradeoff --plot a.png --sweep fringe")
		if table := mustRun(t, weights, "tradeoff --plot a.svg --within 3%"); !strings.Contains(table, "within 3%") {
			t.Errorf("got\n%s", table)
		}
	}
	if _, err := png.Decode(bytes.NewReader([]byte(readFile(t, "a.png")))); err != nil {
		t.Error(err)
	}
	if svg := readFile(t, "a.svg"); xml.Unmarshal([]byte(svg), new(struct{})) != nil || !strings.Contains(svg, ">23%<") {
		t.Errorf("the picture is not well-formed, or lacks a label")
	}
}
